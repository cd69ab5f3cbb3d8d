#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# From the top left, each \n erases the rest of its row, and \033[J the rows below.

printf '\033[H%s\n%s\n\033[J' "Hello from sh" "21°C, sunny" >/dev/lcd0
