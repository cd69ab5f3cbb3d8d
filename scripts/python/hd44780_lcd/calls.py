# SPDX-License-Identifier: GPL-2.0-only
"""The system calls of /dev/lcdN."""

from __future__ import annotations

import ctypes
import errno
import fcntl
import io
import os
import re
from collections.abc import Iterable
from ctypes import c_uint32

from . import settings
from .abi import (INIT_KEEP, ROW_MAX, Cursor, Glyph, Info, Ioc, Mode, Modes,
                  Row, Shift)
from .text import CODES

# Loading typing would take a tenth of a command's time.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Self, TypeVar

    _Argument = TypeVar("_Argument", bound=ctypes.Structure | c_uint32)


def _encode(text: str, encoding: str) -> bytes:
    """As the display's setting has it, with ? for what that lacks."""
    if encoding == "raw":
        codes = {CODES + code: code for code in range(256)}
        return text.translate(codes).encode("latin-1", "replace")
    try:
        return text.encode(encoding, "replace")
    except LookupError:
        return text.encode("ascii", "replace")


def _shortened(line: bytes) -> bytes:
    """To what the driver takes. That is far more than it keeps of a line."""
    if len(line) > ROW_MAX:
        line = re.split(rb"[\n\r\f]", line.rstrip(b"\r\n"))[-1]
    if len(line) > ROW_MAX:
        line = re.sub(rb"[\xc0-\xff][\x80-\xbf]{0,2}\Z", b"", line[:ROW_MAX])
    return line


class Calls:
    """/dev/lcdN. Rows and columns count from 0.

    With carry_on, no call raises because the display does not answer. The
    driver keeps each change either way, and shows it when it can.
    """

    _SUFFIX, _ACCESS = "", "r+b"

    def __init__(self, number: int = 0, *, carry_on: bool = False) -> None:
        self.carry_on = carry_on
        self.number = number
        self.path = settings.device_path(number) + self._SUFFIX
        self._file = io.FileIO(self.path, self._ACCESS)
        try:
            info = self.get_info()
        except OSError:
            self.close()
            raise
        self.rows: int = info.rows
        self.columns: int = info.columns

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._file.close()

    def fileno(self) -> int:
        return self._file.fileno()

    def _is_passed_over(self, error: OSError) -> bool:
        return self.carry_on and error.errno == errno.EIO

    def _call(self, request: Ioc, argument: _Argument) -> _Argument:
        try:
            fcntl.ioctl(self, request, argument)
        except OSError as error:
            if not self._is_passed_over(error):
                raise
        return argument

    def _encoded(self, text: object) -> bytes:
        if isinstance(text, (bytes, bytearray, memoryview)):
            return bytes(text)
        string = str(text)
        return _encode(string, "ascii" if string.isascii()
                       else settings.load(self.number, "encoding"))

    def _check_row(self, row: int) -> None:
        if not 0 <= row < self.rows:
            raise IndexError(f"{self.path} has rows 0 to {self.rows - 1}, "
                             f"and no row {row}")

    def _call_row(self, request: Ioc, row: int, data: bytes) -> bytes:
        self._check_row(row)
        buffer = ctypes.create_string_buffer(data)
        try:
            done = self._call(request,
                              Row(row, len(data), ctypes.addressof(buffer)))
        except OSError as error:
            if error.errno == errno.ENOTTY:
                raise OSError(errno.ENOSYS, settings.OUTDATED) from None
            raise
        return buffer.raw[:done.length]

    def write(self, text: object) -> None:
        """Write at the cursor. Controls and escape sequences act."""
        data = self._encoded(text)
        try:
            while data:
                data = data[os.write(self.fileno(), data):]
        except OSError as error:
            if not self._is_passed_over(error):
                raise

    def read(self) -> list[str]:
        """The visible text, a full-width string for each row."""
        self._file.seek(0)
        return self._file.readall().decode().split("\n")[:-1]

    def set_row(self, row: int, text: object) -> None:
        """Replace a row. Tabs align, and a text that is too long scrolls."""
        self._call_row(Ioc.SET_ROW, row, _shortened(self._encoded(text)))

    def get_row(self, row: int) -> str:
        return self._call_row(Ioc.GET_ROW, row, bytes(ROW_MAX)).decode()

    def get_info(self) -> Info:
        return self._call(Ioc.GET_INFO, Info())

    def clear(self) -> None:
        self._call(Ioc.CLEAR, c_uint32())

    def home(self) -> None:
        self._call(Ioc.HOME, c_uint32())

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
