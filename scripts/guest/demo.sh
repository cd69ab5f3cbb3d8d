#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boots Debian's kernel with one of our overlays on an emulated display. Reads these:
#   BUS    gpio, pcf8574, mcp23008, 74hc595, aip31068, st7032 or us2066
#   WITH   a switch of that overlay, such as ws0010 or grove_rgb
#   TEXT   show this and exit, instead of giving a shell
#   SIZE   columns x rows; default 16x2
#   ROM    such as a02
#   SVG    also save the picture of TEXT in this file

# shellcheck source=scripts/guest/guest.sh
. "$(dirname "$0")/guest.sh"

[[ ${SIZE:=16x2} =~ ^([1-9]|[1-3][0-9]|40)x([1-4])$ ]] ||
	die "SIZE must be columns x rows, from 1x1 to 40x4, such as SIZE=20x4"
columns=${BASH_REMATCH[1]}
rows=${BASH_REMATCH[2]}
[[ ${BUS:=gpio} =~ ^(gpio|pcf8574|mcp23008|74hc595|aip31068|st7032|us2066)$ ]] ||
	die "BUS must be gpio, pcf8574, mcp23008, 74hc595, aip31068, st7032 or us2066"
need python3
switches=$(PYTHONPATH=$TOP/scripts/python python3 -B -c '
import sys
from hd44780_lcd.kinds import KINDS, ON_BACKPACK
kinds = [kind for kind in KINDS.values() if kind.is_built_in and kind.overlay == sys.argv[1]]
print(*filter(None, (kind.parameter for kind in kinds or ON_BACKPACK)))' "$BUS")
[[ -z ${WITH-} || $WITH != *' '* && " $switches " == *" $WITH "* ]] ||
	die "with BUS=$BUS, WITH must be one of: ${switches:-nothing}"
[[ ${ROM-} =~ ^(|a00|a02|st0b|cyrillic|noritake|us2066[abc])$ ]] ||
	die "ROM must be a00, a02, st0b, cyrillic, noritake, or us2066a to us2066c"
parameters=("display_width=$columns" "display_height=$rows" ${ROM:+"rom=$ROM"} ${WITH:+"$WITH"})
[ "$BUS" != gpio ] || parameters+=("pin_bl=12")
[ "$BUS" != pcf8574 ] || parameters+=("addr=0x3f")
if ((rows > 2 && columns > 20)); then
	((rows == 4)) || die "a display of three rows has at most 20 columns"
	case $BUS in
	gpio) parameters+=("pin_en2=16") ;;
	pcf8574) parameters+=("pin_en2=1") ;;
	*) die "four rows of over 20 columns need BUS=gpio or BUS=pcf8574" ;;
	esac
fi

guest_prepare arm64
guest_tree "$WORK/tree.dtb" "pi_$BUS" "hd44780-$BUS" "${parameters[@]}"
export GUEST_ARGS='loglevel=1'
load='insmod /modules/hd44780_lcd.ko'
if [ "$BUS" = 74hc595 ]; then
	stock_modules spi-bitbang spi-gpio
	load="insmod /modules/spi-bitbang.ko && insmod /modules/spi-gpio.ko && $load"
fi
lines=0
width=0
if [ -t 1 ]; then
	read -r lines width < <(stty size </dev/tty)
fi

if [ -z "${TEXT+set}${SVG-}" ] && [ -t 0 ] && [ -t 1 ]; then
	((lines >= rows * 9 / 2 + 6 || lines == 0)) || die "this terminal is too short for $SIZE"
	guest_examples
	# BusyBox's shell would echo each letter beyond Latin as a question mark.
	guest_debian shell bash libc-bin ncurses-base
	guest_boot 0 "$load && sh /tests/demo.sh $((lines ? lines : 24)) $((width ? width : 80))" \
		-dtb "$WORK/tree.dtb" || true
	printf '\033[r\033[999H\n'
	exit
fi

# The text travels as a file, so no shell ever parses it.
printf '%s\n' "${TEXT-Hello, world!}" >"$ROOT/text"
guest_boot 60 "$load && cat /text >/dev/lcd0 && lcdview $width && lcdview svg" \
	-dtb "$WORK/tree.dtb" </dev/null | tr -d '\r' >"$WORK/log"
sed '/^<svg/,$d; /^reboot:/d' "$WORK/log"
grep -q '^</svg>' "$WORK/log" || die "the guest could not show the text"
[ -z "${SVG-}" ] || sed -n '/^<svg/,/^<\/svg>/p' "$WORK/log" >"$SVG"
