#!/bin/sh
# includes.sh [TOP]: includes point only up the list of layers, no world includes another, and SDL
# is named only in src/platform/.
set -eu
cd "${1:-.}"
layers='halcyon base raster formats geometry audio ui sim scenery worlds scene platform app'

find include src -type f \( -name '*.[ch]' -o -name '*.def' \) -exec awk -v layers="$layers" '
function complain(why) {
    print FILENAME ":" FNR ": " why
    failed = 1
}
BEGIN {
    for (i = split(layers, names, " "); i > 0; i--) rank[names[i]] = i
}
FNR == 1 {
    depth = split(FILENAME, own, "/")
    if (!(own[2] in rank)) complain("its folder is not among the layers: " layers)
}
own[2] != "platform" && /SDL_[A-Za-z]|[<"\/]SDL[0-9]*[.\/]/ {
    complain("SDL may be named only in src/platform/")
}
/^[ \t]*#[ \t]*include[ \t]*["<]/ {
    path = $0
    sub(/^[^"<]*["<]/, "", path)
    sub(/[">].*/, "", path)
    parts = split(path, to, "/")
    if (own[1] == "include" && path ~ /intrin|neon/) {
        complain("a public header may not include intrinsics")
    } else if (path ~ /\.\./ || (!(to[1] in rank) && /include[ \t]*"/)) {
        complain("name " path " from src/ or include/")
    } else if (to[1] in rank && rank[to[1]] > rank[own[2]]) {
        complain(own[2] " may not include " to[1] ", which comes after it")
    } else if (own[2] == "worlds" && depth > 3 && to[1] == "worlds" && to[2] != own[3]) {
        complain("the world " own[3] " may not include " path)
    }
}
END { exit failed }' {} +
