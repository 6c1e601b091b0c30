#!/bin/sh
# The dream as a user meets it: real sound files, and model files as the bird.
. tests/support/script.sh

frame() {
    "$HALCYON" render dream --size 160x90 --threads 1 --frame 120 --hash "$@"
}

differ() {
    [ -n "$2" ] && [ -n "$3" ] && [ "$2" != "$3" ] || fail "$1 give the same frame"
}

rest=$(frame --set track=none)
differ "the default music and none" "$(frame)" "$rest"
same "reactivity 0" "$(frame --set reactivity=0)" "$rest"

if have sox; then
    sox -D -n -r 48000 -b 16 low.wav synth 3 sine 60 vol 0.5
    sox -D -n -r 48000 -b 16 high.wav synth 3 sine 6000 vol 0.5
    sox -D -n -r 48000 -b 16 silent.wav trim 0 3
    low=$(frame --music low.wav)
    high=$(frame --music high.wav)
    differ "60 Hz and 6 kHz" "$low" "$high"
    differ "60 Hz and silence" "$low" "$rest"
    differ "6 kHz and silence" "$high" "$rest"
    same "a silent file" "$(frame --music silent.wav)" "$rest"
    same "a tone at reactivity 0" "$(frame --music low.wav --set reactivity=0)" "$rest"
fi

# A full listing drifts as the defaults do.
"$HALCYON" settings dream > listed.ini
same "a full listing" "$("$HALCYON" render listed.ini --size 160x90 --frame 120 --seed 2 --hash)" \
    "$(frame --seed 2)"
differ "drift and none" "$(frame --seed 2)" "$(frame --seed 2 --set drift=off)"

# A model is scaled and centred, so its units and its place do not matter.
printf 'v -1 0 0\nv 1 0 0\nv 0 0 1\nf 1 3 2\n' > kite.obj
printf 'v 0 8 0\nv 128 8 0\nv 64 8 64\nf 1 3 2\n' > big-kite.obj
differ "a kite and the stork" "$(frame --set track=none --set bird=kite.obj)" "$rest"
for kite in kite big-kite; do
    expect 0 '' render dream --size 160x90 --set bird=$kite.obj -o $kite.png
done
expect 0 '' diff kite.png big-kite.png
printf 'v 0 0 0\np 1\n' > dot.obj
expect 2 'has no faces' render dream --set bird=dot.obj --hash
expect 2 "did you mean 'flamingo'" render dream --set bird=flamigo --hash
expect 2 'missing.glb' render dream --set bird=missing.glb --hash

expect 0 '' export dream --set distance=1000 -o land.obj
[ "$(grep -c '^f ' land.obj)" -gt 20000 ] || fail "the export has too few faces"
passed
