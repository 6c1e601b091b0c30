#!/bin/sh
# --music through the program, against sox and ffmpeg.
. tests/support/script.sh
have sox && have ffmpeg || exit 0

# heard MUSIC [TICKS]: the samples that the program plays.
heard() {
    "$HALCYON" export chaos --music="$1" --volume 1 --effects-volume 0 --frames "0:${2:-30}" \
        -o "$scratch/heard.out.wav" 2>"$scratch/said" || fail "$1: $(cat "$scratch/said")"
    tail -c +45 "$scratch/heard.out.wav"
}

frame() {
    "$HALCYON" render dream --music="$1" --frame 28 --size 96x54 --threads 1 --hash
}

# plays_as EXPECTED MUSIC [TICKS]
plays_as() {
    heard "$2" "${3:-30}" >"$scratch/heard.raw"
    cmp -s "$scratch/heard.raw" "$1" || fail "$2 does not play as $1"
}

tone() {
    sox -R -D -n -r "$2" -b 16 -c 2 "$1" synth "$3" sine "$4" sine "$5" vol 0.7
}

convert() {
    ffmpeg -nostdin -loglevel error -y "$@"
}

# Sound at the engine's own rate comes out bit for bit, and loops without a gap.
tone a.wav 48000 0.5 220 3000
sox a.wav a.raw
cat a.raw a.raw >twice.raw
plays_as twice.raw a.wav 60

# Every lossless layout gives the same sound and the same frame.
tone cd.wav 44100 0.6 60 900
heard cd.wav >cd.raw
sox cd.wav -b 24 24.wav
sox cd.wav -b 32 32.wav
sox cd.wav -B big.wav
sox cd.wav -e float -b 32 float.wav
sox cd.wav -e float -b 64 -B double.wav
sox cd.wav cd.flac
sox cd.wav cd.aiff
convert -i cd.wav -c:a pcm_s64le 64.wav -rf64 always -write_bext 1 rf64.wav -c:a alac cd.m4a
for file in 24.wav 32.wav 64.wav big.wav float.wav double.wav rf64.wav cd.flac cd.aiff cd.m4a; do
    plays_as cd.raw $file
done
convert -i cd.wav -f wav - | plays_as cd.raw -
sox cd.wav -t raw - | sox -V0 -t raw -r 44100 -e signed -b 16 -c 2 - -t wav - | plays_as cd.raw -
[ "$(frame cd.wav)" = "$(frame double.wav)" ] || fail 'a layout changed the frame'
tone low.wav 48000 0.5 60 60
tone high.wav 48000 0.5 6000 6000
[ "$(frame low.wav)" != "$(frame high.wav)" ] || fail '60 Hz and 6 kHz give one frame'

# Lossy layouts decode as sox decodes them.
for coding in mu-law a-law unsigned; do
    sox -R -D a.wav -e $coding -b 8 lossy.wav
    sox lossy.wav -e signed -b 16 lossy.raw
    plays_as lossy.raw lossy.wav
done
convert -i cd.wav cd.mp3 cd.ogg -c:a adpcm_ima_wav adpcm.wav
for file in cd.mp3 cd.ogg adpcm.wav; do
    heard $file >lossy.raw
    [ "$(tr -d '\0' <lossy.raw | wc -c)" -gt 80000 ] || fail "$file is silent"
done

# A name is only ever a name.
# shellcheck disable=SC2016 # the dollar is part of the name
for name in '-i.flac' 'concat:cd.flac|cd.flac' 'pipe:0' 'a b;$(touch ran) %d.flac'; do
    cp cd.flac "./$name"
    plays_as cd.raw "$name"
done
[ ! -e ran ] || fail 'a name reached a shell'

# A folder plays in natural order, across rates, past what is broken or is not sound, and loops.
mkdir -p 'album/Disc 2' empty
cp a.wav 'album/2 First.WAV'
echo 'not sound at all' | tee album/3.mp3 album/cover.txt >album/.hidden.wav
sox low.wav album/10.flac
sox -D -n -r 8000 -b 16 -c 1 album/11.wav trim 0 0.5
cp high.wav 'album/Disc 2/1.wav'
sox a.wav low.wav '|sox -n -r 48000 -c 2 -p trim 0 0.5' high.wav a.wav low.wav -D -b 16 album.raw
plays_as album.raw album 180
[ "$(grep -c 'skipped.*3.mp3' said)" = 1 ] || fail "no one notice of 3.mp3: $(cat said)"

# A song long enough for the next to be opened ahead.
tone long.wav 48000 2.5 100 200
sox long.wav long.flac
sox long.wav long.wav long.raw
plays_as long.raw long.flac 300

: >nothing.wav
expect 2 'missing.wav: cannot open' render --hash --music missing.wav
expect 2 'empty or cut short' render --hash --music nothing.wav
expect 2 'folder has no' render --hash --music empty
expect 2 'found no sound' render --hash --music album/cover.txt
mkdir bare
ln -s "$(command -v grep)" bare/grep
# shellcheck disable=SC2123 # a search path without ffmpeg is the point
(PATH=$scratch/bare && expect 2 'install ffmpeg' render --hash --music cd.mp3)
expect 2 'must carry plain WAV' render --hash --music - <cd.flac

if [ -d "${HALCYON_SAMPLES:-}/wav" ]; then
    for file in "$HALCYON_SAMPLES"/wav/*.wav; do
        heard "$file" >sample.raw
        [ "$(tr -d '\0' <sample.raw | wc -c)" -gt 0 ] || fail "$file is silent"
    done
else
    echo 'music: skipped the public samples, as HALCYON_SAMPLES is not set'
fi
passed
