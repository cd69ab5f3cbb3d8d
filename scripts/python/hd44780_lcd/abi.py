# SPDX-License-Identifier: GPL-2.0-only
"""The numbers and structures of hd44780_lcd.h, without its HD44780_."""

import ctypes
import enum
from ctypes import c_int32, c_uint8, c_uint32, c_uint64

MAX_ROWS = 4
ROW_MAX = 4096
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


class Row(ctypes.Structure):
    _fields_ = [("row", c_uint32), ("length", c_uint32), ("text", c_uint64),
                ("reserved", c_uint32 * 2)]


_WRITE, _READ = 1, 2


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
    SET_ROW = _ioc(0x0D, _WRITE, Row)
    GET_ROW = _ioc(0x0E, _READ | _WRITE, Row)
