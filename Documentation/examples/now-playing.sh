#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The title scrolls if it is too long, and the clock stands in the middle below it.

while printf '%s\n' "$(mpc current)" >/dev/lcd0row0; do
	date +%t%T%t >/dev/lcd0row1 && sleep 1
done
