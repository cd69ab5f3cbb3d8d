# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs through the hd44780_lcd driver.

    with hd44780_lcd.Display() as lcd:
        lcd.set_row(0, "Hello")

The numbers and structures are those of hd44780_lcd.h, without its HD44780_.
A call that the driver refuses raises OSError.
"""

import ctypes
import enum
import fcntl
import os
from collections.abc import Iterable
from ctypes import c_int32, c_uint8, c_uint32
from typing import TypeVar

MAX_ROWS = 4
INIT_KEEP = 0x01
IOC_MAGIC = 0xC4


class Cap(enum.IntFlag):
    BACKLIGHT = 0x01
    READ_BACK = 0x02
    EIGHT_BIT_BUS = 0x04
    TWO_CONTROLLERS = 0x08


class Mode(enum.IntFlag):
    DISPLAY = 0x01
    CURSOR = 0x02
    BLINK = 0x04
    BACKLIGHT = 0x08
    RIGHT_TO_LEFT = 0x10
    ENTRY_SHIFT = 0x20
    WRAP = 0x40
    SCROLL = 0x80


class CursorFlag(enum.IntFlag):
    HIDDEN_CELLS = 0x01
    ROW_FULL = 0x02
    SCROLL_DUE = 0x04


class Info(ctypes.Structure):
    _fields_ = [("rows", c_uint32), ("columns", c_uint32),
                ("row_cells", c_uint32 * MAX_ROWS), ("glyphs", c_uint32),
                ("glyph_rows", c_uint32), ("capabilities", c_uint32),
                ("reserved", c_uint32 * 7)]


class Cursor(ctypes.Structure):
    _fields_ = [("row", c_int32), ("column", c_int32), ("flags", c_uint32),
                ("reserved", c_uint32)]


class Modes(ctypes.Structure):
    _fields_ = [("mask", c_uint32), ("flags", c_uint32)]


class Shift(ctypes.Structure):
    _fields_ = [("cells", c_int32), ("reserved", c_uint32)]


class Glyph(ctypes.Structure):
    _fields_ = [("code", c_uint32), ("reserved", c_uint32),
                ("rows", c_uint8 * 16)]


_WRITE, _READ = 1, 2
_Argument = TypeVar("_Argument", bound=ctypes.Structure | c_uint32)


def _ioc(number: int, direction: int = 0,
         argument: type[ctypes.Structure | c_uint32] | None = None) -> int:
    size = ctypes.sizeof(argument) if argument else 0
    return direction << 30 | size << 16 | IOC_MAGIC << 8 | number


class Ioc(enum.IntEnum):
    GET_INFO = _ioc(0x00, _READ, Info)
    CLEAR = _ioc(0x01)
    HOME = _ioc(0x02)
    SET_CURSOR = _ioc(0x03, _WRITE, Cursor)
    GET_CURSOR = _ioc(0x04, _READ, Cursor)
    MOVE_CURSOR = _ioc(0x05, _WRITE, Cursor)
    SET_MODE = _ioc(0x06, _WRITE, Modes)
    GET_MODE = _ioc(0x07, _READ, Modes)
    SHIFT = _ioc(0x08, _WRITE, Shift)
    DEFINE_GLYPH = _ioc(0x09, _WRITE, Glyph)
    GET_GLYPH = _ioc(0x0A, _READ | _WRITE, Glyph)
    RELEASE_GLYPH = _ioc(0x0B, _WRITE, c_uint32)
    INIT = _ioc(0x0C, _WRITE, c_uint32)


def _write(fd: int, text: str | bytes) -> None:
    data = text.encode() if isinstance(text, str) else text
    while data:
        data = data[os.write(fd, data):]


class Display:
    """/dev/lcdN and its row files. Rows and columns count from 0."""

    def __init__(self, number: int = 0) -> None:
        self.path = f"/dev/lcd{number}"
        self._file = open(self.path, "r+b", buffering=0)
        try:
            info = self.get_info()
        except OSError:
            self.close()
            raise
        self.rows: int = info.rows
        self.columns: int = info.columns

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._file.close()

    def fileno(self) -> int:
        return self._file.fileno()

    def _call(self, request: Ioc, argument: _Argument) -> _Argument:
        fcntl.ioctl(self, request, argument)
        return argument

    def _row_path(self, row: int) -> str:
        if not 0 <= row < self.rows:
            raise IndexError(f"{self.path} has rows 0 to {self.rows - 1}")
        return f"{self.path}row{row}"

    def write(self, text: str | bytes) -> None:
        """Write at the cursor. Controls and escape sequences act."""
        _write(self.fileno(), text)

    def read(self) -> list[str]:
        """The visible text, a full-width string for each row."""
        self._file.seek(0)
        return self._file.readall().decode().split("\n")[:-1]

    def set_row(self, row: int, text: str) -> None:
        """Replace a row. Tabs align, and a text that is too long scrolls."""
        with open(self._row_path(row), "r+b", buffering=0) as file:
            _write(file.fileno(), text.removesuffix("\n") + "\n")

    def get_row(self, row: int) -> str:
        with open(self._row_path(row), "rb") as file:
            return file.read().decode().removesuffix("\n")

    def get_info(self) -> Info:
        return self._call(Ioc.GET_INFO, Info())

    def clear(self) -> None:
        fcntl.ioctl(self, Ioc.CLEAR)

    def home(self) -> None:
        fcntl.ioctl(self, Ioc.HOME)

    def set_cursor(self, row: int, column: int, flags: int = 0) -> None:
        self._call(Ioc.SET_CURSOR, Cursor(row, column, flags))

    def get_cursor(self) -> Cursor:
        return self._call(Ioc.GET_CURSOR, Cursor())

    def move_cursor(self, down: int, right: int, flags: int = 0) -> None:
        self._call(Ioc.MOVE_CURSOR, Cursor(down, right, flags))

    def set_mode(self, modes: Mode, on: bool = True) -> None:
        """Switch those modes, and leave the others."""
        self._call(Ioc.SET_MODE, Modes(modes, modes if on else 0))

    def get_mode(self) -> Mode:
        return Mode(self._call(Ioc.GET_MODE, Modes()).flags)

    def shift(self, right: int) -> None:
        self._call(Ioc.SHIFT, Shift(right))

    def define_glyph(self, code: int, rows: Iterable[int]) -> None:
        """Set the dots that chr(code) shows: top row first, bit 4 leftmost."""
        self._call(Ioc.DEFINE_GLYPH, Glyph(code, 0, tuple(bytes(rows))))

    def get_glyph(self, code: int) -> list[int]:
        glyph = self._call(Ioc.GET_GLYPH, Glyph(code))
        return list(glyph.rows[:self.get_info().glyph_rows])

    def release_glyph(self, code: int) -> None:
        self._call(Ioc.RELEASE_GLYPH, c_uint32(code))

    def init(self, keep: bool = False) -> None:
        """Start the controller afresh. With keep, draw everything again."""
        self._call(Ioc.INIT, c_uint32(INIT_KEEP if keep else 0))
