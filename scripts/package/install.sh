#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install.sh install [KERNEL-RELEASE]  by default, for every kernel with headers
#        install.sh uninstall
#        install.sh overlays DIRECTORY    only compile the overlays
#        install.sh stage DIRECTORY       only lay out the files, for the package

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"

PATH=$PATH:/usr/sbin:/sbin
installed=$TOP/scripts/installed
package=$TOP/scripts/python/hd44780_lcd
# Under /usr/local, a module would be lost when Python is upgraded.
python=/usr/lib/python3/dist-packages

overlays() {
	local file name

	mkdir -p "$1"
	for file in "$TOP"/dt-bindings/overlays/*.dtso; do
		name=$(basename "$file" .dtso)
		compile_overlay "$name" "$1/$name.dtbo"
	done
}

# lay_out ROOT PREFIX RULES TERMINFO: RULES is the directory that has udev/ and modprobe.d/.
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
	find "$package" \( -name '*.py' -o -name py.typed \) -printf '%P\n' | while read -r file; do
		install -D -m 644 "$package/$file" "$1$python/hd44780_lcd/$file"
	done
	install -D -m 755 -t "$1$2/bin" "$installed/lcdctl"
	install -D -m 644 -t "$1$2/share/man/man1" "$installed/lcdctl.1"
	install -D -m 644 "$installed/lcdctl.bash" "$1$2/share/bash-completion/completions/lcdctl"
	mkdir -p "$1$4"
	tic -x -o "$1$4" "$installed/hd44780.terminfo"
	overlays "$own/overlays"
	PI_OS=1 overlays "$own/overlays/pi-os"
}

check_system() {
	[ "$(id -u)" = 0 ] || die "this needs root: sudo make $1"
	if [ "$(dpkg-query -W -f '${db:Status-Status}' hd44780-lcd-dkms 2>/dev/null)" = installed ]; then
		die "the package is installed; first: sudo apt remove hd44780-lcd-dkms"
	fi
}

# Debian's are installed. Elsewhere they are only named, before anything has changed.
check_tools() {
	local tool missing=()

	for tool in dkms dtc tic getent groupadd /usr/bin/python3; do
		command -v "$tool" >/dev/null || missing+=("${tool##*/}")
	done
	if [ ${#missing[@]} -gt 0 ]; then
		command -v dpkg-query >/dev/null ||
			die "nothing was installed, since this system lacks: ${missing[*]}"
		need dkms device-tree-compiler ncurses-bin passwd python3
	fi
	/usr/bin/python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
		die "nothing was installed, since lcdctl needs Python 3.11 or later"
}

# Other systems than Debian keep Python's packages elsewhere.
find_python() {
	python=$(/usr/bin/python3 -I -c 'import site, sys
places = site.getsitepackages()
print(sys.argv[1] if sys.argv[1] in places else places[-1])' "$python")
	export PYTHON_PACKAGES=$python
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

# With what version 1.1 had in other places.
remove_python() {
	rm -rf "$python"/{hd44780_lcd,hd44780_lcd.py,__pycache__/hd44780_lcd.*} \
		/usr/local/share/hd44780-lcd/lcdctl /usr/local/bin/lcdctl
}

# The kernels that have headers, the running one first. A Raspberry Pi carries two.
kernels() {
	local build

	for build in "/lib/modules/$(uname -r)/build" /lib/modules/*/build; do
		[ ! -e "$build/Makefile" ] || basename "${build%/build}"
	done | awk '!seen[$0]++'
}

# 32-bit Raspberry Pi OS runs a 64-bit kernel on a Pi 4 or 5, and has headers only for others.
check_word_size() {
	[[ $(uname -m) == aarch64 && $(getconf LONG_BIT) == 32 ]] || return 0
	[ -e "/lib/modules/$(uname -r)/build/Makefile" ] ||
		die "this system is 32-bit and its kernel is 64-bit, so no module can be built for it;" \
			"use the 64-bit system"
}

# build_modules RELEASE...: only a failure for the first is fatal.
build_modules() {
	local release

	if ! dkms install "hd44780-lcd/$VERSION" -k "$1"; then
		# Without our module, the display still needs the kernel's own.
		rm /etc/modprobe.d/hd44780-lcd.conf
		die "DKMS could not build the module; sudo make uninstall removes the rest"
	fi
	for release in "${@:2}"; do
		dkms install "hd44780-lcd/$VERSION" -k "$release" ||
			say "Warning: there is no module for $release, so do not boot that kernel"
	done
}

umask 022
case ${1-} in
overlays)
	command -v dtc >/dev/null || need device-tree-compiler
	overlays "$2"
	;;
stage)
	lay_out "$2" /usr /lib /usr/share/terminfo
	;;
install)
	check_system install
	[ -n "${2-}" ] || check_word_size
	mapfile -t releases < <(if [ -n "${2-}" ]; then echo "$2"; else kernels; fi)
	[ -e "/lib/modules/${releases[0]-}/build/Makefile" ] ||
		die "no kernel headers; on Debian, first: sudo apt install linux-headers-${2:-$(uname -r)}"
	check_tools
	find_python
	remove_modules
	remove_python
	lay_out '' /usr/local /etc /etc/terminfo
	build_modules "${releases[@]}"
	/usr/local/share/hd44780-lcd/setup add "${releases[0]}"
	if [ -z "${2-}" ] && [ "${releases[0]}" != "$(uname -r)" ]; then
		say "The running kernel has no headers, so it has no module. Boot a newer one, or:"
		say "sudo apt install linux-headers-$(uname -r) && sudo make install"
	fi
	;;
uninstall)
	check_system uninstall
	[ ! -x /usr/bin/python3 ] || find_python
	remove_modules
	[ ! -e /usr/local/share/hd44780-lcd/setup ] || /usr/local/share/hd44780-lcd/setup remove
	remove_python
	rm -rf /usr/local/share/hd44780-lcd /usr/local/include/hd44780_lcd.h \
		/etc/udev/rules.d/60-hd44780-lcd.rules /etc/modprobe.d/hd44780-lcd.conf \
		/usr/local/share/{man/man1/lcdctl.1,bash-completion/completions/lcdctl} \
		/etc/terminfo/h/hd44780{,-*}
	;;
*)
	die "usage: install.sh install RELEASE | uninstall | overlays DIR | stage DIR"
	;;
esac
