#!/bin/sh
# What people stored with 0.1.0 opens whole.
. tests/support/script.sh
cp "$top"/tests/released/0.1.0/*.* .

# Prints KEY=VALUE for each choice, preset and end of a range that a scene file's comments offer.
offered() {
    awk '
    function offer(key, list,    count, words, i) {
        count = split(list, words, /,? +/)
        for (i = 1; i <= count; i++) if (words[i] != "") print key "=" words[i]
    }
    /^#/ { comment = comment substr($0, 2); next }
    sub(/.*Presets:/, "", comment) { offer("preset", comment) }
    / =/ && sub(/.*\(/, "", comment) {
        gsub(/\)|a (whole )?number from|a path|a colour, #RRGGBB|^text/, "", comment)
        gsub(/ (to|or) /, " ", comment)
        offer($1, comment)
    }
    { comment = "" }' "$1"
}

values=0
for world in dream ring chaos sea dig model; do
    expect 0 '' settings $world.ini
    grep '^[a-z]' $world.ini | grep -v '^version' > wanted
    ! grep -vxFf stdout wanted || fail "$world.ini has lost those values"
    expect 0 '0 ' render $world.ini --size 32x18 --hash

    # The settings that all worlds share are tried once, with the model viewer.
    [ $world = model ] && cp $world.ini own.ini || sed '/^\[Sound\]/,$d' $world.ini > own.ini
    for assignment in $(offered own.ini); do
        expect 0 '' settings $world --set "$assignment"
        case $assignment in
        preset=*) ;;
        *) grep -qxF "${assignment%%=*} = ${assignment#*=}" stdout ||
            fail "$world does not keep $assignment" ;;
        esac
        values=$((values + 1))
    done
done
same 'the values that 0.1.0 offered' $values 332

expect 0 '' kiosk tour.txt --check
diff tour.txt stdout || fail 'the playlist reads differently'

expect 0 'seed = 5' settings trench.replay
expect 0 '838 ' render trench.replay --size 64x36 --hash
dug=$(cat stdout)
expect 0 '838 ' render dig --seed 5 --frame 838 --size 64x36 --hash
[ "$dug" != "$(cat stdout)" ] || fail "the replay's input does nothing"

expect 0 '0 ' render dig --set save=trench.save --size 32x18 --hash
same 'warnings about the save' none "none$(cat stderr)"
cmp trench.save "$top/tests/released/0.1.0/trench.save" || fail 'a render changed the save'
passed
