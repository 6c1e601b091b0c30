#!/bin/sh
# Scene files and replays, through the command line.
. tests/support/script.sh

hash_of() {
    "$HALCYON" render --size 160x90 --threads 1 --hash "$@"
}

"$HALCYON" settings dream > my.ini
same 'printed defaults' "$(hash_of my.ini --frame 200)" "$(hash_of dream --frame 200)"
mars=$(hash_of dream --preset mars --seed 5 --reactivity 0.5 --frame 9)
same 'options over a file' "$(hash_of my.ini --seed 5 --reactivity .5 --preset mars --frame 9)" "$mars"
printf '\357\273\277; mine\r\n[Any]\r\nReactivity=0,5\r\nSEED: 5\r\npreset = "Mars" # red\r\nframe=9' \
    > Untidy.INI
same 'an untidy file' "$(hash_of Untidy.INI)" "$mars"

# A figure that is asked for is shown, even the default one; a full listing asks for none.
nonagon=$(hash_of chaos --set tour=off)
tour=$(hash_of chaos --set tour=on)
[ "$nonagon" != "$tour" ] || fail 'the tour starts with the default figure'
for asked in shape=polygon vertices=9 ratio=.5 rule=classic restriction=none centre=off twist=0; do
    same "--set $asked" "$(hash_of chaos --set "$asked")" "$nonagon"
done
printf 'world = chaos\nvertices = 9\n' > figure.ini
same 'a figure in a file' "$(hash_of figure.ini)" "$nonagon"
same 'a tour by name' "$(hash_of chaos --set tour=on --set vertices=9)" "$tour"
"$HALCYON" settings chaos > listed.ini
same 'a full listing' "$(hash_of listed.ini)" "$tour"

# A file whose name is nearly a built-in one is still found, beside its scene.
mkdir near
echo 'A line of my own.' > near/of
printf 'quotes = of\n' > near/scene.ini
expect 0 'near/of' settings near/scene.ini

printf 'world = chaos\n\nvertices = 2\n' > bad.ini
expect 2 'bad.ini:3: vertices must be' render bad.ini --hash
printf 'version = 2\nnovelty = 1\n' > bad.ini
expect 2 "bad.ini:1: format version '2'" render bad.ini --hash
: > bad.ini
expect 2 'no scene is in it' render bad.ini --hash
head -c 1048577 /dev/zero > bad.ini
expect 2 'limit' render bad.ini --hash

# Paths are relative to the file, wherever it is written and however it is reached.
mkdir -p a/words b
echo 'A line of my own.' > 'a/words/my #1.txt'
quoted=$(hash_of ring --quotes 'a/words/my #1.txt' --frame 300)
[ "$quoted" != "$(hash_of ring --frame 300)" ] || fail 'the quote is not drawn'
"$HALCYON" settings ring --quotes 'a/words/my #1.txt' -o "$PWD/a/near.ini"
"$HALCYON" settings a/near.ini > b/far.ini
same 'a file elsewhere' "$(hash_of b/far.ini --frame 300)" "$quoted"
mv a moved
same 'a moved folder' "$(hash_of moved/near.ini --frame 300)" "$quoted"
printf 'world = ring\nquotes = "words\\my #1.txt"\n' > moved/windows.ini
same 'backslashes' "$(hash_of moved/windows.ini --frame 300)" "$quoted"

cat > b/turn.replay <<END
halcyon replay 1
world = ring
regions = auto
seed = 4
10 hold left
50 set reactivity = 0
60 end
END
turned=$(hash_of b/turn.replay)
same 'the last frame is the default' "${turned% *}" 60
same '--replay alone' "$(hash_of --replay b/turn.replay)" "$turned"
same '--replay with its world' "$(hash_of ring --replay b/turn.replay)" "$turned"
same 'before the input' "$(hash_of b/turn.replay --frame 9)" "$(hash_of ring --seed 4 --frame 9)"
[ "$turned" != "$(hash_of ring --seed 4 --frame 60)" ] || fail 'the replay changes nothing'
echo 'replay = turn.replay' > b/turn.ini
same 'a scene that names a replay' "$(hash_of b/turn.ini)" "$turned"
expect 2 'is of ring, not chaos' render chaos --replay b/turn.replay --hash
sed 's/reactivity = 0/reactivity = 99/' b/turn.replay > bad.replay
expect 2 'bad.replay:6: reactivity' render bad.replay --frame 0 --hash
printf 'halcyon replay 1\nreplay = bad.replay\n1 end\n' > bad.replay
expect 2 'cannot play another' render bad.replay --hash
passed
