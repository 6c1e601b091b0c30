#!/bin/sh
# What `halcyon new` writes and refuses. tests/tools/installed/starter.sh builds the game.
. tests/support/script.sh

# names FOLDER PROGRAM WORLD
names() {
    grep -qx "NAME := $2" "$1/Makefile" && grep -qF "\"$3\"" "$1/$2.c" &&
        grep -qx "world = $3" "$1/tests/play.replay" || fail "$1 is not the program $2, of world $3"
    ! grep -rIw --exclude=.halcyon-prefix starter "$1" || fail "$1 still has the starter's name"
}

expect 0 'cd kite' new kite
names kite kite kite
for file in CMakeLists.txt README.md .gitignore; do [ -s kite/$file ] || fail "no $file"; done
[ -x kite/ci.sh ] || fail "ci.sh cannot be run"
for picture in "$top"/assets/starter/tests/*.png; do
    cmp "$picture" "kite/tests/${picture##*/}" || fail "a picture was changed"
done

expect 0 ./Star_Fall new a/b/Star_Fall//
names a/b/Star_Fall Star_Fall star-fall
expect 0 "cd 'Al'\\''s/My  Game 2.0'" new "Al's/My  Game 2.0"
names "Al's/My  Game 2.0" my-game-2-0 my-game-2-0
mkdir 2048 && (cd 2048 && expect 0 'make run' new .)
names 2048 2048 2048

mkdir -p refused/hidden && cd refused
echo mine >hidden/.gitignore
echo mine >file
expect 2 'not empty: it holds .gitignore' new hidden
expect 2 'not empty' new .
expect 2 'not empty' new fresh/..
expect 2 'file: it is not a folder' new file
expect 2 'file: it is not a folder' new file/game
expect 2 'is empty' new ''
expect 2 DIR new
for name in test Tests build all Makefile; do expect 2 'target or folder' new "deep/er/$name"; done
expect 2 'name of a command' new render
for name in 'a$b' 'a;b' 'a#b' 'a"b' -a .a café; do expect 2 'to be safe' new "./$name"; done
expect 2 'over 31 characters' new abcdefghijklmnopqrstuvwxyz012345
# The first files fit in this limit, and the game's source does not.
(ulimit -f 4 && expect 2 'cannot write' new deep/er/full)
same "what refusals leave" "$(find . | LC_ALL=C sort | xargs)" '. ./file ./hidden ./hidden/.gitignore'
same "the user's files" "$(cat file hidden/.gitignore | xargs)" 'mine mine'
passed
