# SPDX-License-Identifier: GPL-2.0-only
"""The commands and their options."""

import argparse
import re
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from .. import __version__
from ..kinds import KINDS, ROMS, Size

# No argument can hold this, so it marks one that only looks like an option.
NO_OPTION = "\0"
AS_NOTICE = "cover the display for a few seconds, and leave its picture"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        message = " ".join(message.replace(NO_OPTION, "").split())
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
size = checked("a size, such as 20x4", Size.parse)

Add = Callable[..., argparse.Action]


def _everyday(command: Callable[..., Add]) -> None:
    add = command("status", "list the displays")
    add("--json", action="store_true", help="as JSON")

    add = command("show", "put a line in each row, and blank the others")
    add("lines", nargs="*", type=text, metavar="LINE",
        help="tabs align it; the default is standard input")
    add("--wrap", action="store_true",
        help="break a long line at spaces, rather than scroll it")
    add("--every", type=seconds, metavar="SECONDS",
        help="turn the pages, if there are more lines than rows")

    add = command("bar", "draw a bar graph in a row")
    add("row", type=row, metavar="ROW", help="counted from 0")
    add("percent", type=percent, metavar="PERCENT", help="from 0 to 100")
    add("label", nargs="?", default="", type=text, metavar="LABEL",
        help="goes before the bar")
    add("--notice", action="store_true", help=AS_NOTICE)

    add = command("big", "draw digits two or four rows high")
    add("text", type=text, metavar="TEXT", help="digits, spaces and :.-°")
    add("--row", type=row, default=0, help="the top one; the default is 0")
    add("--height", type=int, choices=(2, 4), help="the default is the most")
    add("--notice", action="store_true", help=AS_NOTICE)

    add = command("notify", "cover the display with a text for a few seconds")
    add("lines", nargs="*", type=text, metavar="TEXT",
        help="each starts a row; the default is standard input")
    add("--every", type=seconds, metavar="SECONDS",
        help="turn a long one's pages so often; the default is notice_ms")
    command("watch", "show in the terminal what the display shows")

    command("clear", "erase the display")
    command("light", "switch the backlight, or give it a colour")(
        "state", type=text, metavar="on|off|COLOUR",
        help="a colour is a name such as red, or RRGGBB in hex")

    add = command("set", "list, read or change the display's settings")
    add("name", nargs="?", type=text, metavar="NAME", help="such as idle_ms")
    add("value", nargs="?", type=text, metavar="VALUE")
    add("--save", action="store_true", help="set it at every boot too")


def _setting_up(command: Callable[..., Add]) -> None:
    switch = argparse.BooleanOptionalAction
    add = command("setup", "find a display on I2C, attach it or correct it, "
                  "and offer to make that last",
                  epilog="Each option answers a question that would be asked.")
    add("--bus", type=int, metavar="N",
        help="look on i2c-N; the default is a Raspberry Pi's header")
    add("--address", type=address, help="only there, such as 0x27")
    add("--yes", action="store_true",
        help="agree that the address may be written to")
    add("--type", choices=KINDS, metavar="TYPE",
        help=f"the backpack or module: {', '.join(KINDS)}")
    add("--size", type=size, metavar="COLUMNSxROWS", help="such as 20x4")
    add("--rom", choices=ROMS, metavar="ROM",
        help=f"the character set: {', '.join(ROMS)}")
    add("--replace", action=switch,
        help="take the place of displays on that bus that do not answer")
    add("--save", action=switch, help="attach the display at every boot")
    add("--allow", action=switch,
        help="let the user who ran sudo write to the display")

    command("remove", "detach a display, and delete what was saved for it")(
        "--yes", action="store_true", help="ask nothing")
    command("doctor", "say why a display is missing or cannot be written, and "
            "what to do")("number", nargs="?", type=display, metavar="N",
                          help="the same as -d N")


def make_parser() -> Parser:
    def add_display(parser: argparse.ArgumentParser, default: object) -> None:
        parser.add_argument("-d", "--display", type=display, metavar="N",
                            default=default,
                            help="use /dev/lcdN; the default is 0")

    def command(name: str, summary: str, **more: Any) -> Add:
        parser = commands.add_parser(name, help=summary, description=summary,
                                     **more)
        add_display(parser, argparse.SUPPRESS)
        return parser.add_argument

    top = Parser(prog="lcdctl", description="Use and set up character LCDs.")
    top.add_argument("--version", action="version",
                     version=f"lcdctl {__version__}")
    add_display(top, None)
    commands = top.add_subparsers(dest="command", required=True,
                                  metavar="COMMAND")
    _everyday(command)
    _setting_up(command)
    return top


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Text such as -5° or ---- needs no -- before it."""
    return make_parser().parse_args(
        [NO_OPTION * bool(re.match(r"-(?!-?[a-zA-Z]|-$)", word)) + word
         for word in arguments])
