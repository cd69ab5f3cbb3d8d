#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Our driver against the in-tree one, and its size. Fails if a target is missed.

# shellcheck source=scripts/guest/guest.sh
. "$(dirname "$0")/guest.sh"

# The size of the driver's structures, as the compiler lays them out for the guest.
struct_sizes() {
	local tree=$WORK/sizes

	mkdir "$tree"
	cp -r "$TOP"/{Kbuild,drivers} "$tree"
	progress "Measuring the structures" make -C "$KERNEL" M="$tree" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- KCFLAGS=-g drivers/user/chardev.o
	aarch64-linux-gnu-readelf --debug-dump=info "$tree/drivers/user/chardev.o" | awk '
		/DW_AT_name/ { name = $NF }
		/DW_AT_byte_size/ { size[name] = $NF }
		END {
			printf "memory: %d bytes a display, %d an open file\n",
				size["lcd_display"], size["lcd_file"]
			exit size["lcd_display"] >= 8192
		}'
}

guest_prepare 6.12
guest_boards
guest_program bin/bench "$TOP"/kunit/guest/{bench,harness}.c
sizes=$(struct_sizes)

say "Measuring, on Linux $(cat "$KERNEL/include/config/kernel.release")"
GUEST_ARGS=loglevel=1 guest_boot 900 'insmod /modules/hd44780_lcd.ko && bench && touch /met
	! dmesg | grep -E "WARNING:|BUG:" && [ -e /met ] && echo "every target is met"' \
	"${VIRTUAL_CLOCK[@]}" </dev/null | tr -d '\r' | sed -u '/^reboot:/d' | tee "$WORK/log" |
	sed -u '/^every target/d'
aarch64-linux-gnu-size "$ROOT/modules/hd44780_lcd.ko" |
	awk 'NR == 2 { printf "module: %d bytes of code and data\n", $4 }'
echo "$sizes"
grep '^every target' "$WORK/log" || die "a target was missed"
