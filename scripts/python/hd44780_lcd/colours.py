# SPDX-License-Identifier: GPL-2.0-only
"""A backlight, with its colour and its brightness."""

import pathlib
import re
from collections.abc import Sequence

from .abi import Cap, Mode
from .calls import Calls
from .device import SYS, Device

Colour = tuple[int, int, int]
NAMES = {"white": "ffffff", "red": "ff0000", "green": "00ff00",
         "blue": "0000ff", "yellow": "ffff00", "cyan": "00ffff",
         "magenta": "ff00ff", "orange": "ff6000", "purple": "8000ff",
         "pink": "ff4080"}


def parse(colour: str | Sequence[int]) -> Colour:
    """From a name, "#ff8000", "255,128,0" or three numbers."""
    levels = colour
    if isinstance(colour, str):
        text = NAMES.get(colour.lower(), colour).removeprefix("#")
        if re.fullmatch("[0-9a-fA-F]{6}", text):
            levels = bytes.fromhex(text)
        elif re.fullmatch(r"\d{1,3}(, ?\d{1,3}){2}", text):
            levels = list(map(int, text.split(",")))
    if len(levels) != 3 or any(level not in range(256) for level in levels):
        raise ValueError(f"{colour!r} is no colour, such as #ff8000, "
                         f"255,128,0 or one of: {' '.join(NAMES)}")
    return int(levels[0]), int(levels[1]), int(levels[2])


def led(device: Device) -> pathlib.Path:
    return SYS / f"class/leds/lcd{device.number}::backlight"


def plate_leds(device: Device) -> list[pathlib.Path]:
    """The green and the blue of Adafruit's plate. Its backlight is the red."""
    leds = device.parent.with_name(device.parent.name.replace("plate", "leds"))
    return [path / "brightness" for name in ("green", "blue")
            for path in leds.glob(f"leds/lcd:{name}:backlight*")]


def dimmer(device: Device) -> pathlib.Path | None:
    """The folder with its brightness, if that has more than two levels."""
    for folder in device.parent / "backlight", led(device):
        most = folder / "max_brightness"
        if most.exists() and int(most.read_text()) > 1:
            return folder
    return None


def files(device: Device) -> list[pathlib.Path]:
    """Those that setting a colour or a brightness writes to."""
    own = (led(device) / "brightness", led(device) / "multi_intensity",
           device.parent / "backlight/brightness")
    return [*filter(pathlib.Path.exists, own), *plate_leds(device)]


class Backlight:
    """That of an open display. On the plate it is three LEDs."""

    def __init__(self, lcd: Calls) -> None:
        self._lcd, self._device = lcd, Device(lcd.number)
        self._others = plate_leds(self._device)

    def _intensity(self) -> pathlib.Path:
        path = led(self._device) / "multi_intensity"
        if not path.exists():
            raise ValueError(f"the light of {self._lcd.path} has no colours")
        return path

    def get_colour(self) -> Colour:
        if self._others:
            switches = [Mode.BACKLIGHT in self._lcd.get_mode(),
                        *(int(path.read_text()) for path in self._others)]
            return parse([255 if on else 0 for on in switches])
        return parse([min(int(level), 255) for level
                      in self._intensity().read_text().split()])

    def set_colour(self, colour: str | Sequence[int]) -> None:
        levels = parse(colour)
        if self._others:
            # Each is only on or off.
            red, *rest = (level > max(levels) // 3 for level in levels)
            for path, on in zip(self._others, rest):
                path.write_text(str(int(on)))
            self._lcd.set_mode(Mode.BACKLIGHT, red)
        else:
            self._intensity().write_text(" ".join(map(str, levels)))

    def get_brightness(self) -> int:
        if Mode.BACKLIGHT not in self._lcd.get_mode():
            return 0
        if not (folder := dimmer(self._device)):
            return 100
        level, most = (int((folder / name).read_text())
                       for name in ("brightness", "max_brightness"))
        return max(round(100 * level / most), min(level, 1))

    def set_brightness(self, percent: float) -> None:
        if not 0 <= percent <= 100:
            raise ValueError(f"a brightness is from 0 to 100, not {percent:g}")
        if percent and (folder := dimmer(self._device)):
            most = int((folder / "max_brightness").read_text())
            level = max(round(percent * most / 100), 1)
            (folder / "brightness").write_text(str(level))
        elif percent not in (0, 100):
            raise ValueError(f"the light of {self._lcd.path} cannot be dimmed;"
                             " the overlay parameter pin_pwm is for that")
        self.set("on" if percent else "off")

    def set(self, state: str | Sequence[int]) -> None:
        if not self._lcd.get_info().capabilities & Cap.BACKLIGHT:
            raise ValueError(f"{self._lcd.path} has no switch for its light")
        switch = state.lower() if isinstance(state, str) else ""
        switch = {"0": "off", "1": "on"}.get(switch, switch)
        if match := re.fullmatch(r"(\d+(?:\.\d*)?) ?%", switch):
            self.set_brightness(float(match[1]))
            return
        if switch not in ("on", "off"):
            self.set_colour(state)
        elif self._others and (switch == "off" or not any(self.get_colour())):
            self.set_colour((255, 255, 255) if switch == "on" else (0, 0, 0))
        if not self._others:
            self._lcd.set_mode(Mode.BACKLIGHT, switch != "off")
