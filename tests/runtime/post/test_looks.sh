#!/bin/sh
# The retro look and stereo reach every world, from options, scene files and replays alike.
. tests/support/script.sh

hash_of() {
    "$HALCYON" render "$@" --size 64x36 --frame 3 --threads 1 --hash || fail "render $* failed"
}

mkdir scenes
printf '102030\nf0e0d0\nc04040\n' >scenes/inks.hex
for world in dream ring chaos sea dig model; do
    printf 'world = %s\npalette = inks.hex\npixel = 2\nscanlines = on\nsupersample = 2\nstereo = anaglyph\n' \
        $world >scenes/all.ini
    by_options=$(hash_of $world --palette scenes/inks.hex --pixel 2 --scanlines --supersample 2 \
        --stereo anaglyph)
    [ "$by_options" = "$(hash_of scenes/all.ini)" ] || fail "$world: the scene file differs"
    [ "$by_options" != "$(hash_of $world)" ] || fail "$world: nothing changed"
done

printf 'halcyon replay 1\nworld = model\npalette = 16\n1 set palette = green\n2 set dither = off\n3 end\n' >live.replay
[ "$(hash_of live.replay)" = "$(hash_of model --palette green --set dither=off)" ] ||
    fail 'a palette changed while running differs'

printf 'halcyon replay 1\nworld = model\nlook = amiga\n1 set look = handheld\n3 end\n' >look.replay
"$HALCYON" settings model --look handheld >look.ini
[ "$(hash_of look.replay)" = "$(hash_of look.ini)" ] || fail 'a look changed while running differs'
[ "$(hash_of look.ini)" != "$(hash_of model)" ] || fail 'the look changed nothing'
expect 2 "did you mean 'amiga'?" render model --hash --look amigo

expect 2 'choose off, rgb565' render model --hash --palette gameboy
expect 2 "did you mean 'green'?" render model --hash --palette gren
passed
