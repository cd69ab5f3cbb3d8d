# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl doctor: the first thing that is wrong, and what mends it."""

import os
import pathlib
import pwd
import stat

from ..device import MISC, SYS, Device, address_of, displays
from ..kinds import controller_of
from ..settings import MODULE, RELOAD
from .board import i2c, place, system
from .board.system import GROUP

DEV, SOURCES = pathlib.Path("/dev"), pathlib.Path("/usr/src")
CONTAINER_MARKS = "/.dockerenv", "/run/.containerenv", "/run/host"
RETRIGGER = ("sudo udevadm control --reload && "
             "sudo udevadm trigger --action=add --subsystem-match=misc")


def advice(sentence: str, command: str) -> str:
    return f"{sentence}\n  {command}"


def is_in_container() -> bool:
    return any(map(os.path.exists, CONTAINER_MARKS))


def plain_files() -> str | None:
    files = sorted(str(path) for path in DEV.glob("lcd[0-9]*")
                   if path.is_file())
    if not files:
        return None
    sentence = (f"{files[0]} is a plain file, which an echo as root made "
                "where there was no device.")
    if is_in_container():
        return advice(f"{sentence} Start the container with:",
                      " ".join(f"--device {file}" for file in files))
    # The kernel makes a device's file only as the display is bound.
    command = f"sudo rm {' '.join(files)}"
    return advice(sentence,
                  f"{command} && {RELOAD}" if displays() else command)


def wrong_file(path: pathlib.Path) -> str | None:
    if not path.exists():
        return (advice(f"This container has no {path}. Start it with:",
                       f"--device {path}") if is_in_container()
                else advice(f"{path} has been deleted.", RELOAD))
    node = path.stat().st_rdev
    if (f"{os.major(node)}:{os.minor(node)}\n"
            == (MISC / path.name / "dev").read_text()):
        return not_allowed(path)
    sentence = f"{path} is from before the display was set up again."
    return (f"{sentence} Restart the container." if is_in_container()
            else advice(sentence, f"sudo rm {path} && {RELOAD}"))


def not_built() -> str | None:
    if system.is_loaded(MODULE) or system.succeeds("modinfo", MODULE):
        return None
    release = os.uname().release
    headers = pathlib.Path(f"/lib/modules/{release}/build").exists()
    if not headers and system.is_32_bit_on_64():
        return (f"This system is 32-bit and its kernel, {release}, is 64-bit, "
                "so no module can be built for it. Use the 64-bit system.")
    first = "" if headers else f"sudo apt install linux-headers-{release} && "
    if not any(SOURCES.glob("hd44780-lcd-*")):
        return advice("The driver is not installed; pip brings only the Python"
                      " package. In the project's source:",
                      f"{first}sudo make install")
    return advice(f"The module is not built for this kernel, {release}.",
                  f"{first}sudo dkms autoinstall && sudo modprobe {MODULE}")


def described() -> list[pathlib.Path]:
    """The devices that are displays, with a driver or without."""
    return [device for bus in ("platform", "i2c", "spi")
            for device in sorted(SYS.glob(f"bus/{bus}/devices/*"))
            if controller_of(device)]


def nothing_attached() -> str:
    sentence = "No display is in the device tree, and none has been attached."
    if system.is_raspberry_pi():
        return advice(sentence, "sudo lcdctl setup")
    if buses := i2c.buses():
        return advice(f"{sentence} For one on I2C, {i2c.listing()}.",
                      f"sudo lcdctl setup --bus {buses[0].number}")
    return (f"{sentence} This system has no I2C bus, so switch one on, or "
            "describe the display in the device tree.")


def no_answer(device: pathlib.Path) -> str:
    return advice(f"Nothing answers at {address_of(device):#x} on "
                  f"{device.parent.name}: the display is unplugged, or has "
                  "another address.",
                  f"sudo lcdctl setup --bus {device.parent.name[4:]}")


def why_missing(number: int) -> str:
    devices = described()
    for device in devices:
        driver = (device / "driver").resolve()
        if driver.name == "hd44780":
            return advice(
                "The kernel's own driver has the display, as /dev/lcd.",
                f"sudo modprobe {MODULE} && echo {device.name} | sudo tee "
                f"{driver}/unbind {driver.with_name(MODULE)}/bind")

    if devices and not system.is_loaded(MODULE):
        return advice("The module is not loaded.", f"sudo modprobe {MODULE}")
    if displays():
        other = min(displays())
        return advice(f"There is no /dev/lcd{number}, but there is a "
                      f"/dev/lcd{other}.", f"lcdctl doctor {other}")
    if devices and (expanders := i2c.idle_expanders()):
        return no_answer(expanders[0])
    for device in devices:
        # The log is silent about one that lcdctl remove has unbound.
        if (device / "subsystem").resolve().name == "i2c":
            return advice(f"The driver has refused {device.name}, as the "
                          "kernel's log then says, or it was removed.",
                          "sudo lcdctl setup --bus "
                          f"{i2c.bus_of(device.resolve()).number}")
    if devices:
        return advice(f"The driver has refused {devices[0].name}, or waits "
                      "for its pins; the kernel says which.",
                      f"sudo dmesg | grep -e {MODULE} -e 'deferred probe'")
    return nothing_attached()


def may_write(user: pwd.struct_passwd, path: pathlib.Path) -> bool:
    if os.getuid() == user.pw_uid:
        return os.access(path, os.R_OK | os.W_OK)

    info = path.stat()
    if info.st_uid == user.pw_uid:
        return bool(info.st_mode & stat.S_IWUSR)
    if info.st_gid in os.getgrouplist(user.pw_name, user.pw_gid):
        return bool(info.st_mode & stat.S_IWGRP)
    return bool(info.st_mode & stat.S_IWOTH)


def not_allowed(path: pathlib.Path) -> str | None:
    user = system.user()
    if may_write(user, path):
        return None
    if path.group() != GROUP or not path.stat().st_mode & stat.S_IWGRP:
        return advice(f"udev has not given {path} to the group {GROUP}.",
                      RETRIGGER)
    if not system.is_member(user):
        return advice(f"{user.pw_name} is not in the group {GROUP}.",
                      f"sudo usermod -aG {GROUP} {user.pw_name} && "
                      f"newgrp {GROUP}")
    return advice(f"{user.pw_name} joined the group {GROUP} after this login "
                  "began.", f"newgrp {GROUP}")


def silent(device: Device) -> str | None:
    if place.answers(device):
        return None
    if device.client != device.parent:
        return advice("The display's expander does not answer; check its "
                      "wires.", f"sudo dmesg | grep {MODULE}")
    return no_answer(device.parent)


def examine(number: int) -> str | None:
    device = displays().get(number)
    if problem := plain_files() or not_built():
        return problem
    if not device:
        return why_missing(number)
    # A container need not have been given more than the first.
    first, *others = system.files_of(device)
    files = [first, *(path for path in others
                      if path.exists() or not is_in_container())]
    return next(filter(None, map(wrong_file, files)), None) or silent(device)


def remarks(device: Device) -> list[str]:
    """What may be a fault, and may be as the user wants it."""
    found = []
    if device.client:
        found.append(i2c.bus_of(device.client).other_users())
    if not is_in_container():
        found.append(not_allowed(device.directory / "rom"))
    elif missing := [path.name for path in system.files_of(device)
                     if not path.exists()]:
        found.append(f"This container lacks {', '.join(missing)}.")
    return list(filter(None, found))


def run(number: int) -> int:
    if problem := examine(number):
        print(problem)
        return 1
    print(f"/dev/lcd{number} is there and takes text. If the glass is blank "
          "or all blocks, turn the contrast screw.", *remarks(Device(number)),
          sep="\n")
    return 0
