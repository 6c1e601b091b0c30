#!/bin/sh
# The set-up script against a mock package manager, and `make run` without a display.
. tests/support/script.sh

mkdir bin
for tool in dirname env sh tr chmod; do ln -s "$(command -v $tool)" bin/; done
mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}
mock apt-get 'echo "$*" >>calls; case $* in *widget-dev*) : >bin/widget; chmod +x bin/widget;; esac'
mock sudo 'echo sudo >>calls; exec "$@"'
printf 'a widget widget-dev,extra\na widget widget-dev,extra\na sh shell\nb ghost ghost\nc twin=Real twin\n' >packages

# setup USER-ID ANSWER ARGUMENTS...
setup() {
    mock id "echo $1"
    answer=$2
    shift 2
    : >calls
    echo "$answer" |
        PATH=$scratch/bin HALCYON_PACKAGES=packages bin/sh "$top/tools/setup.sh" "$@" 2>said
}

! setup 0 "" --check a && [ ! -s calls ] || fail "--check installed something"
! setup 1000 n a && [ ! -s calls ] || fail "it installed without consent"
grep -q 'recommends widget-dev extra"? ' said || fail "it did not ask, or named one twice: $(cat said)"
setup 1000 y a && grep -q sudo calls || fail "it did not install with consent"
setup 0 "" a && [ ! -s calls ] && [ ! -s said ] || fail "it acted when nothing was missing"
rm bin/widget
setup 0 "" a && grep -q 'install.* widget-dev extra$' calls || fail "root was not served"
! grep -q 'sudo\|shell\|ghost' calls || fail "it ran too much: $(cat calls)"
! setup 0 "" b && grep -q 'still missing: ghost' said || fail "it missed a failed install"

for namesake in 'echo Other 1.0' 'echo Real is not here; exit 1'; do
    mock twin "$namesake"
    ! setup 0 "" --check c && grep -q 'missing: twin' said || fail "a namesake passed: $namesake"
done
mock twin 'echo Version: Real 1.0'
setup 0 "" --check c || fail "it did not know the real program: $(cat said)"

env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER sh "$top/tools/run.sh" "$HALCYON" \
    "$scratch/run.png" model --size 64x36 </dev/null >said
[ -s run.png ] && grep -qF "$scratch/run.png" said || fail "no picture, or no word of where it is"
passed
