# SPDX-License-Identifier: GPL-2.0-only
"""The interface of RPLCD 1.4, for its programs.

    from hd44780_lcd.rplcd import CharLCD

    lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
    lcd.write_string("Hello\\r\\nworld")

CharLCD stands in for the classes of RPLCD.i2c and RPLCD.gpio, and leaves the
same glass and cursor_pos. It shares the display, outlasts a loose wire, and
sends only what changed. It differs in these:

- The driver knows the ROM, so charmap is ignored, and what the ROM lacks is
  drawn. With the default charmap on ROM A00, chr(223) and chr(255) are still
  the degree sign and the block.
- A combining mark takes no cell, and what is spelled out takes several.
- text_align_mode holds after clear(), and with write_shift_mode every
  character shifts.
- Raw instructions work, but for Function Set, which raises ValueError.
- The class for pigpio, with its dimming and contrast, is not there.
"""

from .compat.messages import lacks
from .compat.rplcd import CharLCD, LCDConfig, cleared, cursor

__all__ = ["CharLCD", "LCDConfig", "cleared", "cursor"]


def __getattr__(name: str) -> object:
    raise lacks(__name__, name)
