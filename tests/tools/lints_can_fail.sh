#!/bin/sh
# Each lint passes good code, and fails bad code for the right reason. Part of `make lint`.
. tests/support/script.sh

accepts() {
    "$@" >said 2>&1 || fail "$* refused good code: $(cat said)"
}

# refuses REASON COMMAND...
refuses() {
    reason=$1
    shift
    ! "$@" >said 2>&1 && grep -q -e "$reason" said || fail "$* missed '$reason': $(cat said)"
}

mkdir -p include/halcyon src/base src/app src/platform/sdl src/misc
mkdir -p src/worlds/a/art src/worlds/a/sim src/worlds/a/render
echo '#include "base/x.h"' >src/app/good.c
echo '#include "worlds/a/sim/x.h"' >src/worlds/a/render/good.c
echo '#include "base/y.h"' >src/base/good.c
echo '#include <SDL.h>' >src/platform/sdl/good.c
accepts sh "$top/tools/lint/includes.sh"
while IFS='|' read -r file line reason; do
    echo "$line" >"$file"
    refuses "$reason" sh "$top/tools/lint/includes.sh"
    rm "$file"
done <<'END'
src/base/x.c|#include "app/x.h"|comes after
src/base/x.c|# include <app/x.h>|comes after
src/base/x.c|#include "base/../app/x.h"|from src/
include/halcyon/x.h|#include "base/x.h"|comes after
include/halcyon/x.h|#include <immintrin.h>|intrinsics
src/worlds/a/a.c|#include "worlds/b/x.h"|the world a
src/app/x.c|#include <SDL2/SDL.h>|only in src/platform
src/app/x.c|SDL_Quit();|only in src/platform
src/worlds/a/x.c|int x;|a world is
src/worlds/a/sim/x.c|#include "worlds/a/render/x.h"|sim/ may not include render/
src/worlds/a/art/x.c|#include "worlds/a/sim/x.h"|art/ may not include sim/
src/base/y.c|#include "base/good.h"|in a circle
src/misc/x.c|int x;|not among the layers
END
for i in $(seq 32); do echo 'int x;' >"src/app/$i.c"; done
refuses 'holds over 32 files' sh "$top/tools/lint/includes.sh"
rm src/app/*.c

echo 'float f(float a, float b, float c) { return a * b - c; }' >sum.c
for prefix in "" aarch64-linux-gnu-; do
    case $("${prefix}gcc" -dumpmachine) in x86_64*) fma=-mfma ;; *) fma= ;; esac
    "${prefix}gcc" -O2 $fma -ffp-contract=off -c sum.c
    accepts sh "$top/tools/lint/exact.sh" sum.o "$prefix"
    "${prefix}gcc" -O2 $fma -ffp-contract=fast -c sum.c
    refuses 'other bits' sh "$top/tools/lint/exact.sh" sum.o "$prefix"
done
printf '#include <math.h>\nfloat f(float a) { return sinf(a); }\n' >sine.c
gcc -O2 -c sine.c
refuses 'U sinf' sh "$top/tools/lint/exact.sh" sine.o

# These three go through the Makefile's own rules, in a project of one file.
rm -rf src include
mkdir -p src include assets examples tests tools/make .ci
cp "$top/Makefile" "$top/.clang-format" "$top/.clang-tidy" .
cp "$top/tools/cpus.mk" tools/
cp "$top/tools/make/lint.mk" tools/make/
unset MAKEFLAGS MFLAGS
printf '#!/bin/sh\n' >.ci/run
printf 'int main(void) {\n    return 0;\n}\n' >src/x.c
accepts make BUILD=build lint-format lint-tidy lint-scripts
printf 'int main(void) { int x; if (x) return 1; return 0; }\n' >tests/x.c
refuses clang-format-violations make BUILD=build lint-format
refuses readability-braces make BUILD=build lint-tidy
refuses clang-diagnostic-uninitialized make BUILD=build lint-tidy
printf '#!/bin/sh\ncd somewhere\n' >.ci/run
refuses SC2164 make BUILD=build lint-scripts
passed
