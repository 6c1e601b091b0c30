#!/bin/sh
# dig from the command line: the exported file is closed, and saves are refused or left alone.
. tests/support/script.sh

cat > edits.replay <<'END'
halcyon replay 1
world = dig
1 look 0 110
2 hold primary
60 look -200 0
61 hold secondary
120 end
END
expect 0 '' export edits.replay --frame 120 --threads 1 -o edited.obj

# Welds the vertices whose coordinates read the same, and counts the edges that do not balance.
unbalanced=$(awk '
    $1 == "v" { place = $2 " " $3 " " $4; if (!(place in weld)) weld[place] = n + 1; id[++n] = weld[place] }
    $1 == "f" {
        faces++
        for (i = 0; i < 3; i++) {
            a = id[$(2 + i) + 0]; b = id[$(2 + (i + 1) % 3) + 0]
            if (a < b) { key = a " " b; uses[key]++ } else if (b < a) { key = b " " a; uses[key]-- } else continue
            if (!uses[key]) delete uses[key]
        }
    }
    END { for (key in uses) open++; print (faces > 100000 ? open + 0 : "too few faces") }' edited.obj)
same 'unbalanced edges' "$unbalanced" 0

expect 0 '' render dig --set save=new.dig --size 16x9 --threads 1 --hash
grep -q 'does not exist' stderr || fail 'a missing save went unremarked'
[ ! -e new.dig ] || fail 'render wrote a save'

printf 'HALCYDIG\001' > cut.dig
expect 2 'cut.dig: the save is damaged' render dig --set save=cut.dig --hash
expect 2 'edits.replay: this is some other file' render dig --set save=edits.replay --hash
expect 2 'ordinary file' render dig --set save=. --hash
printf 'halcyon replay 1\nworld = dig\n2 set save = cut.dig\n3 end\n' > opens.replay
expect 2 'cut.dig: the save is damaged' render opens.replay --size 16x9 --hash
passed
