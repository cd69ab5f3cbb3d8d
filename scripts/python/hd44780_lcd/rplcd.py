# SPDX-License-Identifier: GPL-2.0-only
"""The interface of RPLCD 1.4, for its programs.

    from hd44780_lcd.rplcd import CharLCD

    lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
    lcd.write_string("Hello\\r\\nworld")
"""

from .compat.messages import lacks
from .compat.rplcd import CharLCD, LCDConfig, cleared, cursor

__all__ = ["CharLCD", "LCDConfig", "cleared", "cursor"]


def __getattr__(name: str) -> object:
    raise lacks(__name__, name)
