# SPDX-License-Identifier: GPL-2.0-only
"""The filters of config.txt: whether this Pi reads the lines after them."""

import re
from typing import NamedTuple

from ...device import tree_numbers, tree_strings
from . import system
from .system import TREE

# What follows "Raspberry Pi " in the models that each filter lets through.
MODELS = {
    "pi0": "Zero", "pi0w": "Zero (2 )?W", "pi02": "Zero 2",
    "pi1": r"Model|Compute Module( Rev|$)", "pi2": "2",
    "pi3": "(Compute Module )?3", "pi3+": "(3 Model .|Compute Module 3) Plus",
    "pi4": "(Compute Module )?4", "pi400": "400",
    "pi5": "(Compute Module )?5", "pi500": "500",
    "cm0": "Compute Module 0", "cm1": r"Compute Module( Rev|$)",
    "cm3": "Compute Module 3", "cm3+": "Compute Module 3 Plus",
    "cm4": "Compute Module 4", "cm4s": "Compute Module 4S",
    "cm5": "Compute Module 5",
}
NEW_REVISION = 1 << 23


class Pi(NamedTuple):
    model: str
    board_type: int | None = None
    serial: int | None = None


def this_pi() -> Pi:
    revision = [*tree_numbers(TREE / "system/linux,revision"), 0][0]
    serial = "".join(tree_strings(TREE / "serial-number"))
    return Pi(system.model(),
              revision >> 4 & 0xFF if revision & NEW_REVISION else None,
              _number(f"0x{serial[-8:]}"))


def _number(text: str) -> int | None:
    try:
        return int(text, 0)
    except ValueError:
        return None


def _is(own: int | None, text: str) -> bool | None:
    return None if own is None else own == _number(text)


def _judge(name: str, pi: Pi) -> tuple[str, bool | None]:
    """Its type, and whether it passes; None if that cannot be told."""
    key, _, value = name.partition("=")
    if name in MODELS:
        model = pi.model.removeprefix("Raspberry Pi ")
        is_known = any(re.match(each, model) for each in MODELS.values())
        fits = bool(re.match(MODELS[name], model))
        return "model", fits if is_known else None
    if key == "board-type":
        return "model", _is(pi.board_type, value)
    if name.startswith("0x"):
        return "serial", _is(pi.serial, name)
    return key, False if name in ("none", "tryboot") else None


class Filters:
    """Those in force. Each replaces the last of its own type."""

    def __init__(self, pi: Pi) -> None:
        self._pi = pi
        self.verdicts: dict[str, bool | None] = {}

    def add(self, name: str) -> None:
        if name == "all":
            self.verdicts.clear()
        else:
            self.verdicts.update([_judge(name, self._pi)])

    def may_pass(self) -> bool:
        return False not in self.verdicts.values()

    def surely_pass(self) -> bool:
        return all(self.verdicts.values())
