# SPDX-License-Identifier: GPL-2.0-only
"""An address on a bus, and attaching a display there with no reboot."""

import contextlib
import os
import pathlib

from ...device import SYS, Device, displays
from ...display import Display
from ...kinds import Choice, Size, controller_of, kind_of
from ...settings import MODULE, OUTDATED
from ..errors import Failure
from . import overlays, system
from .i2c import Bus
from .undo import Undo

PARAMETERS = SYS / f"module/{MODULE}/parameters"
LAYOUT = ("hit,font-5x10", "hit,row-addresses", "hit,split-row",
          "internal-buffer-width")


def overrides(parameter: str) -> dict[str, str]:
    """What the module's "number" or "size" has for each device."""
    if not (PARAMETERS / parameter).exists():
        raise Failure(OUTDATED)
    lines = (PARAMETERS / parameter).read_text().splitlines()
    return dict(line.split("=") for line in lines)


def override(parameter: str, device: str, value: object) -> None:
    """An empty value takes it back."""
    if (PARAMETERS / parameter).exists():
        (PARAMETERS / parameter).write_text(f"{device}={value}")


def unbind(device: pathlib.Path) -> None:
    if (device / "driver").exists():
        (device / "driver/unbind").write_text(device.name)


def answers(device: Device) -> bool:
    with Display(device.number) as lcd:
        return lcd.answers()


class Slot:
    """The device tree's devices cannot be deleted, only unbound and resized.

    Under a stock overlay the display is not the chip at the address, but a
    platform device that uses the chip's GPIO lines.
    """

    def __init__(self, bus: Bus, address: int) -> None:
        self.bus, self.address = bus, address
        self.client = bus.client(address)
        self._settings: dict[str, str] = {}
        self._is_changed = False
        self._overlay: str | None = None
        self._look()

    def _look(self) -> None:
        self.is_in_tree = (self.client / "of_node").exists()
        display = self.display()
        self.target = display.parent if display else self.client
        self.kind = kind_of(self.client)

    def display(self) -> Device | None:
        return next((device for device in displays().values()
                     if device.client == self.client), None)

    def is_usable(self) -> bool:
        """Whether the kernel has nothing there, or a display."""
        return (not self.client.exists() or bool(self.display())
                or bool(controller_of(self.client))
                and not (self.client / "driver").exists())

    def _load_overlay(self, choice: Choice) -> None:
        """For a kind that is several devices, which new_device cannot make."""
        words = overlays.bus_words(self.bus)
        if words is None or not system.is_raspberry_pi():
            raise Failure(f"{choice.kind.description} needs an overlay here: "
                          "see the manual's page on the device tree")
        self.detach()
        override("number", self.target.name, "")
        system.run("dtoverlay", choice.kind.overlay_name,
                   f"addr={self.address:#x}", *words)
        self._overlay = choice.kind.overlay_name
        system.settle()
        self._look()
        if not self.display():
            raise Failure(f"{choice.kind.description} needs the kernel's "
                          "module pinctrl-mcp23s08; see: sudo dmesg")

    def detach(self) -> None:
        if self._overlay:
            for parameter in "number", "size":
                override(parameter, self.target.name, "")
            system.run("dtoverlay", "-r", self._overlay)
            self._overlay = None
            self._look()
        else:
            self._unbind()

    def _unbind(self) -> None:
        if self.is_in_tree:
            unbind(self.target)
        elif self.client.exists():
            (self.bus.path / "delete_device").write_text(f"{self.address:#x}")

    def _make(self, name: str, number: object, size: object) -> None:
        self._is_changed = True
        self._unbind()
        override("number", self.target.name, number)
        override("size", self.target.name, size if self.is_in_tree else "")
        if self.is_in_tree:
            (self.target / "subsystem/drivers_probe").write_text(
                self.target.name)
        else:
            (self.bus.path / "new_device").write_text(
                f"{name} {self.address:#x}")
        # Its rules may yet change the settings.
        system.settle()

    def _apply(self, device: Device, settings: dict[str, str]) -> None:
        for name, value in settings.items():
            # Another kind of display may lack it, or have other values.
            with contextlib.suppress(OSError, ValueError):
                device.set(name, value)

    def borrow(self, undo: Undo) -> None:
        """Call before changing anything there."""
        old = {name: overrides(name).get(self.target.name, "")
               for name in ("number", "size")}
        for parameter, value in old.items():
            undo.push(override, parameter, self.target.name, value)
        if device := self.display():
            self._keep(device, old["size"], undo)
        else:
            undo.push(self.detach)

    def _keep(self, device: Device, size: str, undo: Undo) -> None:
        name = (self.client / "name").read_text().strip()
        owner = os.stat(device.path).st_uid
        self._settings = {key: device.get(key) for key in device.settings}
        with Display(device.number) as lcd:
            rows = [lcd.get_row(row) for row in range(lcd.rows)]

        def give_back() -> None:
            if self._is_changed or not self.display():
                self._make(name, device.number, size)
                system.hand_over(device, owner)
            self._apply(device, self._settings)
            if answers(device):
                with Display(device.number) as lcd:
                    lcd.show(rows)
                undo.leaves(f"{device.path} is set up as it was before, but "
                            "restart the programs that use it")

        undo.push(give_back)

    def _is_laid_out(self, size: Size) -> bool:
        """Whether the node has that size, and says more than is usual."""
        node = self.target / "of_node"
        if not any((node / name).exists() for name in LAYOUT):
            return False
        return size == tuple(
            int.from_bytes((node / f"display-{side}-chars").read_bytes())
            for side in ("width", "height"))

    def attach(self, choice: Choice) -> Device:
        """One that is there already, and is just so, stays."""
        if self._overlay and choice.kind.prefix:
            self.detach()
        if not self.is_in_tree and not choice.kind.prefix:
            self._load_overlay(choice)
        device = self.display()
        if not (device and device.number == choice.number
                and device.size == str(choice.size)
                and (self.is_in_tree or kind_of(self.client) == choice.kind)):
            self._make(choice.device_name(), choice.number,
                       "" if self._is_laid_out(choice.size) else choice.size)
            device = self.display()
            if not device:
                raise Failure(f"the driver did not take a {choice.size} at "
                              f"{self.address:#x}; see: sudo dmesg")
            if choice.kind == self.kind:
                self._apply(device, self._settings)
        if not answers(device):
            light = choice.kind.light
            raise Failure(f"nothing answers at {self.address:#x}"
                          + f", or at {light or 0:#x}," * bool(light)
                          + f" on {self.bus}: check the display's four wires")
        return device
