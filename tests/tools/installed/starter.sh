#!/bin/sh
# starter.sh PROGRAM [thoroughly]: the game from that halcyon's `new` builds and passes its test by
# make and by CMake, with no variable set.
. tests/support/script.sh
. "$top/tests/tools/installed/support.sh"

commands_of() {
    "$1" --help | sed -n '/^Commands/,/^$/ s/^  \([a-z]*\).*/\1/p'
}

by_cmake() {
    rm -rf build
    quietly cmake -B build
    quietly cmake --build build
    quietly ctest --test-dir build --no-tests=error
}

quietly "$1" new "my games/Star_Fall"
cd "my games/Star_Fall"
quietly make test CFLAGS='-O2 -Wall -Wextra -Werror'
! ldd Star_Fall | grep halcyon || fail "the game needs Halcyon's shared library"
./Star_Fall --help | grep '^Usage: Star_Fall ' >/dev/null || fail "the game's help gives another name"
! ./Star_Fall --help | grep -i 'halcyon\|--music\|--track\|microphone\|quote' ||
    fail "the game's help offers what it did not ask for"
same "the game's commands" "$(commands_of ./Star_Fall)" \
    "$(commands_of "$1" | grep -vx 'new\|selftest')"
same "the SDL that it needs" "$(ldd Star_Fall | grep -c libSDL)" "$(ldd "$1" | grep -c libSDL)"
by_cmake
if [ $# = 1 ]; then
    passed
    exit
fi

quietly make run ARGS='render --size 64x36 -o ../run.png'
[ -s ../run.png ] || fail "make run did not run the game"
quietly ./ci.sh
grep -q '<testcase' results.xml || fail "ci.sh leaves no results"
git init -q . && git add . && git ls-files >"$scratch/tracked"
! grep -x 'Star_Fall\|build/.*\|results.xml\|.halcyon-prefix' "$scratch/tracked" ||
    fail "git would keep what is built, or a path of this machine"

# Its test fails when the code draws something else, until that is accepted.
sed 's/0x[Ff][Ff]\([0-9A-Fa-f]\{6\}\)/(0xFF\1 ^ 0x404040)/g' Star_Fall.c >"$scratch/recoloured.c"
! cmp -s Star_Fall.c "$scratch/recoloured.c" || fail "the starter has no colour to change"
cp "$scratch/recoloured.c" Star_Fall.c
refused 'pixels differ' make test
refused 'pixels differ' ./ci.sh
quietly cmake --build build
refused 'pixels differ' ctest --test-dir build --output-on-failure
quietly make accept
quietly make test

# It will not accept a game that breaks the rules, nor compile a setting of the wrong type.
spoil() { sed "$1" "$scratch/recoloured.c" >Star_Fall.c; }
spoil 's/^    g->spin = hc_mat4_multiply(step/    static int ticks;\n    g->score = ++ticks % 97;\n&/'
refused 'two runs of star-fall differ' make accept
spoil 's/^    char hud/    ((game *)state)->score++;\n&/'
refused 'must not change the game' make accept
spoil 's/^    float speed;/    double speed;/'
refused '[Gg]eneric' make
cp "$scratch/recoloured.c" Star_Fall.c

# A clone on another machine finds Halcyon by the PATH, or says how it could.
rm .halcyon-prefix
quietly make clean
if ! command -v halcyon >/dev/null && ! pkg-config --exists halcyon-app; then
    refused 'Halcyon was not found' make
fi
mkdir "$scratch/links" && ln -s "$1" "$scratch/links/halcyon"
PATH=$scratch/links:$PATH
quietly make test
by_cmake
passed
