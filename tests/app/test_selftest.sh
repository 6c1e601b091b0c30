#!/bin/sh
# After a deliberate change to a world's pictures or sound, run `make selftest-hashes`.
. tests/support/script.sh

expect 0 'Passed' selftest --simd auto
grep -q 'dream  *pictures ok sound ok' stdout || fail "$(cat stdout)"
passed
