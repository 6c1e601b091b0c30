#!/bin/sh
# Games on the tour, and the music of each animation, stay out of files that chose otherwise.
. tests/support/script.sh

# A game has begun by this frame of the default tour, and the music has changed.
hash_of() { "$HALCYON" render "$@" --size 32x18 --frame 1500 --hash; }
usual=$(hash_of chaos)
plain=$(hash_of chaos --track slow --set show-game=off)
[ "$usual" != "$plain" ] || fail 'the default tour has no game'

printf 'halcyon replay 1\nworld = chaos\n\n100 hold map\n110 hold\n1500 end\n' > old.replay
same 'a replay of 0.1.0, in which Q did nothing' "$(hash_of old.replay)" "$plain"

"$HALCYON" settings chaos > listed.ini
same 'a full listing' "$(hash_of listed.ini)" "$usual"
same 'a full listing of 0.1.0' "$(hash_of "$top/tests/released/0.1.0/chaos.ini")" "$plain"

"$HALCYON" export sea --track auto --frames 0:30 -o auto.wav
"$HALCYON" export sea --frames 0:30 -o own.wav
cmp auto.wav own.wav || fail "auto is not another world's own track"
passed
