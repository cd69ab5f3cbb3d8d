# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup: from a bus to text on the glass, and on to the next boot."""

import argparse
import errno
import itertools
import os

from ...device import Device, address_of, displays
from ...display import Display
from ...kinds import ADDRESSES, KINDS, Choice
from ...settings import MODULE
from .. import doctor
from ..board import i2c, saved, slot, system
from ..board.i2c import Bus
from ..board.saved import Saved
from ..board.slot import Slot
from ..board.system import GROUP, TREE
from ..board.undo import Undo, whole_or_not_at_all
from ..errors import Failure, explain
from . import interview, survey
from .questions import agreed
from .survey import Candidate

BUSY = """\
While the driver has a display, programs that drive it themselves (RPLCD,
smbus) fail with Errno 16. One changed import line mends most: see man lcdctl.
lcdctl remove gives the display back to them."""
HEADER_PINS = ("ground to pin 6, the supply to pin 2 (or pin 1 for 3.3 V), "
               "SDA to pin 3 and SCL to pin 5")


def _nothing_answers(bus: Bus, addresses: list[int]) -> str:
    where = f" at {addresses[0]:#x}" * (len(addresses) == 1)
    held = "".join(f"; the kernel has another chip at {address:#x}"
                   for address in addresses
                   if not Slot(bus, address).is_usable())
    pins = HEADER_PINS if bus.is_header() else "ground, supply, SDA and SCL"
    return (f"nothing answers{where} on {bus}{held}: check the display's four "
            f"wires, {pins}")


def _find(bus: Bus, options: argparse.Namespace) -> list[Candidate]:
    kind = KINDS.get(options.type)
    addresses = list([options.address] if options.address
                     else kind.addresses if kind else ADDRESSES)
    while True:
        found = survey.candidates(bus, addresses, kind, bool(options.size))
        if not all(each.is_guess for each in found):
            return found
        problem = _nothing_answers(bus, addresses)
        if not options.yes:
            print(f"{problem[0].upper()}{problem[1:]}.")
            if agreed(None, "Look again?", "--yes"):
                continue
        if not found:
            raise Failure(problem if options.yes else "no display was found")
        return found


def _take_the_one(bus: Bus, found: list[Candidate]) -> list[Candidate]:
    """For --yes, which prefers an address that has no display yet."""
    sure = [each for each in found if not each.is_guess] or found
    found = [each for each in sure if not each.slot.display()] or sure
    if len(found) > 1:
        raise Failure("several addresses answer; choose one with --address: "
                      + " ".join(hex(each.address) for each in found))
    print(f"Taking {found[0].address:#x} on {bus}: {found[0].seen}.")
    return found


def _may_try(found: Candidate, yes: bool) -> bool:
    if device := found.slot.display():
        return agreed(yes or None, f"Set {device.path} up again?", "--yes")
    return agreed(yes or None, "Writing could upset another kind of chip. Try "
                  f"the one at {found.address:#x} as a display?", "--yes",
                  False)


def _retire_silent(bus: Bus, address: int, given: bool | None,
                   undo: Undo) -> dict[int, int | None]:
    """Gives the number that each had, by its address.

    A node with the wrong address would keep /dev/lcd0 to itself.
    """
    silent = [device.client for device in displays().values()
              if device.client and device.client.parent == bus.path
              and not slot.answers(device)]
    silent += [client for client in i2c.idle_expanders()
               if client.parent == bus.path
               and bus.read(address_of(client)) is None]
    retired: dict[int, int | None] = {}
    for old in map(address_of, silent):
        if old != address and agreed(
                given, f"The kernel expects a display at {old:#x}, and none "
                "answers. Take its place?", "--replace"):
            place = Slot(bus, old)
            device = place.display()
            retired[old] = device.number if device else None
            if device:
                place.borrow(undo)
                place.detach()
                slot.override("number", place.target.name, "")
    return retired


def _number(place: Slot, retired: dict[int, int | None],
            asked: int | None) -> int:
    """The one that it has or is saved with, or else one that is nobody's."""
    everything = Saved()
    own = everything.at(place.bus, place.address, *retired)
    device = place.display()
    taken = {number for number, other in displays().items() if other != device}
    taken |= {int(number) for name, number in slot.overrides("number").items()
              if name != place.target.name}
    taken |= {number for entry in everything.entries() if entry not in own
              if (number := saved.number_of(entry)) is not None}
    if asked in taken:
        raise Failure(f"/dev/lcd{asked} is saved for another display; "
                      f"first: sudo lcdctl -d {asked} remove")

    wanted = [asked, *map(saved.number_of, own),
              device.number if device else None, *retired.values()]
    free = (number for number in itertools.count()
            if not (TREE / f"aliases/lcd{number}").exists())
    return next(number for number in itertools.chain(wanted, free)
                if number is not None and number not in taken)


def _attach(bus: Bus, options: argparse.Namespace,
            undo: Undo) -> tuple[Slot, Choice, list[int]]:
    """Gives the addresses whose place the display takes too."""
    found = _find(bus, options)
    if options.yes:
        found = _take_the_one(bus, found)
    else:
        print(f"On {bus}:",
              *(f"  {each.address:#x}  {each.seen}" for each in found),
              sep="\n")
    if not all(each.slot.display() for each in found):
        print(BUSY)
    if warning := bus.other_users():
        print(warning)

    outcomes = []
    for each in found:
        if not _may_try(each, options.yes):
            outcomes.append(f"you declined {each.address:#x}"
                            + ", which answered" * (not each.is_guess))
            continue
        mark = undo.mark()
        retired = _retire_silent(bus, each.address, options.replace, undo)
        number = _number(each.slot, retired, options.display)
        each.protect(undo)
        each.slot.borrow(undo)
        if choice := interview.identify(each, number, options):
            return each.slot, choice, list(retired)
        undo.back_to(mark)
        outcomes.append(f"{each.address:#x} showed no ruler")
    raise Failure(f"no display was set up: {'; '.join(outcomes)}. Answer y to "
                  "try an address; other wirings need an overlay")


def _allow(device: Device, given: bool | None, undo: Undo) -> None:
    user = system.user()
    if not user.pw_uid:
        return
    if not system.is_member(user):
        if not agreed(given, f"Let {user.pw_name} write to displays?",
                      "--allow"):
            return
        system.run("usermod", "-aG", GROUP, user.pw_name)
        undo.push(system.run, "gpasswd", "-d", user.pw_name, GROUP)
    # The group counts from the next login. Until then, the files are theirs.
    undo.push(system.hand_over, device, os.stat(device.path).st_uid)
    system.hand_over(device, user.pw_uid)


def _how_to_save(error: OSError, bus: Bus, choice: Choice) -> str:
    name = next(name for name, kind in KINDS.items() if kind == choice.kind)
    command = (f"sudo lcdctl setup --bus {bus.number} --address "
               f"{choice.address:#x} --yes --type {name} --size {choice.size}"
               + f" --rom {choice.rom}" * bool(choice.rom) + " --save")
    if error.errno != errno.EROFS:
        return (f"it is not saved ({explain(error)}). When that is mended:\n"
                f"  {command}")
    mount = os.path.dirname(error.filename)
    while not os.path.ismount(mount):
        mount = os.path.dirname(mount)
    return (f"it is not saved, since {mount} is read-only. To save it:\n"
            f"  sudo mount -o remount,rw {mount} && {command}")


def _set_up(options: argparse.Namespace,
            undo: Undo) -> tuple[list[str], str | None]:
    """Gives what to tell the user, and why it is not saved if it should be."""
    if problem := doctor.not_built() or doctor.plain_files():
        raise Failure(problem)
    system.load(MODULE, undo)
    if known := displays().get(options.display):
        if not known.client:
            raise Failure(f"{known.path} is not on I2C, so only the device "
                          "tree can change it")
        options.bus = i2c.bus_of(known.client).number
        options.address = options.address or known.address
    bus = i2c.open_bus(options.bus, undo)

    place, choice, replaced = _attach(bus, options, undo)
    device = place.attach(choice)
    with Display(device.number) as lcd:
        lcd.clear()
    _allow(device, options.allow, undo)

    report, unsaved = [], None
    if agreed(options.save, "Attach it at every boot?", "--save"):
        mark = undo.mark()
        try:
            report = Saved().save(bus, choice, replaced, undo)
        except OSError as error:
            undo.back_to(mark)
            unsaved = (f"{device.path} works until the next boot, but "
                       + _how_to_save(error, bus, choice))
    if place.is_in_tree and place.kind != choice.kind:
        report.append(f"The device tree has another kind at {place.address:#x}"
                      " until it is saved and the system has restarted.")
    if undo.leftovers:
        report.append(f"Note: {undo.summary()}.")
    return report + [f"Ready: echo Hello > {device.path}"], unsaved


def run(options: argparse.Namespace) -> None:
    system.need_root("setup")
    if options.address is not None and options.address not in ADDRESSES:
        raise Failure("these displays are at 0x20 to 0x27, or 0x38 to 0x3f")

    with whole_or_not_at_all() as undo:
        report, unsaved = _set_up(options, undo)
    print(*report, sep="\n")
    if unsaved:
        raise Failure(unsaved)
