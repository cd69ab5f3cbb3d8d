#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Installs from a clone of HEAD with make install, and again from the package. Each
# time, what DKMS built is booted with the real modprobe and udev rules. It all happens
# in a mount namespace with a scratch layer over the system, which is left untouched.

# shellcheck source=scripts/guest/guest.sh
. "$(dirname "$0")/guest.sh"

PATH=$PATH:/usr/sbin:/sbin

expect() {
	if "${@:2}" >>"$WORK/log" 2>&1; then
		echo 1 0 >>"$WORK/totals"
	else
		tail -n 20 "$WORK/log"
		die "not ok - $1"
	fi
}

said() {
	grep -qF "$1" "$WORK/log"
}

installed_files() {
	find /usr/src /usr/local /usr/share /usr/include /etc /lib/udev /lib/modprobe.d /boot \
		/lib/modules/ /var/lib/dkms \( -name '*hd44780[-_]*' -o -name hd44780 -o -name 'lcdctl*' \) \
		! -path '*/kernel/*' ! -path '/usr/src/linux-*'
}

nothing_left() {
	! installed_files | grep .
}

# Make the system look like a Raspberry Pi that runs the guest kernel.
add_guest_kernel() {
	mkdir -p "/lib/modules/$release/kernel" /boot/firmware/overlays
	ln -sfn "$KERNEL" "/lib/modules/$release/build"
	cp "$KERNEL"/drivers/auxdisplay/*.ko "/lib/modules/$release/kernel"
	cp "$KERNEL"/modules.{order,builtin,builtin.modinfo} "/lib/modules/$release"
}

cross() {
	ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- PATH=$WORK/cross:$PATH "$@"
}

as_32_on_64() {
	mkdir -p "$WORK/pi"
	# shellcheck disable=SC2016
	printf '#!/bin/sh\n[ "$1" = -m ] && echo aarch64 || echo 6.18.0-rpi-v8\n' >"$WORK/pi/uname"
	printf '#!/bin/sh\necho 32\n' >"$WORK/pi/getconf"
	chmod +x "$WORK"/pi/*
	PATH=$WORK/pi:$PATH "$@"
}

# without "PROGRAM..." COMMAND...
without() {
	local program status=0

	for program in $1; do mv "/usr/bin/$program"{,.away}; done
	"${@:2}" || status=$?
	for program in $1; do mv "/usr/bin/$program"{.away,}; done
	return "$status"
}

to_guest() {
	tar -C / -c "${@#/}" | tar -C "$ROOT" -x
}

# boot_installed NAME RULES PREFIX TERMINFO
boot_installed() {
	rm -rf "${ROOT:?}"/{etc,lib/modules,modules/hd44780*,usr/local,usr/bin/lcdctl}
	mkdir -p "$ROOT"/{etc/modprobe.d,etc/udev/rules.d,lib/modules,run}
	cp -r "/lib/modules/$release" "$ROOT/lib/modules"
	cp "$2/modprobe.d/hd44780-lcd.conf" "$ROOT/etc/modprobe.d"
	cp "$2/udev/rules.d/60-hd44780-lcd.rules" "$ROOT/etc/udev/rules.d"
	cp "$3/share/hd44780-lcd/99-lcd-compat.rules" "$ROOT/tests"
	to_guest "$3/bin/lcdctl" "$4"/h/hd44780* /usr/lib/python3/dist-packages/hd44780_lcd
	{ echo root:x:0:; echo users:x:100:; getent group lcd; } | sed '$s/$/member/' >"$ROOT/etc/group"
	printf '%s:x:%d:100::/:/bin/sh\n' root 0 member 1000 stranger 1001 >"$ROOT/etc/passwd"

	expect "the header is installed" gcc -o /dev/null "$TOP/Documentation/examples/hello.c"
	expect "and the manual page" man -w lcdctl
	guest_tree "$WORK/tree.dtb" pi_gpio
	fdtoverlay -i "$WORK/tree.dtb" -o "$WORK/tree.dtb" "$(find /boot -name hd44780-gpio.dtbo)"
	GUEST_LOAD=true guest_test "$1" 120 'sh /tests/installed.sh' -dtb "$WORK/tree.dtb"
}

from_source() {
	say "make install"
	expect "missing headers fail" eval '! make install KVER=1.2.3'
	expect "and name their package" said "apt install linux-headers-1.2.3"
	add_guest_kernel
	expect "a system that lacks tools fails" \
		eval "! without 'apt-get dpkg-query dtc tic' make install KVER=$release"
	expect "and hears which" said "lacks: dtc tic"
	expect "before anything has changed" nothing_left
	# Without the cross compiler, DKMS cannot build for this kernel.
	if [ "$(uname -m)" != aarch64 ]; then
		expect "a failed build fails" eval "! make install KVER=$release"
		expect "and blacklists nothing" test ! -e /etc/modprobe.d/hd44780-lcd.conf
	fi
	expect "a 32-bit system on a 64-bit kernel fails" eval '! as_32_on_64 make install'
	expect "and says why" said "is 32-bit and its kernel is 64-bit"
	# Version 1.1 had these.
	install -D /dev/null /usr/local/share/hd44780-lcd/lcdctl/lcdctl.py
	install -D /dev/null /usr/lib/python3/dist-packages/hd44780_lcd.py
	ln -sf ../share/hd44780-lcd/lcdctl/lcdctl.py /usr/local/bin/lcdctl
	expect "make install, without Debian's tools" \
		without 'apt-get dpkg dpkg-query' cross make install KVER="$release"
	expect "it takes the old module away" test ! -e /usr/lib/python3/dist-packages/hd44780_lcd.py
	expect "it tells of the in-tree driver" said blacklisted
	cp -a "/lib/modules/$release" "/lib/modules/$release-second"
	rm -r "/lib/modules/$release-second/updates"
	touch /boot/firmware/overlays/overlay_map.dtb
	expect "make install, for every kernel" cross make install
	expect "builds for the second too" test -d "/lib/modules/$release-second/updates"
	expect "Raspberry Pi OS gets its own overlays" \
		grep -q i2c0mux /boot/firmware/overlays/hd44780-pcf8574.dtbo
	rm /boot/firmware/overlays/overlay_map.dtb
	boot_installed make-install /etc /usr/local /etc/terminfo
	expect "make uninstall" make uninstall
	expect "it leaves nothing" nothing_left
	rm -r "/lib/modules/$release"{,-second}
}

from_package() {
	say "make deb"
	expect "make deb" make deb
	expect "lintian" lintian --allow-root --fail-on error,warning .build/*.deb
	mkdir -p /boot/firmware/current/overlays
	expect "dpkg -i" dpkg -i .build/*.deb
	expect "Ubuntu gets the overlays" test -e /boot/firmware/current/overlays/hd44780-gpio.dtbo
	add_guest_kernel
	expect "DKMS builds for a new kernel" cross dkms autoinstall -k "$release"
	boot_installed package /lib /usr /usr/share/terminfo
	expect "make install refuses to clash" eval "! make install KVER=$release"
	expect "dpkg --purge" dpkg --purge hd44780-lcd-dkms
	expect "it leaves nothing" nothing_left
}

inside() {
	local directory layer

	# What root writes here goes back to the caller, wherever the checkout is.
	trap 'chown -hR --reference="$BUILD" "$BUILD"' EXIT
	mount -t tmpfs scratch /run
	mkdir /run/build
	mount --bind "$BUILD" /run/build
	for directory in /boot /etc /lib /usr /var; do
		[ ! -L "$directory" ] || continue
		layer=/run/layers$directory
		mkdir -p "$layer"/{upper,work}
		mount -t overlay overlay \
			-o "lowerdir=$directory,upperdir=$layer/upper,workdir=$layer/work" "$directory"
	done
	mount --bind /run/build "$BUILD"

	release=$RELEASE
	choose_machine 6.12
	# The host's own kernels are none of this test's business.
	mkdir -p /lib/modules
	mount -t tmpfs scratch /lib/modules
	cd "$WORK/clone"
	from_source
	from_package
}

if [ "${1-}" = --inside ]; then
	inside
	exit
fi

need git kmod dkms build-essential debhelper dh-dkms lintian man-db
guest_prepare 6.12
guest_examples
# Debian 12's: its udevadm can apply a rule without a daemon, and its Python is the oldest we allow.
GUEST_SUITE=bookworm guest_debian tools kmod ncurses-bin python3 libacl1 libblkid1 libcap2 \
	libselinux1 -udev
rm -r "$ROOT/lib/udev/rules.d"

mkdir "$WORK/cross"
ln -s "$(command -v aarch64-linux-gnu-strip)" "$WORK/cross/strip"
git clone -q "file://$TOP" "$WORK/clone"
as_root env IMAGE="$IMAGE" KERNEL="$KERNEL" WORK="$WORK" ROOT="$ROOT" RELEASE="$RELEASE" \
	LOGS="$LOGS" unshare --mount "$0" --inside
guest_totals
