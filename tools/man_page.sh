#!/bin/sh
# Prints the man page, taking worlds, commands and options from the help of the program named by $1.
# `make reference` runs it.
set -eu
program=$1

# The entries under a heading of the help, as tagged paragraphs. A term ends at two spaces.
entries() {
    sed -n "/^$1/,/^\$/ s/^  //p" | sed -e 's/\\/\\e/g' -e 's/-/\\-/g' |
        awk '{ split($0, part, /   */); if (part[1] != "") print ".TP\n.B " part[1]
               print "\\&" part[2] }'
}

cat << 'END'
.\" Written by tools/man_page.sh.
.TH HALCYON 1 "" Halcyon
.SH NAME
halcyon \- procedural 3D worlds, drawn without a GPU
.SH SYNOPSIS
.B halcyon
.RI [ SCENE "] [" OPTIONS ]
.br
.B halcyon
.IR COMMAND " ... [" OPTIONS ]
.SH DESCRIPTION
Halcyon is a flat-shading software renderer.
A frame depends only on the scene, its settings, the input so far, its number and its size,
and is the same to the bit on every machine.
Frame
.I N
shows the world after
.I N
ticks, at 60 a second.
.PP
.I SCENE
is a world's name, a scene file (.ini), a replay, or a model (.obj, .stl, .ply, .vox, .gltf or .glb).
With no command it opens in a window.
With no input a world flies itself.
.SH WORLDS
END
"$program" --help | entries Worlds

echo '.SH COMMANDS'
for command in $("$program" --help | sed -n '/^Commands/,/^$/ s/^  \([a-z]*\).*/\1/p'); do
    help=$("$program" "$command" --help)
    printf '%s\n' "$help" | sed -n -e '1 s/^Usage: /.SS /p' -e 3p
    printf '%s\n' "$help" | entries Options
done

echo '.SH COMMON OPTIONS'
echo 'Commands that take a scene take these.'
"$program" render --help | entries Common

cat << 'END'
.SH EXIT STATUS
0 when done, 1 when pictures differ, and 2 on any error.
.SH EXAMPLES
.EX
halcyon dream \-\-preset mars \-\-music songs/
halcyon settings ring > my.ini
halcyon render my.ini \-\-frame 600 \-o ring.png
halcyon render sea \-\-frames 0:600 \-o \- | ffmpeg \-i \- sea.mp4
halcyon check shots \-\-junit results.xml
.EE
.SH SEE ALSO
.B halcyon settings
.I WORLD
explains each setting.
The docs folder of Halcyon's source has the full manual.
END
