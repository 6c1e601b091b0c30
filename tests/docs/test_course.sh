#!/bin/sh
# The course and the pages beside it stay true to the product: their commands run, the functions
# that they name are defined where they say, and the figures can be drawn. test_lessons.sh does the
# lessons themselves.
. tests/support/script.sh
PATH=$(dirname "$HALCYON"):$PATH
lessons=$(ls "$top"/docs/course/*-*.md)

for page in $lessons "$top"/docs/inspecting.md "$top"/docs/rasteriser.md "$top"/docs/architecture.md; do
    sed -n '/^```sh$/,/^```$/{/^```/d;p;}' "$page" > commands.sh
    sh -e commands.sh > output.txt 2>&1 || fail "$page: a command failed: $(tail -n 3 output.txt)"

    tr '\n' ' ' < "$page" | grep -o '`[a-z_0-9]*` in `src/[^`]*`' | tr -d '`' > functions.txt || true
    while read -r name _ file; do
        grep -qE "^[A-Za-z].*[ *(]${name}[()]" "$top/$file" || fail "$page: $file does not define $name"
    done < functions.txt

    case $page in */course/*)
        [ -s functions.txt ] || fail "$page names no function of the engine"
        for part in '## Exercises' '<details><summary>Answers' '## Further reading'; do
            grep -q "^$part" "$page" || fail "$page lacks $part"
        done
    esac
done

"$(dirname "$HALCYON")/figures" . || fail 'the figures could not be drawn'
for page in $lessons; do
    figures=$(sed -n 's|^!\[.*](\.\./images/\(.*\))$|\1|p' "$page")
    [ -n "$figures" ] || fail "$page has no figure"
    for figure in $figures; do
        [ -f "$figure" ] || grep -qE "/$figure|^COURSE_WORLDS.* $(basename "$figure" .png)" \
            "$top/tools/make/figures.mk" || fail "nothing draws $figure"
    done
done

anchors_of() {
    sed -n 's/^##* //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'
}

for page in "$top"/README.md $(find "$top/docs" -name '*.md'); do
    for link in $(grep -o '](\([^): ]*\))' "$page" | sed 's/^](//; s/)$//'); do
        case $link in '#'*) file=$page ;; *) file=$(dirname "$page")/${link%#*} ;; esac
        [ -e "$file" ] || fail "$page links to $link, which is missing"
        case $link in *'#'*)
            anchors_of "$file" | grep -qx "${link#*#}" || fail "$page links to $link: no such heading"
        esac
    done
done

passed
