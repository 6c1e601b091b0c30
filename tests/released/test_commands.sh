#!/bin/sh
# Each command of 0.1.0 that needs no window, with each of its options, and the JSON keys and exit
# statuses that scripts read. Add to this file; never change what it asks.
. tests/support/script.sh
cp "$top/tests/released/0.1.0/trench.replay" "$top/tests/released/0.1.0/tour.txt" .
cp "$top/assets/models/boat.obj" .

has_keys() {
    for key in "$@"; do
        grep -q "\"$key\":" stdout || fail "the JSON has no '$key': $(cat stdout)"
    done
}

starts_with() {
    head -c 16 "$1" | grep -aq "$2" || fail "$1 does not start with $2"
}

expect 0 'halcyon ' --version
expect 0 'Usage: halcyon' --help
for command in window render export settings diff check bench selftest explain kiosk; do
    expect 0 "Usage: halcyon $command" $command --help
done
expect 2 'unknown option' render --no-such-option

# The options that every scene takes arrive in its settings.
expect 0 '' settings sea --seed 7 --preset taiwan --set kelp=0.5 --size 64x48 --track jazz \
    --music mic --playing off --volume 0.5 --effects-volume=0.25 --reactivity 2 --quotes on \
    --quote 3 --pixel 2 --palette 16 --dither off --scanlines --supersample 2 --stereo anaglyph \
    --view depth --stats --stop-after 9 -o all.ini
for line in 'seed = 7' 'mask = taiwan' 'kelp = 0.5' 'size = 64x48' 'track = jazz' 'music = mic' \
    'playing = off' 'volume = 0.5' 'effects-volume = 0.25' 'reactivity = 2' 'quotes = on' \
    'quote = 3' 'pixel = 2' 'palette = 16' 'dither = off' 'scanlines = on' 'supersample = 2' \
    'stereo = anaglyph' 'view = depth' 'stats = on' 'stop-after = 9'; do
    grep -qx "$line" all.ini || fail "no option gave '$line'"
done
expect 0 'seed = 5' settings --replay trench.replay

expect 0 '' render boat.obj --size 64x48 --frame 90 --threads 2 --simd auto -o b.png
expect 0 '' render boat.obj --size 64x48 --frames 0:91:90 --threads 1 --simd scalar -o f%04d.png
expect 0 '' render --size=64x48 --frames 0,90 -o v.y4m -- boat.obj
starts_with v.y4m YUV4MPEG2
expect 0 '' render boat.obj --size 64x48 --frames 0,90 -o -
cmp stdout v.y4m || fail 'a piped video differs'
for overlay in none hints help panel; do
    expect 0 '' render model --size 320x180 --overlay $overlay --hash
    grep -x '0 [0-9a-f]\{16\}' stdout >> overlays || fail 'a hash has another form'
done
same 'different overlays' "$(sort -u overlays | grep -c .)" 4

expect 0 '' diff b.png f0090.png
expect 1 '' diff b.png f0000.png -o difference.png --json
has_keys version same count greatest box x y width height a b path
starts_with difference.png PNG
expect 0 '' diff b.png f0000.png --ignore 0,0,32,48 --ignore 32,0,32,48
expect 0 '' diff b.png f0000.png --tolerance 255

expect 0 '' export model --frame 1 -o out.obj
grep -q '^f ' out.obj || fail 'the OBJ has no faces'
expect 0 '' export sea -o out.pgm
starts_with out.pgm P5
expect 0 '' export model --size 32x18 -o out.pfm
starts_with out.pfm Pf
expect 0 '' export model --size 32x18 -o out.ids.png
starts_with out.ids.png PNG
expect 0 '' export model --track piano --frames 0:6 -o out.wav
starts_with out.wav WAVE
expect 0 '' export model --track piano --frames 0:6 -o -
cmp stdout out.wav || fail 'piped sound differs'

mkdir scenes
printf 'world = model\nsize = 32x18\n' > scenes/a.ini
expect 0 '' check scenes --accept
expect 0 '' check scenes --junit passed.xml
grep -q '<testsuite' passed.xml || fail 'no JUnit file'
expect 1 '' check scenes --set zoom=2 -o failures
[ -s failures/report.html ] || fail 'no report'

expect 0 '' bench model --size 32x18 --frames 0:2 --json
has_keys version world width height simd threads clock frames mean_ms p99_ms worst_ms tick_ms \
    first_frame_ms peak_memory_mb
expect 0 '' explain model --size 64x64 --frame 0 --pixel 30,30 --json
has_keys x y color steps step verdict name index id clipped vertices model world clip screen edges \
    value top_left depth rival_depth own_color normal light blend before after
expect 0 'dream-pictures = ' selftest --print
expect 0 'fade = 3s' kiosk tour.txt --check --idle 2m
passed
