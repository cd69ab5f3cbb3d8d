# SPDX-License-Identifier: GPL-2.0-only
"""What the commands need to know of the running system, and do to it."""

import contextlib
import errno
import os
import pathlib
import pwd
import subprocess

import hd44780_lcd

MODULE = "hd44780_lcd"
GROUP = "lcd"
SYS = pathlib.Path("/sys")
TREE = SYS / "firmware/devicetree/base"

# Each step pushes what undoes it. Success drops the lot.
Undo = contextlib.ExitStack


class Failure(Exception):
    """Its text is for the user."""


def succeeds(*command: str) -> bool:
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    try:
        return not subprocess.call(
            command, env=os.environ | {"PATH": path}, stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    except FileNotFoundError:
        return False


def is_loaded(module: str) -> bool:
    return (SYS / "module" / module).exists()


def load(module: str, undo: Undo) -> None:
    if not is_loaded(module) and succeeds("modprobe", module):
        undo.callback(succeeds, "modprobe", "-r", module)


def tree_strings(path: pathlib.Path) -> list[str]:
    """A property of the device tree; empty if there is none."""
    try:
        return path.read_text(errors="replace").split("\0")[:-1]
    except OSError:
        return []


def is_raspberry_pi() -> bool:
    return any(model.startswith("Raspberry Pi")
               for model in tree_strings(TREE / "model"))


def user() -> pwd.struct_passwd:
    """Who is asking, even through sudo."""
    uid = os.getuid()
    try:
        return pwd.getpwuid(uid or int(os.environ.get("SUDO_UID", 0)))
    except (KeyError, ValueError):
        raise Failure("cannot tell which user you are") from None


def displays() -> dict[int, pathlib.Path]:
    """The device behind each /dev/lcdN, by N."""
    return {int(entry.name[3:]): (entry / "device").resolve()
            for entry in SYS.glob("class/misc/lcd*")
            if entry.name[3:].isdigit()}


def answers(number: int) -> bool:
    """Whether the display takes its picture again, which stays the same."""
    try:
        with hd44780_lcd.Display(number) as lcd:
            lcd.init(keep=True)
    except OSError as error:
        if error.errno != errno.EIO:
            raise
        return False
    return True


def replace_file(path: pathlib.Path, data: bytes, undo: Undo) -> None:
    """Whatever happens, the file is either all old or all new."""
    def write(data: bytes) -> None:
        new = path.with_name(path.name + ".new")
        try:
            with new.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            new.replace(path)
        finally:
            new.unlink(missing_ok=True)

    def restore(old: bytes) -> None:
        if path.read_bytes() != old:
            write(old)

    if path.exists():
        undo.callback(restore, path.read_bytes())
    else:
        undo.callback(path.unlink, missing_ok=True)
    write(data)
