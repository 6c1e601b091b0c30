#!/bin/sh
# tutorial.sh PAGE: follows docs/tutorial.md in the current folder, with an installed `halcyon` on the
# PATH. It runs each sh block, and makes each diff block's change to orbit.c.
set -eu
awk '
    /^```sh$/ { kind = "sh"; next }
    /^```diff$/ { kind = "diff"; old = new = 0; hunk = ""; next }
    /^```$/ && kind == "diff" {
        printf "patch -s -F 0 orbit.c <<\047PATCH\047\n@@ -2,%d +2,%d @@\n%sPATCH\n", old, new, hunk
    }
    /^```$/ { kind = ""; next }
    kind == "sh" { print }
    kind == "diff" && /^ / { hunk = hunk "-" substr($0, 2) "\n+" substr($0, 2) "\n"; old++; new++ }
    kind == "diff" && /^[-+]/ { hunk = hunk $0 "\n"; old += /^-/; new += /^\+/ }
' "$1" >steps.sh
sh -e steps.sh

# The boost is what the new test sees.
cd orbit
sed 's/ b\( \|$\)/\1/' tests/boost.replay >plain.replay
[ "$(./orbit render plain.replay --hash)" != "$(./orbit render tests/boost.replay --hash)" ]
