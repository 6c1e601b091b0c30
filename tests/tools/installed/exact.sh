#!/bin/sh
# exact.sh PREFIX: a user's own arithmetic gives the same pixels whatever the compiler and flags,
# through pkg-config and through CMake.
# shellcheck disable=SC2046,SC2086 # flags are lists of words
. tests/support/script.sh
. "$top/tests/tools/installed/support.sh"
prefix=$1
floats=$top/tests/tools/installed/floats.c

flags_of() {
    PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs "$1"
}

# bare COMPILER FLAGS...: the hash with none of Halcyon's flags.
bare() {
    quietly "$@" -I"$prefix/include" "$floats" "$prefix/lib/libhalcyon.a" -pthread -lm -o bare
    ./bare
}

truth=$(bare gcc -O0 -ffp-contract=off)
for compiler in gcc clang; do
    if $compiler -march=native -dM -E - </dev/null | grep '__FMA__\|__ARM_FEATURE_FMA' >/dev/null; then
        fused=$(bare $compiler -O3 -march=native)
        [ "$fused" != "$truth" ] || fail "$compiler needs no flags, so this test shows nothing"
    else
        echo "$script: skipped $compiler without the flags, as this CPU does not fuse"
    fi
done

# The starter's own build files, with that program in the game's place too.
quietly "$prefix/bin/halcyon" new game
cat >>game/CMakeLists.txt <<END
add_executable(floats "$floats")
target_link_libraries(floats PRIVATE Halcyon::halcyon)
END
quietly "$prefix/bin/halcyon" new floats
cp "$floats" floats/floats.c

for compiler in gcc clang; do
    for flags in -O0 '-O3 -march=native' '-O3 -march=native -ffast-math'; do
        for package in halcyon halcyon-app; do
            quietly $compiler $flags "$floats" $(flags_of $package) -o direct
            same "$compiler $flags, $package.pc" "$(LD_LIBRARY_PATH=$prefix/lib ./direct)" "$truth"
        done
        quietly make -C game clean
        quietly make -C game test CC=$compiler CFLAGS="$flags"

        quietly cmake -S game -B $compiler -DCMAKE_C_COMPILER=$compiler -DCMAKE_C_FLAGS="$flags"
        quietly cmake --build $compiler -j "$jobs"
        quietly $compiler/game check game/tests
        same "$compiler $flags, CMake" "$($compiler/floats)" "$truth"
    done

    quietly make -B -C floats CC=$compiler CFLAGS='-Ofast -march=native' LDFLAGS=-ffast-math
    same "$compiler -Ofast, the starter's Makefile" "$(floats/floats)" "$truth"
    quietly cmake -S floats -B fast-$compiler -DCMAKE_C_COMPILER=$compiler \
        -DCMAKE_C_FLAGS='-Ofast -march=native'
    quietly cmake --build fast-$compiler
    same "$compiler -Ofast, the starter's CMakeLists.txt" "$(fast-$compiler/floats)" "$truth"
done
passed
