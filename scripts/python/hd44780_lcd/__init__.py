# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs through the hd44780_lcd driver.

    with hd44780_lcd.Display() as lcd:
        lcd.set_row(0, "Hello")

The numbers and structures are those of hd44780_lcd.h, without its HD44780_.
A call that the driver refuses raises OSError.

A program that was written for another library runs under lcdctl run.
"""

from .abi import (INIT_KEEP, IOC_MAGIC, MAX_ROWS, ROW_MAX, Cap, Cursor,
                  CursorFlag, Glyph, Info, Ioc, Mode, Modes, Row, Shift)
from .display import Display, Notice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .device import Device, displays

__version__ = "1.3.0"
__all__ = ["INIT_KEEP", "IOC_MAGIC", "MAX_ROWS", "ROW_MAX", "Cap", "Cursor",
           "CursorFlag", "Device", "Display", "Glyph", "Info", "Ioc", "Mode",
           "Modes", "Notice", "Row", "Shift", "displays"]


def __getattr__(name: str) -> object:
    """Scripts run lcdctl each second, and most of it needs neither."""
    if name not in ("Device", "displays"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import device

    return getattr(device, name)
