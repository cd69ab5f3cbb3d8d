# SPDX-License-Identifier: GPL-2.0-only
"""The class lcd of the Raspberry Pi tutorials, for their programs.

    from hd44780_lcd import I2C_LCD_driver

    display = I2C_LCD_driver.lcd()
    display.lcd_display_string("21" + chr(223) + "C", 2)
"""

from .compat.messages import lacks
from .compat.tutorial import *  # noqa: F401, F403


def __getattr__(name: str) -> object:
    raise lacks(__name__, name)
