#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""A curses menu. j and k move, and Enter chooses. Run it as:

TERM=hd44780 menu.py >/dev/lcd0
"""

import curses
import sys

ITEMS = ["Radio", "Albums", "Podcasts", "Settings", "Network", "Power off"]


def choose(screen: "curses.window") -> str:
    rows, _ = screen.getmaxyx()
    screen.idlok(True)
    curses.curs_set(0)
    chosen = top = 0
    while True:
        top = min(chosen, max(top, chosen - rows + 1))
        screen.erase()
        for row, item in enumerate(ITEMS[top:top + rows]):
            screen.addstr(row, 0, ("→" if top + row == chosen else " ") + item)
        key = screen.getkey()
        if key == "\n":
            return ITEMS[chosen]
        chosen = (chosen + (key == "j") - (key == "k")) % len(ITEMS)


# Take the size from TERM, and not from the terminal that has the keys.
curses.use_env(False)
print(curses.wrapper(choose), file=sys.stderr)
