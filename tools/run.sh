#!/bin/sh
# run.sh PROGRAM PICTURE [SCENE and options]: opens the window or, where none can open, renders a
# picture and says where it is.
set -eu
program=$1
picture=$2
shift 2

may_have_display() {
    [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}${SDL_VIDEODRIVER:-}" ] || [ "$(uname)" = Darwin ] ||
        case $(tty || true) in /dev/tty[0-9]*) true ;; *) false ;; esac
}

if may_have_display; then
    status=0
    "$program" "$@" || status=$?
    [ $status = 2 ] || exit $status
fi
case ${1:--} in -*) set -- dream "$@" ;; esac
"$program" render "$@" --frame 600 -o "$picture"
echo "There is no display for a window, so Halcyon drew a picture instead: $picture"
