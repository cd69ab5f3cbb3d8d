# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs through the hd44780_lcd driver.

    with hd44780_lcd.Display() as lcd:
        lcd.set_row(0, "Hello")

The numbers and structures are those of hd44780_lcd.h, without its HD44780_.
A call that the driver refuses raises OSError.

For programs that were written for another library, see rplcd and
I2C_LCD_driver in this package.
"""

from .abi import (INIT_KEEP, IOC_MAGIC, MAX_ROWS, ROW_MAX, Cap, Cursor,
                  CursorFlag, Glyph, Info, Ioc, Mode, Modes, Row, Shift)
from .device import Device, displays
from .display import Display, Notice

__version__ = "1.3.0"
__all__ = ["INIT_KEEP", "IOC_MAGIC", "MAX_ROWS", "ROW_MAX", "Cap", "Cursor",
           "CursorFlag", "Device", "Display", "Glyph", "Info", "Ioc", "Mode",
           "Modes", "Notice", "Row", "Shift", "displays"]
