#!/bin/sh
# exact.sh FILE [TOOL PREFIX]: an object or archive holds no instruction, and calls no function,
# whose result differs between machines (docs/determinism.md).
set -eu
file=$1
code=$(mktemp)
trap 'rm -f "$code"' EXIT
status=0

# Fused multiply-add and estimated reciprocals: on x86, then on aarch64 with SVE.
inexact='v4?fc?n?m(add|sub)[a-z0-9]*|v?(rcp|rsqrt)[0-9]*[ps][sdh]'
inexact="$inexact|fn?m(add|sub|la|ls|ad|sb)|fcmla|fr(ecp|sqrt)[es]"
"${2:-}objdump" -d --no-show-raw-insn "$file" >"$code"
awk -v inexact="^($inexact)\$" '
/file format/ { object = $1 }
/^[0-9a-f]+ <.*>:$/ { routine = $2 }
/^ *[0-9a-f]+:/ { seen = 1 }
/^ *[0-9a-f]+:/ && $2 ~ inexact && !told[object routine]++ {
    print object " " routine " " $2 " gives other bits on other machines"
    failed = 1
}
END {
    if (!seen) print "no instructions were found"
    exit failed || !seen
}' "$code" || status=1

functions='a?(sin|cos|tan)h?|sincos|atan2|exp(2|10|m1)?|log(2|10|1p)?|pow|cbrt|hypot|erfc?'
functions="$functions|[lt]gamma|[jy][01n]|fma|fmin|fmax|c(abs|arg|exp|log|pow|sqrt)"
"${2:-}nm" -A -u "$file" >"$code"
if grep -E " _*(($functions)[fl]?(_finite)?|strto(d|f|ld)|atof|rand|random|drand48)\$" "$code"; then
    echo "$file calls those, which differ between C libraries; use base/maths.h or base/number.h"
    status=1
fi
exit $status
