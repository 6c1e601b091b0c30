#!/bin/sh
# After a deliberate change to a world's pictures or sound, run `make selftest-hashes`.
. tests/support/script.sh

expect 0 'Passed' selftest --simd auto
grep -q 'dream  *pictures ok sound ok' stdout || fail "$(cat stdout)"

# A copy of the program with one expected hash spoilt must say so, and of that hash alone.
LC_ALL=C sed 's/^ring-sound = [0-9a-f]/ring-sound = x/' "$HALCYON" > spoilt
chmod +x spoilt
HALCYON=$PWD/spoilt
expect 1 'FAILED' selftest --simd auto
same 'what is wrong' "$(grep WRONG stdout | awk '{ print $2, $4, $5, $6 }')" 'ring ok sound WRONG'
passed
