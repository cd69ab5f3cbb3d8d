# SPDX-License-Identifier: GPL-2.0-only
"""What the commands need to know of the running system, and do to it."""

import contextlib
import grp
import os
import pathlib
import pwd
import subprocess
import sys

from ... import colours
from ...device import SYS, Device, tree_strings
from ..errors import Failure
from .undo import Undo

GROUP = "lcd"
TREE = SYS / "firmware/devicetree/base"


def run(*command: str) -> None:
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    try:
        done = subprocess.run(
            command, env=os.environ | {"PATH": path}, stdin=subprocess.DEVNULL,
            capture_output=True, errors="replace")
    except FileNotFoundError:
        raise Failure(f"there is no {command[0]}") from None
    if done.returncode:
        said = " ".join((done.stderr or done.stdout).split())
        raise Failure(f"{' '.join(command)} failed: {said}")


def succeeds(*command: str) -> bool:
    try:
        run(*command)
    except Failure:
        return False
    return True


def settle() -> None:
    """Wait until udev has dealt with the devices that have just come."""
    succeeds("udevadm", "settle", "--timeout=10")


def need_root(command: str) -> None:
    if os.getuid():
        raise Failure(f"this needs root: sudo lcdctl {command}")


def is_loaded(module: str) -> bool:
    return (SYS / "module" / module).exists()


def load(module: str, undo: Undo) -> None:
    if not is_loaded(module):
        run("modprobe", module)
        undo.push(run, "modprobe", "-r", module)


def model() -> str:
    return "".join(tree_strings(TREE / "model"))


def is_raspberry_pi() -> bool:
    return model().startswith("Raspberry Pi")


def is_32_bit_on_64() -> bool:
    """As 32-bit Raspberry Pi OS is on a Pi 4 or 5."""
    return sys.maxsize < 2**32 and os.uname().machine == "aarch64"


def user() -> pwd.struct_passwd:
    """Who is asking, even through sudo."""
    uid = os.getuid()
    try:
        return pwd.getpwuid(uid or int(os.environ.get("SUDO_UID", 0)))
    except (KeyError, ValueError):
        raise Failure("cannot tell which user you are") from None


def is_member(user: pwd.struct_passwd) -> bool:
    return any(group.gr_name == GROUP
               and group.gr_gid in os.getgrouplist(user.pw_name, user.pw_gid)
               for group in grp.getgrall())


def files_of(device: Device) -> list[pathlib.Path]:
    """Those that it should have in /dev."""
    return [pathlib.Path("/dev", entry.name)
            for entry in sorted(device.parent.glob("misc/lcd*"))]


def hand_over(device: Device, uid: int) -> None:
    """Make the display's files that user's, until they are made again."""
    for path in (*files_of(device),
                 *(device.directory / name for name in device.settings),
                 *colours.files(device)):
        with contextlib.suppress(FileNotFoundError):
            os.chown(path, uid, -1)


def holders(*paths: object) -> list[str]:
    """The other processes that have one open, as far as we may see."""
    names = set(map(str, paths))
    found = []
    for process in pathlib.Path("/proc").glob("[0-9]*"):
        try:
            if (process.name != str(os.getpid())
                    and any(os.path.realpath(fd) in names
                            for fd in (process / "fd").iterdir())):
                command = (process / "cmdline").read_text(errors="replace")
                command = "".join(char if char.isprintable() else " "
                                  for char in command[:60])
                found.append(f"{command.strip()} (process {process.name})")
        except OSError:
            continue
    return found


def replace_file(path: pathlib.Path, data: bytes | None, undo: Undo) -> None:
    """Whatever happens, it is either all old or all new. None deletes it."""
    def held() -> bytes | None:
        return path.read_bytes() if path.exists() else None

    def write(data: bytes | None) -> None:
        if data == held():
            return
        if data is None:
            path.unlink()
            return
        new = path.with_name(path.name + ".lcdctl-new")
        try:
            new.write_bytes(data)
            os.sync()
            new.replace(path)
            os.sync()
        finally:
            if new.is_file():
                new.unlink()

    undo.push(write, held())
    write(data)
