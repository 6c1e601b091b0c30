#!/bin/sh
# Installs from the dist archive and from a clone, and uses each copy from outside the project.
# `make test-install` runs this.
. tests/support/script.sh
unset MAKEFLAGS MFLAGS BUILD

build() {
    make -s SETUP=0 SDL=0 CFLAGS=-O0 LDCONFIG=true "$@" >"$scratch/log" 2>&1 ||
        fail "make $*: $(tail -n 30 "$scratch/log")"
}

check_names() {
    nm -D --defined-only "$1/lib/libhalcyon.so" | awk '{ print $3 }' | sort >exported
    cat "$1"/include/halcyon/*.h | grep -o 'hc_[a-z0-9_]*(' | tr -d '(' | sort -u >declared
    diff declared exported || fail "the shared library does not export just the public functions"
    ! nm -g --defined-only "$1/lib/libhalcyon.a" | grep ' [A-Z] ' | grep -v ' hc_' ||
        fail "the static library has names without hc_"
    ! nm -u "$1/lib/libhalcyon.a" | grep -E ' (SDL_.*|exit|puts|printf|stderr)$' ||
        fail "the library needs SDL, prints or exits"
}

# shellcheck disable=SC2046 # pkg-config gives lists of words
use_copy() (
    export PKG_CONFIG_PATH="$1/lib/pkgconfig" LD_LIBRARY_PATH="$1/lib"
    mkdir "$1-use" && cd "$1-use"
    cp "$2"/docs/examples/*.c .
    check_names "$1"
    for header in "$1"/include/halcyon/*.h; do
        c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c++ "$header" \
            $(pkg-config --cflags halcyon)
    done
    { echo '#include <halcyon/halcyon.h>' && echo 'int main() {' &&
        sed 's/.*/{ auto *volatile f = \&&; (void)f; }/' declared && echo '}'; } >all.cpp
    c++ all.cpp $(pkg-config --cflags --libs halcyon) -o all && ./all || fail "C++ cannot link"

    cc -Wall -Werror spin.c $(pkg-config --cflags --libs halcyon) -o spin
    cc spin.c -static $(pkg-config --static --cflags --libs halcyon) -o spin-static
    ./spin && mv spin-05.png shared.png && ./spin-static && cmp shared.png spin-05.png &&
        ! cmp -s spin-05.png spin-06.png || fail "the mesh does not spin alike in both libraries"

    cc -Wall -Werror screenshot_test.c $(pkg-config --cflags --libs halcyon check) -o shot
    ! ./shot >log || fail "the example passes without its picture"
    "$1/bin/halcyon" render model --frame 121 --size 320x180 -o boat.png
    ! ./shot >log || fail "the example passes with the wrong picture"
    "$1/bin/halcyon" render model --frame 120 --size 320x180 -o boat.png
    ./shot >log || fail "the example fails with the program's own picture: $(cat log)"
    same "the manual's warnings" none "none$(groff -man -ww -z "$1/share/man/man1/halcyon.1" 2>&1)"
)

build -C "$top" dist BUILD="$scratch/archive"
tar -xzf archive/halcyon-*.tar.gz
source=$(echo "$scratch"/halcyon-*)
build -C "$source" install PREFIX="$scratch/from-dist"
use_copy "$scratch/from-dist" "$source"

build -C "$source" install PREFIX=/opt/halcyon DESTDIR="$scratch/a stage"
grep -qx prefix=/opt/halcyon "a stage/opt/halcyon/lib/pkgconfig/halcyon.pc" || fail "DESTDIR leaks"
build -C "$source" uninstall PREFIX=/opt/halcyon DESTDIR="$scratch/a stage"
same "what uninstall leaves" none "none$(find "a stage" ! -type d)"

if [ -e "$top/.git" ]; then
    git clone -q "$top" clone
    build -C clone install PREFIX="$scratch/from-clone"
    use_copy "$scratch/from-clone" "$scratch/clone"
else
    echo "$script: skipped the clone, as this is no git checkout"
fi
passed
