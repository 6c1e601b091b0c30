#!/bin/sh
# Videos made through ffmpeg, as ffprobe and ffmpeg's decoders see them.
. tests/support/script.sh
render() { "$HALCYON" render --size 64x36 --threads 1 "$@"; }
frames() { render chaos --hash "$@" | cut -d ' ' -f 1 | tr '\n' ' '; }
nothing_is_left() { [ -z "$(find . -name '.halcyon-*')" ] || fail 'a temporary file is left'; }

same '24 a second' "$(frames --frames 10:20 --fps 24)" '10 12 15 17 '
same '30 a second' "$(render chaos --frames 0:6 --fps 30 --hash)" "$(render chaos --frames 0:6:2 --hash)"
same 'the rate of a .y4m' "$(render chaos --frames 0:2 --fps 25 -o - | sed -n 1p | cut -d ' ' -f 4)" F25:1
expect 2 'not both' render --frames 0:6:2 --fps 30 --hash
expect 2 'from 1 to 60' render --fps 0 -o a.mp4
expect 2 'one range' render --frames 0,9 -o a.mp4
expect 2 'try --size 66x36' render --size 65x36 -o a.mp4
expect 2 'at most 50' render --fps 60 -o a.gif
expect 2 'no known length' render --music - -o a.mp4

# with_path FOLDER TEXT: making a video fails so, with only that folder's programs.
with_path() {
    status=0
    env PATH="$PWD/$1" "$HALCYON" render --size 64x36 --frames 0:60 -o old.mp4 2> said || status=$?
    same "the status with $1" $status 2
    grep -q "$2" said || fail "$1: $(cat said)"
    same 'the older file' "$(cat old.mp4)" old
    nothing_is_left
}
echo old > old.mp4
mkdir none lacking failing
printf '#!/bin/sh\necho " V..... libx264 H.264"\n' > lacking/ffmpeg
cat > failing/ffmpeg << 'END'
#!/bin/sh
case $* in *-encoders) printf ' V libx264\n A aac\n' ;; *) echo 'disk full' >&2 && exit 1 ;; esac
END
chmod +x lacking/ffmpeg failing/ffmpeg
with_path none 'needs ffmpeg'
with_path lacking 'no aac encoder'
with_path failing 'ffmpeg failed: disk full'

have ffmpeg && have ffprobe || exit 0
probe() { ffprobe -v error -count_frames -select_streams "$2" -show_entries "stream=$3" -of csv=p=0 "file:$1"; }

# The first loud sample, at 48 kHz, from the time of the first picture.
onset() {
    ffmpeg -v error -i "file:$1" -af aresample=48000:async=1:min_hard_comp=0.001:first_pts=0 -ac 1 -f s16le - |
        od -An -v -td2 -w2 | awk -v start="$(probe "$1" v start_time)" \
            '!at && ($1 > 4000 || $1 < -4000) { at = NR } END { print int(at - 48000 * start) }'
}

ffmpeg -v error -f lavfi -i 'aevalsrc=0.6*sin(6000*t)*gte(t\,0.5):d=1:s=44100' song.flac
mkdir -- '-a b:%d'
for video in '-a b:%d/pipe:1.mp4' a.webm; do
    render song.flac --fps 24 -o "$video"
    same "$video" "$(probe "$video" v color_range,color_space,color_transfer,color_primaries,r_frame_rate,nb_read_frames)" \
        tv,bt709,iec61966-2-1,bt709,24/1,24
    at=$(onset "$video")
    [ $((at > 23900 && at < 24100)) = 1 ] || fail "$video: the tone starts at sample $at, not 24000"
done
same 'the length of the sound' "$(probe '-a b:%d/pipe:1.mp4' a duration)" 1.000000
printf 'song.flac\nsong.flac\n' > twice.m3u
render twice.m3u --fps 5 -o a.gif
same 'a list as a GIF' "$(probe a.gif v nb_read_frames)" 10
nothing_is_left

"$HALCYON" render --size 64x36 --threads 1 --frames 0:999999 -o old.mp4 2> said &
program=$!
while [ -z "$(find . -name '.halcyon-*' -size +1)" ] && kill -0 $program; do sleep 0.05; done
kill $program
status=0
wait $program || status=$?
same 'an interrupt' "$status $(tail -n 1 said) $(cat old.mp4)" '2 halcyon: interrupted; old.mp4 was not written old'
nothing_is_left
passed
