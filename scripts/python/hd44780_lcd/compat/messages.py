# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl run has to say, from inside the program."""

import os

_said: set[str] = set()


def say_once(line: str) -> None:
    if line not in _said:
        _said.add(line)
        try:
            os.write(2, f"lcdctl run: {line}\n".encode(errors="replace"))
        except OSError:
            pass
