# SPDX-License-Identifier: GPL-2.0-only
"""A display's settings in sysfs, by its number.

Every command loads this, so it does without pathlib, which is slow to load.
"""

import os

MODULE = "hd44780_lcd"
RELOAD = f"sudo modprobe -r {MODULE} && sudo modprobe {MODULE}"
OUTDATED = ("the module that is loaded is older than its Python package; "
            f"reboot, or: {RELOAD}")
_TIME = "milliseconds, or 0"
# Each with what it takes.
SETTINGS = {"contrast": "0 to 63", "idle_ms": _TIME, "marquee_ms": _TIME,
            "notice_ms": _TIME, "refresh_ms": _TIME,
            "report_errors": "0 or 1", "scroll": "0 or 1", "wrap": "0 or 1",
            "encoding": "utf-8, raw, or a code page such as cp1251",
            "rom": "a name such as a00 or a02, if the controller can have it",
            "shutdown_text": "up to 512 bytes"}


def device_path(number: int) -> str:
    return f"/dev/lcd{number}"


def directory(number: int) -> str:
    return f"/sys/class/misc/lcd{number}"


def names(number: int) -> list[str]:
    """Of those that the display has."""
    return sorted(name for name in SETTINGS
                  if os.path.exists(f"{directory(number)}/{name}"))


def _path(number: int, name: str) -> str:
    path = f"{directory(number)}/{name}"
    if name not in SETTINGS or not os.path.exists(path):
        raise ValueError(f"{device_path(number)} has no setting {name!r}; it "
                         "has " + ", ".join(names(number)))
    return path


def load(number: int, name: str) -> str:
    with open(_path(number, name), "rb") as file:
        return file.read().removesuffix(b"\n").decode(errors="surrogateescape")


def store(number: int, name: str, value: object) -> None:
    text = str(int(value) if isinstance(value, bool) else value)
    with open(_path(number, name), "wb") as file:
        file.write(text.encode(errors="surrogateescape") + b"\n")
