#!/bin/sh
# exports.sh HEADER...: prints the linker's version script for the shared library. It exports each
# function that the headers declare from column 0, but for inline ones and hc_main_sized, which is in
# libhalcyon-app.
set -eu
echo '{ global:'
awk '
# A long declaration may have its type on a line of its own, so lines are joined up to a bracket.
/^[A-Za-z]/ { declaration = declaration " " $0 }
/^[A-Za-z]/ && !/[(;{]/ { next }
declaration !~ /^ (static|typedef) / && sub(/\(.*/, "", declaration) &&
    match(declaration, /[ *]hc_[a-z0-9_]*$/) {
    name = substr(declaration, RSTART + 1)
    if (name !~ /^hc_main/) print name ";"
}
{ declaration = "" }' "$@"
echo 'local: *; };'
