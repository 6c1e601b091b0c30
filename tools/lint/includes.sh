#!/bin/sh
# includes.sh [TOP]: holds the sources to the layout in docs/architecture.md.
set -eu
cd "${1:-.}"
layers='halcyon base simd formats geometry raster audio ui runtime scenery worlds platform app'
most_files=32
edges=$(mktemp)
trap 'rm -f "$edges"' EXIT
status=0

find include src -type f \( -name '*.[ch]' -o -name '*.def' \) -exec \
    awk -v layers="$layers" -v most_files=$most_files -v edges="$edges" '
function complain(why) {
    print FILENAME ":" FNR ": " why
    failed = 1
}
# x.c, x.h and their vector code, x_lanes.c and x_lanes.h, are one module.
function module(file) {
    sub(/^(src|include)\//, "", file)
    sub(/(_lanes)?\.[a-z]+$/, "", file)
    return file
}
BEGIN {
    for (i = split(layers, names, " "); i > 0; i--) rank[names[i]] = i
    part["art"] = 1; part["sim"] = 2; part["render"] = 3
}
FNR == 1 {
    depth = split(FILENAME, own, "/")
    folder = substr(FILENAME, 1, length(FILENAME) - length(own[depth]))
    in_world = own[2] == "worlds" && depth > 3
    if (!(own[2] in rank)) complain("its folder is not among the layers: " layers)
    if (++files[folder] == most_files + 1) complain(folder " holds over " most_files " files")
    if (in_world && !(own[4] in part) && own[4] != own[3] ".c" && own[4] !~ /^settings\.[ch]$/) {
        complain("a world is NAME.c, settings.c, settings.h, art/, sim/ and render/")
    }
}
folder != "src/platform/sdl/" && /SDL_[A-Za-z]|[<"\/]SDL[0-9]*[.\/]/ {
    complain("SDL may be named only in src/platform/sdl/")
}
/^[ \t]*#[ \t]*include[ \t]*["<]/ {
    path = $0
    sub(/^[^"<]*["<]/, "", path)
    sub(/[">].*/, "", path)
    parts = split(path, to, "/")
    if (to[1] in rank) print module(FILENAME), module(path) >> edges
    if (own[1] == "include" && path ~ /intrin|neon/) {
        complain("a public header may not include intrinsics")
    } else if (path ~ /\.\./ || (!(to[1] in rank) && /include[ \t]*"/)) {
        complain("name " path " from src/ or include/")
    } else if (to[1] in rank && rank[to[1]] > rank[own[2]]) {
        complain(own[2] " may not include " to[1] ", which comes after it")
    } else if (in_world && to[1] == "worlds" && to[2] != own[3]) {
        complain("the world " own[3] " may not include " path)
    } else if (in_world && to[1] == "worlds" && own[4] in part && to[3] in part &&
               part[to[3]] > part[own[4]]) {
        complain(own[4] "/ may not include " to[3] "/")
    }
}
END { exit failed }' {} + || status=1

if circle=$(tsort "$edges" 2>&1 >/dev/null) && [ -z "$circle" ]; then
    exit $status
fi
printf 'These modules include each other in a circle:\n%s\n' "$circle"
exit 1
