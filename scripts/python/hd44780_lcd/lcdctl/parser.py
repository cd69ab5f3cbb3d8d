# SPDX-License-Identifier: GPL-2.0-only
"""The commands and their options."""

from __future__ import annotations

import argparse
import re
from collections.abc import Callable, Sequence

from .. import __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

# No argument can hold this, so it marks one that only looks like an option.
NO_OPTION = "\0"
AS_NOTICE = "cover the display for a few seconds, and leave its picture"
PINS = "RS,E,D4,D5,D6,D7[,LIGHT]"


def _formatter(prog: str) -> argparse.HelpFormatter:
    """To find the terminal's width, argparse would load shutil."""
    return argparse.HelpFormatter(prog, width=78)


class Parser(argparse.ArgumentParser):
    def __init__(self, **more: Any) -> None:
        super().__init__(formatter_class=_formatter, **more)

    def error(self, message: str) -> NoReturn:
        message = " ".join(message.replace(NO_OPTION, "").split())
        if message.startswith("unrecognized arguments: -"):
            message += "; if that is text, put -- before it"
        self.exit(2, f"lcdctl: {message}; see {self.prog} --help\n")


def text(word: str) -> str:
    return word.removeprefix(NO_OPTION)


def checked(what: str, convert: Callable[[str], Any],
            is_good: Callable[[Any], object] = lambda _: True
            ) -> Callable[[str], Any]:
    def check(word: str) -> Any:
        try:
            if is_good(value := convert(text(word))):
                return value
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"{text(word)!r} is not {what}")

    return check


def decimal(word: str) -> float:
    return float(word.replace(",", "."))


display = checked("a display, such as 1 or lcd1",
                  lambda word: int(re.sub("^(/dev/)?lcd", "", word)),
                  lambda number: 0 <= number <= 255)
row = checked("a row", int)
percent = checked("a percentage from 0 to 100",
                  lambda word: decimal(word.strip().removesuffix("%")),
                  lambda value: 0 <= value <= 100)
seconds = checked("a number of seconds, up to a day", decimal,
                  lambda value: 0 < value <= 86400)
address = checked("an address in hex, such as 0x27", lambda s: int(s, 16))

Add = Callable[..., argparse.Action]


def _add_pins(add: Add, summary: str) -> None:
    from ..wiring import Wiring

    add("--pins", metavar=PINS, help=summary, type=checked(
        f"{PINS} as different BCM numbers from 0 to 27", Wiring.parse))


def _status(add: Add) -> None:
    """list the displays"""
    add("--json", action="store_true", help="as JSON")


def _show(add: Add) -> None:
    """put a line in each row, and blank the others"""
    add("lines", nargs="*", type=text, metavar="LINE",
        help="tabs align it; the default is standard input")
    add("--wrap", action="store_true",
        help="break a long line at spaces, rather than scroll it")
    add("--every", type=seconds, metavar="SECONDS",
        help="turn the pages, if there are more lines than rows")


def _bar(add: Add) -> None:
    """draw a bar graph in a row"""
    add("row", type=row, metavar="ROW", help="counted from 0")
    add("percent", type=percent, metavar="PERCENT", help="from 0 to 100")
    add("label", nargs="?", default="", type=text, metavar="LABEL",
        help="goes before the bar")
    add("--notice", action="store_true", help=AS_NOTICE)


def _big(add: Add) -> None:
    """draw digits two or four rows high"""
    add("text", type=text, metavar="TEXT", help="digits, spaces and :.-°")
    add("--row", type=row, default=0, help="the top one; the default is 0")
    add("--height", type=int, choices=(2, 4), help="the default is the most")
    add("--notice", action="store_true", help=AS_NOTICE)


def _notify(add: Add) -> None:
    """cover the display with a text for a few seconds"""
    add("lines", nargs="*", type=text, metavar="TEXT",
        help="each starts a row; the default is standard input")
    add("--every", type=seconds, metavar="SECONDS",
        help="turn a long one's pages so often; the default is notice_ms")


def _watch(add: Add) -> None:
    """show in the terminal what the display shows"""


def _clear(add: Add) -> None:
    """erase the display"""


def _light(add: Add) -> None:
    """switch the backlight, dim it, or give it a colour"""
    add("state", type=text, metavar="on|off|PERCENT|COLOUR",
        help="such as 40%%, red, or RRGGBB in hex")


def _set(add: Add) -> None:
    """list, read or change the display's settings"""
    add("name", nargs="?", type=text, metavar="NAME", help="such as idle_ms")
    add("value", nargs="?", type=text, metavar="VALUE")
    add("--save", action="store_true", help="set it at every boot too")


def _run(add: Add) -> None:
    """run a Python program that drives the display's wires itself"""
    add("program", nargs="*", type=text, metavar="COMMAND",
        help="with its arguments; a name that ends in .py runs under python3")
    _add_pins(add, "the program's BCM pins, for a display that is not on them")


def _setup(add: Add) -> None:
    """find a display, attach it or correct it, and offer to make that last;
    each option answers a question that would be asked"""
    from ..kinds import KINDS, ROMS, Size

    switch = argparse.BooleanOptionalAction
    add("--bus", type=int, metavar="N",
        help="look on i2c-N; the default is a Raspberry Pi's header")
    add("--address", type=address, help="only there, such as 0x27")
    _add_pins(add, "it is on these BCM pins of a Raspberry Pi, and not on I2C")
    add("--yes", action="store_true",
        help="agree that the address or the pins may be written to")
    add("--type", choices=KINDS, metavar="TYPE",
        help=f"the backpack or module: {', '.join(KINDS)}")
    add("--size", type=checked("a size, such as 20x4", Size.parse),
        metavar="COLUMNSxROWS", help="such as 20x4")
    add("--rom", choices=ROMS, metavar="ROM",
        help=f"the character set: {', '.join(ROMS)}")
    add("--replace", action=switch,
        help="take the place of displays on that bus that do not answer")
    add("--save", action=switch, help="attach the display at every boot")
    add("--allow", action=switch,
        help="let the user who ran sudo write to the display")


def _remove(add: Add) -> None:
    """detach a display, and delete what was saved for it"""
    add("--yes", action="store_true", help="skip the confirmation")


def _doctor(add: Add) -> None:
    """say why a display is missing or cannot be written, and what to do"""
    add("number", nargs="?", type=display, metavar="N", help="as -d N")


COMMANDS = {describe.__name__[1:]: describe for describe in (
    _status, _show, _bar, _big, _notify, _watch, _clear, _light, _set, _run,
    _setup, _remove, _doctor)}


def make_parser(only: str | None = None) -> Parser:
    """Each command costs time, so one that is known to be meant is alone."""
    def add_display(parser: argparse.ArgumentParser, default: object) -> None:
        parser.add_argument("-d", "--display", type=display, metavar="N",
                            default=default,
                            help="use /dev/lcdN; the default is 0")

    top = Parser(prog="lcdctl", description="Use and set up character LCDs.")
    top.add_argument("--version", action="version",
                     version=f"lcdctl {__version__}")
    add_display(top, None)
    commands = top.add_subparsers(dest="command", required=True,
                                  metavar="COMMAND", prog=top.prog)
    for name in [only] if only else COMMANDS:
        summary = COMMANDS[name].__doc__
        parser = commands.add_parser(name, help=summary, description=summary)
        add_display(parser, argparse.SUPPRESS)
        COMMANDS[name](parser.add_argument)
    return top


def _after_options(words: Sequence[str], start: int) -> int:
    """The place of the next word that is no option, nor an option's value."""
    at = start
    while at < len(words) and words[at][:1] == "-" and words[at] != "--":
        at += 2 if words[at] in ("-d", "--display", "--pins") else 1
    return at


def _is_text(word: str) -> bool:
    """Such as -5°, ---- or -hello, which need no -- before them."""
    return (word.startswith("-") and word != "--" and not re.match(
        r"--[a-zA-Z]|-[a-zA-Z]$|-d=?(/dev/)?(lcd)?\d+$", word))


def parse(words: Sequence[str]) -> argparse.Namespace:
    at = _after_options(words, 0)
    command = words[at] if at < len(words) and words[at] in COMMANDS else None
    # From its name on, all is the program's.
    end = _after_options(words, at + 1) if command == "run" else len(words)
    program = list(words[end:])
    if program[:1] == ["--"]:
        del program[0]
    is_plain = not {"-h", "--help"} & set(words[:at])
    return make_parser(command if is_plain else None).parse_args(
        [NO_OPTION + word if _is_text(word) else word for word in words[:end]]
        + [NO_OPTION + word for word in program])
