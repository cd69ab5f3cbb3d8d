#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The title scrolls if it is too long, and the clock stands in the middle below it.
# A write fails while the display is silent, and the script goes on.

while [ -c /dev/lcd0 ] && [ -w /dev/lcd0 ]; do
	printf '%s\n' "$(mpc current)" >/dev/lcd0row0
	date +%t%T%t >/dev/lcd0row1
	sleep 1
done
echo "$0: cannot write to /dev/lcd0" >&2
exit 1
