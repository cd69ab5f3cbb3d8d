# SPDX-License-Identifier: GPL-2.0-only
"""Which line of a port, or pin of a header, each signal is on."""

import pathlib
from typing import NamedTuple

from .device import Device, tree_numbers
from .kinds import kind_of

HEADER_PINS = 28
ACTIVE_LOW = 1  # among a GPIO line's flags


class Wiring(NamedTuple):
    rs: int
    enables: tuple[int, ...]
    data: tuple[int, ...]  # DB4 to DB7, or DB0 to DB7
    light: int | None = None
    rw: int | None = None
    light_is_inverted: bool = False

    @classmethod
    def parse(cls, text: str) -> "Wiring":
        """From BCM numbers: RS, E, four or eight for data, and the light."""
        pins = list(map(int, text.split(",")))
        if (len(pins) not in (6, 7, 10, 11) or len(set(pins)) < len(pins)
                or not all(0 <= pin < HEADER_PINS for pin in pins)):
            raise ValueError(text)
        light = pins.pop() if len(pins) % 2 else None
        return cls(pins[0], (pins[1],), tuple(pins[2:]), light)

    def __str__(self) -> str:
        """As parse() takes it."""
        pins = self.rs, self.enables[0], *self.data, self.light
        return ",".join(str(pin) for pin in pins if pin is not None)

    def lines(self) -> list[int]:
        every = self.rs, *self.enables, *self.data, self.light, self.rw
        return [line for line in every if line is not None]


USUAL = {"pcf8574": Wiring(0, (2,), (4, 5, 6, 7), 3, 1),
         "mjkdz": Wiring(6, (4,), (0, 1, 2, 3), 7, 5, True),
         "mcp23008": Wiring(1, (2,), (3, 4, 5, 6), 7)}


def of_gpios(device: pathlib.Path) -> Wiring | None:
    """Of a device whose node has GPIO lines, each a chip, offset and flags."""
    rs, enables, data, light, rw = (
        tree_numbers(device / f"of_node/{name}-gpios")
        for name in ("rs", "enable", "data", "backlight", "rw"))
    if len(rs) != 3:
        return None
    # A light on another chip is not among these wires.
    light = light if light[:1] == rs[:1] else []
    return Wiring(rs[1], tuple(enables[1::3]), tuple(data[1::3]),
                  light[1] if light else None, rw[1] if rw else None,
                  bool(light and light[2] & ACTIVE_LOW))


def on_header(device: Device) -> Wiring | None:
    """None unless it is on the board's own pins, with no expander between."""
    if device.client or any(device.parent.glob("supplier:spi:*")):
        return None
    return of_gpios(device.parent)


def with_dimmer(device: Device, wired: Wiring) -> Wiring:
    """The pin of a pwm-gpio that dims the light counts as the light's."""
    chip = tree_numbers(device.parent / "of_node/rs-gpios")[:1]
    for path in device.parent.glob(
            "backlight/device/supplier:platform:*/supplier/of_node/gpios"):
        line = tree_numbers(path)
        if wired.light is None and line[:1] == chip:
            return wired._replace(light=line[1],
                                  light_is_inverted=bool(line[2] & ACTIVE_LOW))
    return wired


def on_backpack(device: Device) -> Wiring:
    """As the driver has it: what the node leaves out is as usual, if free."""
    if wiring := of_gpios(device.parent):
        return wiring
    kind, node = kind_of(device.parent), device.parent / "of_node"
    usual = USUAL["pcf8574"]
    if kind:
        usual = USUAL.get(kind.parameter) or USUAL[kind.overlay]
    rs, enables, data, light, rw = (
        tree_numbers(node / f"hit,{name}") for name
        in ("rs-pin", "enable-pins", "data-pins", "backlight-pin", "rw-pin"))
    enables = enables or list(usual.enables)
    if device.size == "40x4" and len(enables) == 1 and usual.rw is not None:
        enables.append(usual.rw)
    rs, data = rs or [usual.rs], data or list(usual.data)

    def optional(given: list[int], bit: int | None) -> int | None:
        if given:
            return given[0]
        return None if bit in rs + enables + data + light + rw else bit

    return Wiring(rs[0], tuple(enables), tuple(data),
                  optional(light, usual.light), optional(rw, usual.rw),
                  usual.light_is_inverted
                  or (node / "hit,backlight-active-low").exists())
