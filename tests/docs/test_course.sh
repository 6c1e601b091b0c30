#!/bin/sh
# The course and the pages beside it stay true to the product: their commands run, the functions
# that they name are defined where they say, the lines to break exist, and the figures can be drawn.
. tests/support/script.sh
PATH=$(dirname "$HALCYON"):$PATH
lessons=$(ls "$top"/docs/course/[0-9]*.md)

for page in $lessons "$top"/docs/inspecting.md "$top"/docs/rasteriser.md "$top"/docs/architecture.md; do
    sed -n '/^```sh$/,/^```$/{/^```/d;p;}' "$page" > commands.sh
    sh -e commands.sh > output.txt 2>&1 || fail "$page: a command failed: $(tail -n 3 output.txt)"

    tr '\n' ' ' < "$page" | grep -o '`[a-z_0-9]*` in `src/[^`]*`' | tr -d '`' > functions.txt || true
    while read -r name _ file; do
        grep -qE "^[A-Za-z].*[ *(]${name}[()]" "$top/$file" || fail "$page: $file does not define $name"
    done < functions.txt

    sed -n '/^```diff$/,/^```$/p' "$page" > break.txt
    case $page in */course/*)
        [ -s commands.sh ] && [ -s functions.txt ] && [ -s break.txt ] && grep -q '^## Exercise' "$page" ||
            fail "$page lacks a command, a function, a thing to break or an exercise"
        file=$(sed -n 's/^--- //p' break.txt)
        grep -qF -e "$(sed -n '/^--- /d; s/^- *//p' break.txt)" "$top/$file" ||
            fail "$page: the line to break is not in $file"
    esac
done

"$(dirname "$HALCYON")/figures" . || fail 'the figures could not be drawn'
for page in $lessons; do
    figure=$(sed -n 's|^!\[.*](\.\./images/\(.*\))$|\1|p' "$page")
    [ -f "$top/docs/images/$figure" ] || fail "$page has no figure"
    [ -f "$figure" ] || grep -q "/$figure" "$top/tools/make/figures.mk" || fail "nothing draws $figure"
done

for page in "$top"/README.md $(find "$top/docs" -name '*.md'); do
    for link in $(grep -o '](\([^):#]*\)[)#]' "$page" | sed 's/^](//; s/[)#]$//'); do
        [ -e "$(dirname "$page")/$link" ] || fail "$page links to $link, which is missing"
    done
done

passed
