#!/bin/sh
# Each folder here is a set of screenshot tests. A failure leaves FOLDER/failed/report.html.
status=0
folders=0
for folder in tests/golden/*/; do
    [ -d "$folder" ] || continue
    [ "$folder" != tests/golden/overlay/ ] || continue # see test_overlay.sh
    folders=$((folders + 1))
    if report=$("$HALCYON" check "${folder%/}") && ! echo "$report" | grep -q '^stale'; then
        echo "${folder%/}: $(echo "$report" | tail -n 1)"
    else
        echo "$report" | grep -v '^passed' >&2
        status=1
    fi
done
[ "$folders" -gt 0 ] || { echo 'tests/golden has no folders' >&2; exit 1; }
exit "$status"
