#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Write UTF-8. The driver draws the letters that the module's ROM does not have.

printf '\033[HПривет, мир!\nДоброе утро\n\033[J' >/dev/lcd0
