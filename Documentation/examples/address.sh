#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The machine's name and address, and a text for when it has shut down.

printf '\fPowered off' >/sys/class/misc/lcd0/shutdown_text
while sleep 2; do
	hostname >/dev/lcd0row0
	hostname -I >/dev/lcd0row1
done
