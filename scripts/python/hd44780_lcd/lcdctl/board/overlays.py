# SPDX-License-Identifier: GPL-2.0-only
"""A display on I2C as an overlay in config.txt."""

import re

from ...kinds import KINDS, ON_BACKPACK, Choice, Size
from .config_txt import Config, Overlay
from .i2c import HEADER, Bus

STOCK = "hd44780-i2c-lcd"
# Each overlay of a display on I2C, and its usual address.
ADDRESSES = {"hd44780-pcf8574": 0x27, STOCK: 0x27, "hd44780-mcp23008": 0x20,
             "hd44780-mcp23017": 0x20, "hd44780-aip31068": 0x3E,
             "hd44780-st7032": 0x3E, "hd44780-us2066": 0x3C}

# Their parameters. A dtparam= line with any other is for the Pi itself.
BUS = r"i2c\d|i2c_csi_dsi|i2c-path"
ASKED = (rf"{BUS}|addr|display_\w+|rom|number|mjkdz|five_volts"
         r"|(grove|waveshare|dfrobot)\w*")
CONTROLLER = "ws0010|ks0073|pt6314|cu_u"
OF_SIZE = "split_row|font_5x10|buffer_width|pin_en2"
OF_BOARD = (rf"{CONTROLLER}|pin_(?!en2)\w+|bl_active_low|read_back|contrast"
            "|no_booster|slots")
ANY = f"{ASKED}|{OF_SIZE}|{OF_BOARD}|clock_frequency|greeting"


def _integer(text: str | None) -> int | None:
    try:
        return int(text or "", 0)
    except ValueError:
        return None


def number_of(overlay: Overlay) -> int | None:
    return _integer(overlay.parameters.get("number"))


def place_of(overlay: Overlay) -> tuple[str, int | None]:
    """The name of its bus, and its address."""
    parameters = overlay.parameters
    names = [value if name == "i2c-path" else name
             for name, value in parameters.items() if re.fullmatch(BUS, name)]
    return (names[-1] if names else f"i2c{HEADER}",
            _integer(parameters.get("addr", str(ADDRESSES[overlay.name]))))


def size_of(overlay: Overlay) -> Size:
    return Size(_integer(overlay.parameters.get("display_width")) or 16,
                _integer(overlay.parameters.get("display_height")) or 2)


def displays(config: Config) -> list[Overlay]:
    return [overlay for overlay in config.overlays()
            if overlay.name in ADDRESSES]


def at(config: Config, bus: Bus, address: int) -> list[Overlay]:
    return [overlay for overlay in displays(config)
            if place_of(overlay)[1] == address
            and bus.is_called(place_of(overlay)[0])]


def bus_words(bus: Bus) -> list[str] | None:
    """The parameters that choose it; None if there are none that can."""
    if bus.is_header():
        return []
    # A label will not do: the overlays go by aliases, and a Pi 5's differ.
    return next(([alias if re.fullmatch("i2c[0-6]", alias)
                  else f"i2c-path={alias}"] for alias in bus.aliases()), None)


def _words(choice: Choice, bus: list[str], with_layout: bool) -> list[str]:
    kind, size = choice.kind, choice.size
    words = [kind.overlay_name, f"addr={choice.address:#x}",
             f"display_width={size.columns}", f"display_height={size.rows}",
             kind.parameter]
    if with_layout and size == Size(16, 1):
        words.append("split_row")
    if with_layout and size == Size(40, 4):
        words.append("pin_en2=1")
    if choice.rom and (choice.rom != "a00" or kind.has_own_rom):
        words.append(f"rom={choice.rom}")
    return [*filter(None, words), *bus, f"number={choice.number}"]


def delete(config: Config, overlay: Overlay) -> None:
    config.rewrite(overlay, [], lambda name: bool(re.fullmatch(ANY, name)))


def put(config: Config, choice: Choice, bus: list[str],
        old: Overlay | None) -> None:
    """What the user added to an old line stays, as far as it still fits."""
    if not old:
        config.append("dtoverlay", _words(choice, bus, True))
        return

    goes = [ASKED]
    board = "hd44780-pcf8574" if old.name == STOCK else old.name
    if board != choice.kind.overlay_name:
        goes.append(OF_BOARD)
    elif choice.kind in (KINDS["pcf8574"], *ON_BACKPACK):
        # Only a VFD's node may have a contrast.
        was_so = choice.kind.parameter in old.parameters
        goes.append(CONTROLLER + "|contrast" * (not was_so))
    keeps_layout = size_of(old) == choice.size and any(
        re.fullmatch(OF_SIZE, name) for name in old.parameters)
    if not keeps_layout:
        goes.append(OF_SIZE)
    config.rewrite(old, _words(choice, bus, not keeps_layout),
                   lambda name: bool(re.fullmatch("|".join(goes), name)))


def switch_header_on(config: Config) -> None:
    """For a display that has no overlay to do so."""
    states = [word.partition("=")[2] for line in config.lines if line.counts
              for word in line.words("dtparam")
              if re.fullmatch(r"(i2c|i2c_arm|i2c1)(=.*)?", word)]
    if not states or states[-1] not in ("", "on", "yes", "true", "1"):
        config.append("dtparam", ["i2c_arm=on"])
