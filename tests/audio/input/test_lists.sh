#!/bin/sh
# A song, a folder or an M3U in place of a scene. Each must sound as --music does with the folder.
. tests/support/script.sh

sound() {
    "$HALCYON" export "$@" --frames 0:50 -o out.wav && cksum < out.wav
}

mkdir album lists mic
"$HALCYON" export --track jazz --frames 60:80 -o 'album/1 café.wav'
"$HALCYON" export --track piano --frames 60:80 -o album/2.wav
cp album/* mic
both=$(sound dream --music album)
second=$(sound dream --music album/2.wav)
[ "$both" != "$second" ] || fail 'the songs sound alike'
same 'a song' "$(sound album/2.wav)" "$second"
same 'a folder' "$(sound album)" "$both"
same 'a folder called mic' "$(sound mic)" "$both"
printf 'album/2.wav\nalbum/1 café.wav\n' > swapped.m3u
same 'a skip' "$(sound album --song 1)" "$(sound swapped.m3u)"
same 'skips back' "$(sound album --song -3)" "$(sound swapped.m3u)"
same 'skips all the way round' "$(sound album --song 2)" "$both"

printf '\357\273\277#EXTM3U\r\n#EXTINF:1,A - B\r\n..\\album\\1 café.wav\r\n\r\n../album/2.wav' > lists/a.m3u8
printf '../album/1 caf\351.wav\n%s/album/2.wav\n' "$PWD" > lists/latin.M3U
printf 'file://%s/album/1%%20caf%%C3%%a9.wav\nFILE://localhost%s/album/2.wav\n' "$PWD" "$PWD" > lists/file.m3u
printf 'gone.wav\n../album\n' > lists/folder.m3u
if have iconv; then
    printf '../album/1 café.wav\r\n../album/2.wav\r\n' | iconv -f UTF-8 -t UTF-16 > lists/wide.m3u
fi
for list in lists/*; do
    same "$list" "$(sound "$list" 2> said)" "$both"
done
expect 0 '' export lists/folder.m3u --frames 0:2 -o out.wav
grep -q 'skipped.*gone.wav' stderr || fail 'a missing song is not named'
cp album/2.wav ./-
echo - > dash.m3u
same 'a song called -' "$(sound dash.m3u < /dev/null)" "$second"

printf 'album/2.wav\nhttps://radio.invalid/live\n' > web.m3u
expect 2 "web.m3u:2: 'https://radio.invalid/live' is a network address" render web.m3u --hash
echo 'file://server.invalid/a.wav' > web.m3u
expect 2 'is a network address' render web.m3u --hash
echo '#EXTM3U' > empty.m3u
expect 2 'names no songs' render empty.m3u --hash
mkfifo pipe.wav
echo pipe.wav > pipe.m3u
expect 2 'a pipe or a device' render pipe.m3u --hash
yes a.wav | head -n 100001 > long.m3u
expect 2 'more than 100000 songs' render long.m3u --hash
expect 2 'gone.mp3' render gone.mp3 --hash

expect 0 'album/2.wav' kiosk album/2.wav --check
printf '../album 10s\na.m3u8 10s\n' > lists/tour.txt
expect 0 'a.m3u8' kiosk lists/tour.txt --check
passed
