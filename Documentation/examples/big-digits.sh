#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# big-digits.sh [HH:MM]: digits of two rows, from a full block and three glyphs of our own.

time=${1:-$(date +%H:%M)}

# row SHAPES...: the time in those shapes for 0 to 9. T, B and M are bars at the top, at the
# bottom and at both.
row() {
	script='s/\([0-9]\)\([0-9]\)/\1 \2/g; s/:/·/'
	digit=0
	for shape; do
		script="$script; s/$digit/$shape/g"
		digit=$((digit + 1))
	done
	echo "$time" | sed "$script" | tr TBM '\001\002\003'
}

{
	printf '\033[LG11f1f000000000000;\033[LG20000000000001f1f;\033[LG31f1f000000001f1f;\033[H'
	row █T█ 'T█ ' MM█ MM█ █B█ █MM █MM TT█ █M█ █M█
	row █B█ B█B █BB BB█ '  █' BB█ █B█ '  █' █B█ BB█
} >/dev/lcd0
