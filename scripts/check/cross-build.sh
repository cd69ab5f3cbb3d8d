#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Builds the module, with no warning, for kernels that the tests do not boot.

# shellcheck source=scripts/guest/debian.sh
. "$(dirname "$0")/../guest/debian.sh"

arch=$(dpkg --print-architecture)
need make gcc bc bison flex kmod gcc-arm-linux-gnueabihf libssl-dev "linux-headers-$arch" \
	"linux-headers-6.12-$arch"
make_work

# build LABEL MAKE-ARGUMENT...
build() {
	local label=$1
	shift
	rm -rf "$WORK/tree"
	mkdir "$WORK/tree"
	cp -r "$TOP"/{Makefile,Kbuild,drivers} "$WORK/tree"
	make -s -C "$WORK/tree" clean
	progress "Building for $label" make -C "$WORK/tree" -j"$(nproc)" W=1 KCFLAGS=-Werror "$@"
	/sbin/modinfo -F vermagic "$WORK/tree/hd44780_lcd.ko"
}

# A Raspberry Pi 1 or Zero. The kernel is only prepared, so it has no symbol list.
arm_kernel() {
	local source out

	source=$(kernel_source 6.12)
	out=$source-bcm2835_defconfig
	if [ ! -e "$out/.built" ]; then
		progress "Preparing a 32-bit ARM kernel" make -C "$source" O="$out" -j"$(nproc)" \
			"${arm[@]}" bcm2835_defconfig modules_prepare
		touch "$out/.built"
	fi
	echo "$out"
}

for package in "linux-headers-$arch" "linux-headers-6.12-$arch"; do
	headers=$(dpkg-query -W -f '${Depends}' "$package" | grep -o 'linux-headers-[^ ]*')
	build "$headers" KDIR="/usr/src/$headers"
done

arm=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
kernel=$(arm_kernel)
build "32-bit ARM" KDIR="$kernel" "${arm[@]}" KBUILD_MODPOST_WARN=1
# What modpost would have caught: 64-bit division, which this kernel does not provide.
if arm-linux-gnueabihf-nm -u "$WORK/tree/hd44780_lcd.ko" | grep -E 'ldivmod|di3|__bad_'; then
	die "the module needs symbols that a 32-bit kernel lacks"
fi
