#!/bin/sh
# The command line, render, export and bench, as a script would use them.
. tests/support/script.sh
small='--size 64x36 --threads 1'

expect 0 'halcyon 0.' --version
expect 0 'Worlds:' --help
expect 0 '--frames A:B' render --help
expect 2 "did you mean 'render'?" rendr dream
expect 2 "did you mean 'dream'?" render draem --hash
expect 2 "did you mean '--frames'?" render dream --farmes 0:2
expect 2 "did you mean 'mars'?" render dream --preset masr --hash
expect 2 "did you mean 'reactivity'?" render dream --set reactivty=0 --hash
expect 2 'a setting of chaos' render dream --set vertices=3 --hash
expect 2 'from 3 to 12' render chaos --set vertices=13 --hash
expect 2 'KEY=VALUE' render chaos --set vertices --hash
expect 2 'is written --set bird=VALUE' render dream --bird parrot --hash
expect 2 'did you mean --set bird=parrot?' render dream bird=parrot --hash
expect 2 "did you mean 'taiwan'?" render sea --set mask=tiwan --hash
expect 2 "did you mean 'off'?" render dream --quotes of --hash
expect 2 "a setting of dream, not of ring; did you mean 'birds'?" render ring --set bird=on --hash
same 'a preset that is set last' "$("$HALCYON" settings --set bird=parrot --set Preset=mars)" \
    "$("$HALCYON" settings --preset mars --set bird=parrot)"
same 'a world that is set last' "$("$HALCYON" settings --set speed=9 --preset noon --set world=ring)" \
    "$("$HALCYON" settings ring --preset noon --set speed=9)"
expect 0 'invert = on' settings sea --set invert
expect 2 '8192x8192' render --size 0x9 --hash
expect 2 'from 1 to 256' render --threads 0 --hash
expect 2 'scalar' render --simd mmx --hash
expect 2 'needs a value' render --hash --seed
expect 2 'not both' render --frame 1 --frames 0:2 --hash
expect 2 'try --frames 0:60' render --frames 60 --hash
expect 2 'B is excluded' render --frames 5:5 --hash
expect 2 '-o FILE or --hash' render dream
expect 2 'numbered name' render --frames 0:2 -o a.png
expect 2 '.png or .y4m' render -o a.jpg
expect 2 'absent.ini' render absent.ini --hash
expect 2 'absent.wav' render --music absent.wav --hash

"$HALCYON" render ring $small --frames 0:30:10 --hash -o 'f%%s%03d.png' > hashes
same 'frame numbers' "$(grep -E '^[0-9]+ [0-9a-f]{16}$' hashes | cut -d' ' -f1 | xargs)" '0 10 20'
same 'file names' "$(echo f*.png)" 'f%s000.png f%s010.png f%s020.png'
same 'a frame alone' "$("$HALCYON" render ring $small --frame=20 --hash -o a.png)" \
    "$(tail -n 1 hashes)"
cmp a.png f%s020.png
[ "$("$HALCYON" render ring $small --seed 2 --hash)" != "$(head -n 1 hashes)" ] ||
    fail 'the seed changes nothing'

same 'a toggle and its value' "$("$HALCYON" settings --playing off ring | grep '^playing')" \
    'playing = off'

expect 0 '' export chaos --preset sierpinski --set points=1000 -o a.obj
same 'exported points' "$(grep -c '^v ' a.obj)" 1000
expect 2 'no height map' export chaos -o a.pgm
expect 2 'one frame' export chaos --frames 0:2 -o a.obj
expect 2 'one range' export chaos --frame 60 -o a.wav
expect 2 'use render' export chaos -o a.png

expect 0 '"frames": 3, "mean_ms": ' bench ring $small --frames 1:4 --json
expect 0 '3 frames at 64x36' bench $small --frames 1:4
grep -q '^dream  *[0-9]' stdout && grep -q '^sea  *[0-9]' stdout || fail "$(cat stdout)"
expect 2 'absent.wav' bench ring --music absent.wav

# Nothing that fails to be written passes for done, or harms an older file.
for output in none/a.png none/a.y4m; do
    expect 2 "$output" render ring $small -o $output
done
# These would take hours to reach, so they are refused first.
expect 2 'none/a.png' render ring --frame 999999999 -o none/a.png
expect 2 'none/a.obj' export ring --frame 999999999 -o none/a.obj
expect 2 'no height map' export ring --frame 999999999 -o a.pgm
expect 2 'none/a.wav' export ring --frames 0:1 -o none/a.wav
if [ -w /dev/full ]; then
    expect 2 'No space' render ring $small -o /dev/full
    for command in "render ring $small --hash" "render ring $small -o -" 'settings ring' --help; do
        status=0
        "$HALCYON" $command > /dev/full 2> stderr || status=$?
        same "$command to a full disk" "$status $(grep -c 'No space' stderr)" '2 1'
    done
fi
for output in --hash '-o -'; do
    { "$HALCYON" render ring $small --frames 0:999999 $output 2> stderr || echo $? > status; } |
        head -c 1 > /dev/null
    same "$output to a closed pipe" "$(cat status) $(grep -c 'Broken pipe' stderr)" '2 1'
    rm status
done

status=0
"$HALCYON" render ring $small --frames 0:2 --hash -o closed.y4m >&- 2> stderr || status=$?
same 'hashes to a closed stream' "$status $(grep -c 'standard output' stderr)" '2 1'

expect 0 '' render ring $small -o 'my%20dream.png'
[ -e 'my%20dream.png' ] || fail 'an escaped space was taken for a frame number'

# No output replaces an input, by whatever name it is reached.
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' > boat.obj
ln -s boat.obj link.obj
printf 'halcyon replay 1\nworld = ring\n9 end\n' > run.replay
echo 'world = ring' > scene.ini
"$HALCYON" export ring --frames 0:9 -o song.wav
before=$(cksum boat.obj song.wav run.replay a.png)
expect 2 'own inputs' export boat.obj -o link.obj
expect 2 'own inputs' export ring --music song.wav --frames 0:1 -o ./song.wav
expect 2 'own inputs' render sea --set mask=a.png -o a.png
expect 2 'own inputs' settings run.replay -o run.replay
printf 'newmtl skin\nmap_Kd a.png\n' > a.mtl
printf 'mtllib a.mtl\nusemtl skin\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n' > a.obj
expect 2 'own inputs' render a.obj -o a.png
expect 2 'own inputs' render dream --set bird=a.obj -o a.png
expect 0 '' render a.obj $small -o b.png
same 'the inputs' "$(cksum boat.obj song.wav run.replay a.png)" "$before"
expect 0 '' settings scene.ini --seed 2 -o scene.ini

# A sanitized program cannot start under a cap on its addresses at all.
# shellcheck disable=SC3045
if (ulimit -v 262144 && "$HALCYON" --version) > /dev/null 2>&1; then
    (ulimit -v 262144 && expect 0 '' render chaos --threads 64 --hash)
else
    echo "$script: skipped the cap on memory"
fi

mkdir kept
echo old > kept/a.y4m
(ulimit -f 8 && expect 2 'kept/a.y4m' render ring $small --frames 0:9 -o kept/a.y4m)
"$HALCYON" render ring $small --frames 0:999999 -o kept/a.y4m --hash > started &
while [ ! -s started ] && kill -0 $!; do sleep 0.1; done
kill $!
wait $! 2> /dev/null && fail 'a killed render reported success'
same 'what unfinished videos leave' "$(ls -A kept) $(cat kept/a.y4m)" 'a.y4m old'
passed
