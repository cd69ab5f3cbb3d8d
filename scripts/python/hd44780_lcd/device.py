# SPDX-License-Identifier: GPL-2.0-only
"""What sysfs says of a display. Reading it needs no permission."""

import pathlib

from . import settings

SYS = pathlib.Path("/sys")
MISC = SYS / "class/misc"


def tree_strings(path: pathlib.Path) -> list[str]:
    """A property of the device tree; empty if there is none."""
    try:
        return path.read_text(errors="replace").split("\0")[:-1]
    except OSError:
        return []


def tree_numbers(path: pathlib.Path) -> list[int]:
    """The same for a property of cells."""
    data = path.read_bytes() if path.exists() else b""
    return [int.from_bytes(data[at:at + 4]) for at in range(0, len(data), 4)]


def names_of(device: pathlib.Path) -> list[str]:
    """What a device is: by its node, or else by the name it was made with."""
    name = device / "name"
    return (tree_strings(device / "of_node/compatible")
            or (name.read_text().split() if name.exists() else []))


def address_of(client: pathlib.Path) -> int:
    return int(client.name.rpartition("-")[2], 16)


class Device:
    """The display that is /dev/lcdN, whether or not it may be opened."""

    def __init__(self, number: int) -> None:
        self.number = number

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Device) and other.number == self.number

    def __hash__(self) -> int:
        return self.number

    def __repr__(self) -> str:
        return f"Device(number={self.number})"

    @property
    def path(self) -> str:
        return settings.device_path(self.number)

    @property
    def directory(self) -> pathlib.Path:
        """Where its settings are."""
        return pathlib.Path(settings.directory(self.number))

    @property
    def parent(self) -> pathlib.Path:
        """The device that the driver is bound to."""
        return (self.directory / "device").resolve()

    @property
    def client(self) -> pathlib.Path | None:
        """The chip on I2C that it is, or whose GPIO lines it uses."""
        if (self.parent / "subsystem").resolve().name == "i2c":
            return self.parent
        return next(((link / "supplier").resolve() for link
                     in sorted(self.parent.glob("supplier:i2c:*"))), None)

    @property
    def bus(self) -> str:
        """Such as "i2c-1", "spi", "gpio" or "virtual"."""
        if client := self.client:
            return client.parent.name
        if self.parent.name.startswith("hd44780-virtual"):
            return "virtual"
        bus = (self.parent / "subsystem").resolve().name
        return "gpio" if bus == "platform" else bus

    @property
    def address(self) -> int | None:
        client = self.client
        return address_of(client) if client else None

    @property
    def controller(self) -> str:
        from .kinds import controller_of

        return controller_of(self.parent) or "HD44780"

    @property
    def size(self) -> str:
        """Such as "20x4"."""
        return "x".join((self.directory / name).read_text().strip()
                        for name in ("columns", "rows"))

    @property
    def settings(self) -> list[str]:
        """The names of those that it has."""
        return settings.names(self.number)

    def get(self, name: str) -> str:
        return settings.load(self.number, name)

    def set(self, name: str, value: object) -> None:
        settings.store(self.number, name, value)

    def status(self, answers: bool | None) -> dict[str, object]:
        """Only on I2C does a write that works show that anything is there."""
        return {"file": self.path, "size": self.size,
                "controller": self.controller, "bus": self.bus,
                "address": self.address, "rom": self.get("rom"),
                "answers": answers if self.client else None}


def displays() -> dict[int, Device]:
    """Every display, by the N of its /dev/lcdN."""
    numbers = (entry.name[3:] for entry in MISC.glob("lcd*"))
    return {number: Device(number)
            for number in sorted(map(int, filter(str.isdigit, numbers)))}
