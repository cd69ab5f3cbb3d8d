#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install.sh install KERNEL-RELEASE
#        install.sh uninstall
#        install.sh overlays DIRECTORY    only compile the overlays
#        install.sh stage DIRECTORY       only lay out the files, for the package

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"

PATH=$PATH:/usr/sbin:/sbin
installed=$TOP/scripts/installed

overlays() {
	local file name

	mkdir -p "$1"
	for file in "$TOP"/dt-bindings/overlays/*.dtso; do
		name=$(basename "$file" .dtso)
		compile_overlay "$name" "$1/$name.dtbo"
	done
}

# lay_out ROOT PREFIX RULES: RULES is the directory that has udev/ and modprobe.d/.
lay_out() {
	local source=$1/usr/src/hd44780-lcd-$VERSION own=$1$2/share/hd44780-lcd file

	(cd "$TOP" && find Kbuild drivers -name Kbuild -o -name '*.[ch]') | while read -r file; do
		install -D -m 644 "$TOP/$file" "$source/$file"
	done
	sed "s/#MODULE_VERSION#/$VERSION/" "$installed/dkms.conf" >"$source/dkms.conf"

	install -D -m 644 -t "$1$2/include" "$TOP/drivers/uapi/hd44780_lcd.h"
	install -D -m 644 -t "$1$3/udev/rules.d" "$installed/60-hd44780-lcd.rules"
	install -D -m 644 "$installed/modprobe.conf" "$1$3/modprobe.d/hd44780-lcd.conf"
	install -D -m 755 -t "$own" "$installed/setup"
	install -m 644 -t "$own" "$TOP/Documentation/examples/99-lcd-compat.rules"
	overlays "$own/overlays"
	PI_OS=1 overlays "$own/overlays/pi-os"
}

check_system() {
	[ "$(id -u)" = 0 ] || die "this needs root: sudo make $1"
	if [ "$(dpkg-query -W -f '${db:Status-Status}' hd44780-lcd-dkms 2>/dev/null)" = installed ]; then
		die "the package is installed; first: sudo apt remove hd44780-lcd-dkms"
	fi
}

remove_modules() {
	local source

	for source in /usr/src/hd44780-lcd-*; do
		[ -e "$source" ] || continue
		if [ -d "/var/lib/dkms/hd44780-lcd/${source##*-}" ]; then
			dkms remove "hd44780-lcd/${source##*-}" --all
		fi
		rm -r "$source"
	done
}

umask 022
case ${1-} in
overlays)
	command -v dtc >/dev/null || need device-tree-compiler
	overlays "$2"
	;;
stage)
	lay_out "$2" /usr /lib
	;;
install)
	check_system install
	{ command -v dkms && command -v dtc; } >/dev/null || need dkms device-tree-compiler
	remove_modules
	lay_out '' /usr/local /etc
	if ! dkms install "hd44780-lcd/$VERSION" -k "$2"; then
		# Without our module, the display still needs the kernel's own.
		rm /etc/modprobe.d/hd44780-lcd.conf
		die "DKMS could not build the module; sudo make uninstall removes the rest"
	fi
	/usr/local/share/hd44780-lcd/setup add "$2"
	;;
uninstall)
	check_system uninstall
	remove_modules
	[ ! -e /usr/local/share/hd44780-lcd/setup ] || /usr/local/share/hd44780-lcd/setup remove
	rm -rf /usr/local/share/hd44780-lcd /usr/local/include/hd44780_lcd.h \
		/etc/udev/rules.d/60-hd44780-lcd.rules /etc/modprobe.d/hd44780-lcd.conf
	;;
*)
	die "usage: install.sh install RELEASE | uninstall | overlays DIR | stage DIR"
	;;
esac
