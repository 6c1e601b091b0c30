#!/bin/sh
# Boots Debian's kernel in QEMU, with no network and no files but a static halcyon and a minimal
# init, and checks the screen. `make test-boot` runs it, from the top folder.
#
#   boot.sh FOLDER    FOLDER holds halcyon and init; the kernel's package is unpacked there
set -eu
folder=$(cd "$1" && pwd)
. tests/support/waiting.sh

for tool in qemu-system-x86_64 cpio convert; do
    $tool --version > /dev/null 2>&1 || fail "$tool is missing: apt-get install qemu-system-x86 cpio imagemagick"
done

if [ ! -d "$folder/kernel" ]; then
    package=$(apt-cache depends linux-image-amd64 | sed -n 's/.*Depends: //p' | head -n 1)
    echo "Downloading $package, to unpack in $folder/kernel"
    (cd "$scratch" && apt-get download "$package" && dpkg-deb -x linux-image-*.deb kernel)
    mv "$scratch/kernel" "$folder/kernel"
fi
cd "$scratch"

# modules FOLDER NAME...
modules() {
    mkdir "root/$1"
    to=root/$1 number=0
    shift
    for name; do
        found=$(find "$folder/kernel" -name "$name.ko" -o -name "$name.ko.xz")
        [ -n "$found" ] || continue # it is built in
        xz -dcf "$found" > "$to/$number.ko"
        number=$((number + 1))
    done
}

# boot VGA-MODE ARGUMENTS
boot() {
    (cd root && find . | cpio -o -H newc --quiet) > initramfs
    rm -f monitor serial.in screen.ppm
    mkfifo monitor serial.in
    : > serial.out
    qemu-system-x86_64 -m 256 -nic none -vga std -display none -device virtio-tablet-pci \
        -qmp stdio -serial pipe:serial -kernel "$folder"/kernel/boot/vmlinuz-* -initrd initramfs \
        -append "vga=$1 console=tty0 console=ttyS0 quiet -- $2" < monitor > replies &
    machine=$!
    started $machine
    exec 3> monitor
    ask qmp_capabilities ''
}

ask() { echo "{\"execute\": \"$1\", \"arguments\": {$2}}" >&3; }

halt() {
    ask quit ''
    finished $machine
    exec 3>&-
}

dump() {
    rm -f screen.ppm
    ask screendump '"filename": "screen.ppm"'
    sleep 1
}

press() { ask human-monitor-command "\"command-line\": \"sendkey $1\""; }

# tap X Y, each from 0 to 32767
tap() {
    for down in true false; do
        ask input-send-event "\"events\": [
            {\"type\": \"abs\", \"data\": {\"axis\": \"x\", \"value\": $1}},
            {\"type\": \"abs\", \"data\": {\"axis\": \"y\", \"value\": $2}},
            {\"type\": \"btn\", \"data\": {\"button\": \"left\", \"down\": $down}}]"
    done
}

# screen_is PICTURE BITS: a 16-bit screen keeps the top 5, 6 and 5 bits of each channel.
screen_is() {
    keep=
    [ "$2" != 16 ] || keep='-channel RB -evaluate And 63736 -channel G -evaluate And 64764 +channel'
    dump
    # shellcheck disable=SC2086
    convert screen.ppm $keep -depth 8 rgb:seen 2> /dev/null && convert "$1" $keep -depth 8 rgb:wanted &&
        cmp -s seen wanted
}

# top_right_is WIDTH dark|light: the panel is dark, and the sky behind it light.
top_right_is() {
    dump
    [ "$(convert screen.ppm -format '%w %[fx:p{w-150,20}.r > 0.3 ? 1 : 0]' info: 2> /dev/null |
        sed 's/ 0$/ dark/; s/ 1$/ light/')" = "$1 $2" ]
}

mkdir root
cp "$folder/halcyon" "$folder/init" root
"$folder/halcyon" render dream --frame 120 --size 1024x768 -o expected.png
for mode in 0x317:16 0x318:24 0x344:32; do
    boot "${mode%:*}" 'dream --frame 120 --paused --overlay none'
    await "the ${mode#*:}-bit screen equals the render" screen_is expected.png "${mode#*:}"
    halt
    echo "The ${mode#*:}-bit screen equals halcyon render."
done

modules early evdev virtio_ring virtio virtio_pci_legacy_dev virtio_pci_modern_dev virtio_pci virtio_input
modules late drm drm_kms_helper ttm drm_ttm_helper drm_vram_helper bochs
boot 0x317 'kiosk dream --idle 1h --size 320x240'
await 'the kiosk draws' top_right_is 1024 light
press ctrl-q
press tab
await 'Tab opens the panel, and Ctrl+Q has not ended the kiosk' top_right_is 1024 dark
tap 31400 1400
await 'a touch closes the panel' top_right_is 1024 light
echo 'The keyboard and the touch screen work.'
echo > serial.in
await 'the kiosk follows a new driver to a screen of another size' top_right_is 1280 light
press tab
await 'the panel is laid out for the new size' top_right_is 1280 dark
echo 'The kiosk follows a change of driver and size.'
press ctrl-alt-q
await 'the chord ends it' grep -q 'status 0; the console is in text mode' serial.out
halt
echo 'Ctrl+Alt+Q ends the kiosk, and the console is restored.'
