# SPDX-License-Identifier: GPL-2.0-only
"""The kinds of property that a Display has."""

from . import settings
from .abi import Mode
from .calls import Calls


class _Property:
    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name


class Switch(_Property):
    """One of the modes."""

    def __init__(self, mode: Mode, doc: str) -> None:
        super().__init__(doc)
        self.mode = mode

    def __get__(self, lcd: Calls, owner: type) -> bool:
        return self if lcd is None else self.mode in lcd.get_mode()

    def __set__(self, lcd: Calls, on: bool) -> None:
        # "off" and (0, 5) are true, and neither means on.
        if on not in (False, True):
            raise TypeError(f"{self.name} is True or False, not {on!r}")
        lcd.set_mode(self.mode, bool(on))


class _Setting(_Property):
    """The file of the same name in sysfs."""

    def load(self, lcd: Calls) -> str:
        if self.name not in settings.names(lcd.number):
            raise AttributeError(f"{lcd.path} has no {self.name}")
        return settings.load(lcd.number, self.name)

    def __set__(self, lcd: Calls, value: int | str) -> None:
        settings.store(lcd.number, self.name, value)


class Number(_Setting):
    def __get__(self, lcd: Calls, owner: type) -> int:
        return self if lcd is None else int(self.load(lcd))


class Text(_Setting):
    def __get__(self, lcd: Calls, owner: type) -> str:
        return self if lcd is None else self.load(lcd)
