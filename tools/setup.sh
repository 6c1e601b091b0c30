#!/bin/sh
# setup.sh [--check] GROUP...: installs what those groups of tools/packages.txt need and this
# machine lacks. It says what it will run, and asks first unless it is root. --check only reports.
set -eu
table=${HALCYON_PACKAGES:-$(dirname "$0")/packages.txt}
check=false
if [ "${1:-}" = --check ]; then
    check=true
    shift
fi
groups=" $* "

has() {
    command -v "$1" >/dev/null 2>&1
}

is_present() {
    case $1 in
    \$CC) compiler=${CC:-cc} && has "${compiler%% *}" ;;
    pkg:*) has pkg-config && pkg-config --exists "${1#pkg:}" ;;
    /*) for file in $1; do [ -e "$file" ] && return; done ;;
    *=*) version=$("${1%=*}" --version 2>/dev/null </dev/null) && [ "${version#*"${1#*=}"}" != "$version" ] ;;
    *) has "$1" ;;
    esac
}

# Sets `missing` to the probes that fail, and `packages` to what would mend them.
survey() {
    missing=
    packages=
    while read -r group probe apt dnf pacman apk brew; do
        case $groups in *" $group "*) ;; *) continue ;; esac
        case "$missing " in *" ${apt%%,*} "*) continue ;; esac
        if is_present "$probe"; then continue; fi
        case $manager in
        apt-get) names=$apt ;;
        dnf) names=$dnf ;;
        pacman) names=$pacman ;;
        apk) names=$apk ;;
        brew) names=$brew ;;
        *) names= ;;
        esac
        missing="$missing ${apt%%,*}"
        case $names in "" | -) ;; *) packages="$packages $(echo "$names" | tr , ' ')" ;; esac
    done <"$table"
}

give_up() {
    echo "setup: $1" >&2
    case $missing in *libsdl2*)
        echo "setup: 'make SDL=0' builds everything but the window, and needs no SDL." >&2 ;;
    esac
    exit 2
}

manager=
for candidate in apt-get dnf pacman apk brew; do
    if [ -z "$manager" ] && has $candidate; then manager=$candidate; fi
done

survey
[ -n "$missing" ] || exit 0
echo "setup: missing:$missing" >&2
[ -n "$packages" ] || give_up "install those (the names are Debian's), and try again."

case $manager in
apt-get) install="env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends" ;;
dnf) install="dnf install -y" ;;
pacman) install="pacman -S --needed --noconfirm" ;;
apk) install="apk add" ;;
*) install="brew install" ;;
esac
$check && give_up "'make run' installs what it needs; or, as root: $install$packages"

as_root=
if [ "$(id -u)" != 0 ]; then
    if [ "$manager" != brew ]; then
        has sudo || give_up "as root, run: $install$packages"
        as_root=sudo
    fi
    printf 'setup: run "%s"? [y/N] ' "${as_root:+$as_root }$install$packages" >&2
    read -r answer || answer=
    case $answer in [yY] | [yY][eE][sS]) ;; *) give_up "nothing was installed." ;; esac
fi

echo "setup: installing$packages with $manager" >&2
if [ "$manager" = apt-get ]; then
    $as_root apt-get update -qq || echo "setup: trying with the package lists as they are" >&2
fi
# shellcheck disable=SC2086 # these are lists of words
$as_root $install $packages || give_up "$manager failed."
survey
[ -z "$missing" ] || give_up "still missing:$missing"
