# SPDX-License-Identifier: GPL-2.0-only
"""Usage: python-module.py header     print C that checks the module
       python-module.py            try each call on the emulator
"""

import ctypes
import errno
import subprocess
import sys

import hd44780_lcd as module
from hd44780_lcd import Cap, CursorFlag, Display, Ioc, Mode

STRUCTURES = {"info": module.Info, "cursor": module.Cursor,
              "mode": module.Modes, "shift": module.Shift,
              "glyph": module.Glyph}


def print_assertions():
    """The C compiler checks these; the caller, that none is left out."""
    facts = {f"HD44780_{name}": getattr(module, name)
             for name in ("MAX_ROWS", "INIT_KEEP", "IOC_MAGIC")}
    for prefix, members in (("CAP", Cap), ("MODE", Mode), ("IOC", Ioc),
                            ("CURSOR", CursorFlag)):
        for member in members:
            name = member.name.replace("EIGHT_", "8")
            facts[f"HD44780_{prefix}_{name}"] = member.value
    for name, structure in STRUCTURES.items():
        struct = f"struct hd44780_{name}"
        facts[f"sizeof({struct})"] = ctypes.sizeof(structure)
        for field, _ in structure._fields_:
            place = getattr(structure, field)
            facts[f"offsetof({struct}, {field})"] = place.offset
            facts[f"sizeof((({struct} *)0)->{field})"] = place.size

    print("#include <stddef.h>\n#include <hd44780_lcd.h>")
    for fact, value in facts.items():
        print(f'_Static_assert({fact} == {value}, "");')


def glass():
    return subprocess.check_output(["lcdview", "codes"]).decode().strip("\n")


def try_calls():
    with Display() as lcd:
        assert (lcd.columns, lcd.rows) == (16, 2)
        assert lcd.get_info().capabilities == Cap.BACKLIGHT
        lcd.init()
        lcd.define_glyph(3, [1, 2, 31])
        assert lcd.get_glyph(3) == [1, 2, 31, 0, 0, 0, 0, 0]
        lcd.set_cursor(1, 4)
        lcd.move_cursor(-1, -2)
        lcd.write("a\3")
        assert (lcd.get_cursor().row, lcd.get_cursor().column) == (0, 4)
        lcd.set_row(1, "Ж\tend")
        assert lcd.get_row(1) == "Ж\tend"
        assert lcd.read() == ["  a\3" + 12 * " ", "Ж" + 12 * " " + "end"]
        lcd.shift(-1)
        lcd.init(keep=True)
        assert glass() == " a@|            end"
        lcd.home()
        lcd.set_row(1, "")
        assert glass() == "  a@|"

        lcd.set_mode(Mode.DISPLAY | Mode.WRAP, False)
        assert lcd.get_mode() == Mode.BACKLIGHT | Mode.SCROLL
        assert glass() == "|"
        lcd.set_mode(Mode.DISPLAY | Mode.WRAP)
        lcd.clear()
        assert glass() == "|"

        lcd.release_glyph(3)
        for call, code in ((lambda: lcd.get_glyph(3), errno.ENOENT),
                           (lambda: lcd.set_cursor(2, 0), errno.EINVAL),
                           (lambda: lcd.set_row(2, "x"), None)):
            try:
                call()
            except (OSError, IndexError) as error:
                assert getattr(error, "errno", None) == code
            else:
                raise AssertionError("a bad call went through")


if sys.argv[1:]:
    print_assertions()
else:
    try_calls()
