#!/bin/sh
# diff and check.
. tests/support/script.sh

printf 'P2 3 2 255  0 0 0  0 0 0\n' > a.pgm
printf 'P2 3 2 255  0 9 0  0 0 4\n' > 'b".pgm'
printf 'P2 3 1 255  0 0 0\n' > short.pgm
printf 'P2 3 2 65535  0 0 0  0 0 1\n' > fine.pgm
expect 0 '0 pixels differ' diff a.pgm a.pgm -o difference.png
[ ! -e difference.png ] || fail 'equal pictures left a difference'
expect 1 '2 pixels differ in the box 1,0,2,2, by at most 9' diff a.pgm 'b".pgm' -o difference.png
expect 0 '' diff difference.png difference.png
expect 1 '1 pixel differs in the box 1,0,1,1' diff a.pgm 'b".pgm' --tolerance 4
expect 0 '' diff a.pgm 'b".pgm' --ignore 1,0,1,1 --ignore 2,1,50,50
expect 1 'sizes differ, 3x2 and 3x1' diff a.pgm short.pgm --tolerance 255 --ignore 0,0,9,9
expect 1 '1 pixel differs' diff a.pgm fine.pgm
expect 1 '"count": 2, "greatest": 9, "box": {"x": 1, "y": 0, "width": 2, "height": 2}' \
    diff a.pgm 'b".pgm' --json
grep -qF '"b\".pgm"' stdout || fail 'a path is not escaped in JSON'
expect 2 'X,Y,W,H' diff a.pgm a.pgm --ignore 1,2,3
expect 2 'absent.png' diff a.pgm absent.png
expect 2 'usage' diff a.pgm
expect 0 '' diff a.pgm a.pgm --threads 1
expect 2 'own inputs' diff a.pgm 'b".pgm' -o ./a.pgm
expect 2 'own inputs' diff a.pgm 'b".pgm' -o 'b".pgm'

mkdir shots
expect 2 'no scenes' check shots
printf 'world = ring\nsize = 48x27\nframes = 0, 30\n' > 'shots/<a&b>.ini'
printf 'halcyon replay 1\nworld = ring\nsize = 48x27\n1 hold left\n20 end\n' > shots/turn.replay
expect 1 'is missing' check shots
expect 0 '3 accepted' check shots --accept
expect 0 '3 passed' check shots --junit results.xml
grep -q 'tests="3" failures="0" errors="0"' results.xml || fail 'wrong JUnit totals on a pass'
[ ! -e shots/failed ] || fail 'a pass kept the evidence of an earlier failure'
"$HALCYON" render shots/turn.replay -o rendered.png
cmp rendered.png shots/turn.replay.0020.png
expect 1 'sizes differ, 48x27 and 32x18' check shots --size 32x18
expect 1 '0 passed, 3 failed' check shots --seed 2
expect 2 'in its folder' check shots --replay shots/turn.replay

echo 'seed = 2' >> 'shots/<a&b>.ini'
echo damaged > shots/turn.replay.0020.png
cp rendered.png shots/old.png
expect 1 'pixels differ' check shots --junit results.xml
grep -q 'unreadable' stdout && grep -q '^stale  *old.png' stdout || fail "$(cat stdout)"
grep -q 'tests="3" failures="3"' results.xml || fail 'wrong JUnit totals on a failure'
expect 1 '' diff 'shots/<a&b>.0030.png' 'shots/failed/<a&b>.0030.actual.png' -o difference.png
cmp difference.png 'shots/failed/<a&b>.0030.diff.png'
same 'pictures in the report' "$(grep -c 'src="data:image/png' shots/failed/report.html)" 7
! grep -qF '<a&b>' shots/failed/report.html results.xml || fail 'a name is not escaped'

expect 0 '1 accepted' check shots/turn.replay --accept
expect 1 '1 passed, 2 failed, 1 stale; see elsewhere/report.html' check shots -o elsewhere
echo 'colour = none' >> 'shots/<a&b>.ini'
expect 2 '<a&b>.ini:5: unknown setting' check shots --accept
grep -q '1 passed, 1 broken, 1 stale' stdout || fail "$(cat stdout)"

# A model is a scene of its own, until a scene file uses it.
mkdir models
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' > models/one.obj
cp models/one.obj models/two.obj
printf 'world = model\nfile = two.obj\nsize = 16x16\n' > models/view.ini
expect 0 '2 accepted' check models --accept
same 'pictures of models' "$(cd models && echo *.png)" 'one.obj.0000.png view.0000.png'
passed
