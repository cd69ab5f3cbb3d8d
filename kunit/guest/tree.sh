# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Usage: tree.sh NAME [PATTERN]
# Checks a display that was in the tree at boot. NAME is its TREE_ in boards.dtso.

# shellcheck source=kunit/guest/checks.sh
. /tests/checks.sh

await_display
case $1 in
aliases)
	check "an alias fixes the number" same "$(cat /sys/class/misc/lcd[05]/columns | xargs)" '8 16'
	check "others take a free one" same "$(cat /sys/class/misc/lcd1/columns)" 20
	echo display3=7 >/sys/module/hd44780_lcd/parameters/number
	for verb in unbind bind; do echo display3 >/sys/bus/platform/drivers/hd44780_lcd/$verb; done
	check "a disabled node gives its number up" same "$(cat /sys/class/misc/lcd7/columns)" 20
	;;
dimmer)
	check "the dimmer starts at full" same "$(lcdview lit)" 100
	echo 25 >/sys/class/misc/lcd0/device/backlight/brightness
	check "it dims" same "$(lcdview lit)" 25
	printf '\033[L-' >/dev/lcd0
	check "an escape puts it out" same "$(lcdview lit)" 0
	printf '\033[L+' >/dev/lcd0
	check "and brings back its level" same "$(lcdview lit)" 25
	;;
overlay-aip31068 | overlay-st7032 | overlay-us2066)
	shows "$1 shows text" "$2" printf 'Hello ä\n2\n3\n4'
	;;
*)
	shows "$1 shows text" "$2" printf 'Hello ä\n2\n3\n4'
	check "$1 is lit" same "$(lcdview lit)" 100
	printf '\033[L-!' >/dev/lcd0
	check "$1 goes dark" same "$(lcdview lit)" 0
	;;
esac

if [ "$1" = overlay-plate ]; then
	# Each event is 24 bytes: the time, then its type, code and value.
	timeout 2 cat /dev/input/event0 >/tmp/events &
	for buttons in 0 1 2 4 8 16 0; do
		echo $buttons >$SIM/sim/pressed
		usleep 200000
	done
	wait
	check "its buttons are Enter, right, down, up and left" same "$(od -v -An -w24 -td2 /tmp/events |
		awk '$9 == 1 && $11 == 1 { print $10 }' | xargs)" '28 106 108 103 105'
fi
