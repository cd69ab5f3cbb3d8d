# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For make coverage: prints gcov's counts and Python's lines, as an archive in base64.

mkdir -p /tmp/counts
cd /sys/kernel/debug/gcov || exit
# The files have no size, so only cat gets all of them.
find . -name '*.gcda' | while read -r file; do
	name=/tmp/counts/${file##*/modules/}
	mkdir -p "${name%/*}"
	cat "$file" >"$name"
done
[ ! -e /tmp/python-lines ] || sort -u /tmp/python-lines >/tmp/counts/python-lines
tar -C /tmp/counts -cz . | base64 | sed 's/^/counts: /'
