# shellcheck shell=sh disable=SC2034,SC2154 # variables are shared with the scripts that source it
# Sourced after tests/support/script.sh. Nothing in the environment may lead to Halcyon.
unset MAKEFLAGS MFLAGS BUILD SDL CC CFLAGS LDFLAGS PKG_CONFIG_PATH LD_LIBRARY_PATH CMAKE_PREFIX_PATH
jobs=$(nproc)

# quietly COMMAND...: it must succeed. What it printed is left in $scratch/log.
quietly() {
    "$@" >"$scratch/log" 2>&1 || fail "$*: $(tail -n 30 "$scratch/log")"
}

# refused TEXT COMMAND...: it must fail, and say TEXT.
refused() {
    text=$1
    shift
    ! "$@" >"$scratch/log" 2>&1 && grep -q -e "$text" "$scratch/log" ||
        fail "$* should fail with '$text': $(tail -n 30 "$scratch/log")"
}
