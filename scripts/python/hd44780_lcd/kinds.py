# SPDX-License-Identifier: GPL-2.0-only
"""The kinds of display, and the names that the driver has for them."""

import pathlib
import re
from collections.abc import Collection
from typing import NamedTuple

from .device import names_of

ROMS = ("a00", "a02", "st0b", "cyrillic", "noritake", "us2066a", "us2066b",
        "us2066c")
# A PCF8574 or MCP230xx, then a PCF8574A.
MCP_ADDRESSES = range(0x20, 0x28)
ADDRESSES = (*MCP_ADDRESSES, *range(0x38, 0x40))
# Most controllers with I2C built in are here, and do not answer a read.
BUILT_IN_ADDRESS = 0x3E


class Size(NamedTuple):
    columns: int
    rows: int

    def __str__(self) -> str:
        return f"{self.columns}x{self.rows}"

    @classmethod
    def parse(cls, text: str) -> "Size":
        columns, rows = text.lower().split("x")
        return cls(int(columns), int(rows))


class Kind(NamedTuple):
    description: str
    prefix: str | None  # of its names for new_device, if it has any
    overlay: str  # without its hd44780-
    sizes: str  # the first is the best for a ruler
    # What its node has: the ends of its "compatible", and properties.
    marks: str
    parameter: str = ""
    addresses: Collection[int] = ADDRESSES
    has_own_rom: bool = False
    light: int | None = None  # the address of its backlight's chip
    controller: str = "HD44780"

    @property
    def is_built_in(self) -> bool:
        return self.overlay in ("aip31068", "st7032", "us2066")

    @property
    def overlay_name(self) -> str:
        return f"hd44780-{self.overlay}"

    def check(self, size: Size) -> str | None:
        if str(size) in self.sizes.split():
            return None
        return (f"with {self.description}, the sizes are {self.sizes}; "
                f"for {size}, describe it in the device tree")

    def ruler_size(self) -> Size:
        return Size.parse(self.sizes.split()[0])


def _on_backpack(description: str, name: str, sizes: str,
                 has_own_rom: bool = False) -> Kind:
    return Kind(description, name, "pcf8574", sizes, f"pcf8574 {name}",
                name.replace("-", "_"), has_own_rom=has_own_rom,
                controller=name.upper())


def _with_light(description: str, name: str, compatible: str,
                light: int) -> Kind:
    return Kind(description, name, "aip31068", "16x2",
                f"aip31068 {compatible}", name.replace("-", "_"),
                [BUILT_IN_ADDRESS], light=light, controller="AiP31068")


# Where two could be meant, the one that is safe for both comes first.
KINDS = {
    "pcf8574": Kind("an LCD on the common backpack", "hd44780", "pcf8574",
                    "40x2 8x1 8x2 16x1 16x2 16x4 20x2 20x4 24x2 40x4",
                    "pcf8574"),
    "mjkdz": Kind("an mjkdz backpack", "hd44780-mjkdz", "pcf8574", "20x4 16x2",
                  "pcf8574 hit,backlight-active-low hit,rs-pin=6", "mjkdz"),
    "mcp23008": Kind("Adafruit's backpack", "hd44780-mcp", "mcp23008",
                     "20x4 16x2", "mcp23008", addresses=MCP_ADDRESSES),
    "plate": Kind("Adafruit's plate with buttons", None, "mcp23017",
                  "20x4 16x2", "mcp23017", addresses=MCP_ADDRESSES),
    "ws0010": _on_backpack("an OLED with a WS0010", "ws0010",
                           "20x4 16x2 20x2", True),
    "ks0073": _on_backpack("a DIP204, or another with a KS0073", "ks0073",
                           "20x4", True),
    "pt6314": _on_backpack("a VFD with a PT6314", "pt6314", "20x2 16x2"),
    "cu-u": _on_backpack("a Noritake CU-U VFD", "cu-u", "20x4 16x2 20x2",
                         True),
    "grove-rgb": _with_light("a Grove RGB, up to v4", "grove-rgb",
                             "grove-lcd-rgb", 0x62),
    "grove-rgb5": _with_light("a Grove RGB v5", "grove-rgb5", "rgb-v5", 0x30),
    "waveshare-rgb": _with_light("a Waveshare RGB, or a DFRobot v1.0",
                                 "waveshare-rgb", "lcd1602-rgb", 0x60),
    "dfrobot": _with_light("a DFRobot v1.1", "dfrobot", "dfrobot,lcd1602",
                           0x6B),
    "dfrobot-rgb2": _with_light("a DFRobot RGB v2", "dfrobot-rgb2", "rgb-v2",
                                0x2D),
    "waveshare": _with_light("a Waveshare of one colour", "waveshare",
                             "waveshare,lcd1602", 0x6B),
    "aip31068": Kind("an AiP31068", "aip31068", "aip31068", "20x4 8x2 16x2",
                     "aip31068", addresses=[BUILT_IN_ADDRESS],
                     controller="AiP31068"),
    "st7032-5v": Kind("an ST7032 whose supply is 5 V", "st7032-5v", "st7032",
                      "20x2 8x2 16x2", "st7032 sitronix,five-volts",
                      "five_volts", [BUILT_IN_ADDRESS], True,
                      controller="ST7032"),
    "st7032": Kind("an ST7032 whose supply is 3.3 V", "st7032", "st7032",
                   "20x2 8x2 16x2", "st7032", "", [BUILT_IN_ADDRESS], True,
                   controller="ST7032"),
    "us2066": Kind("an OLED with a US2066", "us2066", "us2066",
                   "20x2 16x2 20x4", "us2066", "", [0x3C, 0x3D], True,
                   controller="US2066"),
}
# These have another controller behind the common backpack.
ON_BACKPACK = [KINDS[name] for name in ("ws0010", "ks0073", "pt6314", "cu-u")]
BACKPACK_FAMILY = [KINDS["pcf8574"], *ON_BACKPACK]
# The same on a header's pins, which have no second E for a 40x4
PIN_FAMILY = [
    kind._replace(description=kind.description.partition(" on the")[0],
                  prefix=None, overlay="gpio",
                  sizes=kind.sizes.removesuffix(" 40x4"))
    for kind in BACKPACK_FAMILY]


def controller_of(device: pathlib.Path) -> str | None:
    """None if it is no display."""
    for name in names_of(device):
        prefix = re.sub(r"^.*,|-\d+x\d$", "", name)
        if prefix.startswith("hd44780"):
            return "HD44780"
        for kind in KINDS.values():
            if kind.prefix == prefix:
                return kind.controller
    return None


def kind_of(client: pathlib.Path) -> Kind | None:
    """What the kernel has been told is at an address."""
    names, node = names_of(client), client / "of_node"

    def has(mark: str) -> bool:
        name, _, value = mark.partition("=")
        if (node / name).exists():
            held = int.from_bytes((node / name).read_bytes())
            return held == int(value or 0)
        return any(each.removesuffix("a").endswith(name) for each in names)

    def fit(kind: Kind) -> int:
        if not node.exists():
            return kind.prefix in [each.rpartition("-")[0] for each in names]
        marks = kind.marks.split()
        return len(marks) * all(map(has, marks))

    best = max(KINDS.values(), key=fit)
    return best if fit(best) else None


class Choice(NamedTuple):
    """All that is known of a display, but for its bus or its pins."""

    address: int  # on pins, that of E
    kind: Kind
    size: Size
    number: int
    rom: str | None = None
    contrast: int | None = None

    def device_name(self) -> str:
        return f"{self.kind.prefix}-{self.size}"
