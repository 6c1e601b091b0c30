#!/bin/sh
# run.sh BUILD TARGET [libFuzzer's options]: runs one target, and keeps its corpus, its log and any
# input that breaks it in BUILD/runs/TARGET.
set -eu
tools=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
target=$2
shift 2

mkdir -p "$build/runs/$target/corpus"
cd "$build/runs/$target"
cp "$tools"/beside/* .
case $target in
png | wav | gltf) samples=$target ;;
obj | stl) samples=models ;;
*) samples=none ;;
esac
set -- "$@" corpus "$tools/seeds/$target"
if [ -d "${HALCYON_SAMPLES:-/nowhere}/$samples" ]; then
    set -- "$@" "$HALCYON_SAMPLES/$samples"
fi

if "$build/fuzz-$target" -max_len=8192 -timeout=60 -malloc_limit_mb=512 "$@" </dev/null >log 2>&1; then
    echo "fuzz $target: $(grep '^Done' log)"
else
    tail -n 60 log
    echo "fuzz $target: FAILED; the input is in $PWD" >&2
    exit 1
fi
