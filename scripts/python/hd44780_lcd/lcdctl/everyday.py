# SPDX-License-Identifier: GPL-2.0-only
"""The commands that are a few lines over a method of Display."""

import argparse
import contextlib
import errno
import os
from collections.abc import Iterable, Iterator

from .. import settings
from ..display import Display, Notice
from . import lines
from .errors import Failure, explain, see_doctor

REASONS = {errno.ENOENT: "there is no {}", errno.ENOTTY: "{} is no display",
           errno.EACCES: "you may not change {}",
           errno.EIO: "{} does not answer", errno.ENODEV: "{} has gone"}


@contextlib.contextmanager
def explained(options: argparse.Namespace) -> Iterator[int]:
    """The display that -d names. What goes wrong with it becomes a Failure."""
    number = options.display or 0
    path = settings.device_path(number)
    try:
        yield number
    except (ValueError, IndexError) as error:
        raise Failure(error) from None
    except OSError as error:
        if error.errno == errno.EBUSY and error.filename != path:
            raise Failure(f"{path} has eight notices open") from None
        if error.errno not in REASONS:
            raise
        if error.errno == errno.ENOENT and os.path.exists(path):
            path = error.filename or path
        raise see_doctor(REASONS[error.errno].format(path), number) from None


@contextlib.contextmanager
def opened(options: argparse.Namespace) -> Iterator[Display]:
    kind = Notice if getattr(options, "notice", False) else Display
    with explained(options) as number, kind(number) as lcd:
        yield lcd


@contextlib.contextmanager
def opened_for_pages(options: argparse.Namespace) -> Iterator[Display]:
    """Only a display that is still silent at the end is a failure."""
    with opened(options) as lcd:
        lcd.carry_on = True
        yield lcd
        if getattr(lcd, "report_errors", True):
            os.fsync(lcd)


def given_lines(options: argparse.Namespace, lcd: Display) -> Iterable[str]:
    """From the arguments, or else from standard input."""
    encoding = lcd.encoding
    if options.lines:
        return [lines.argument(line, encoding) for line in options.lines]
    # With none, the display has just been opened in its place.
    if lcd.fileno() == 0:
        raise Failure("there is no text, and no standard input")
    return lines.read(0, encoding)


def show(options: argparse.Namespace) -> None:
    with opened_for_pages(options) as lcd:
        if not lcd.show(given_lines(options, lcd), options.wrap,
                        options.every):
            raise Failure(f"only the first {lcd.rows} row(s) of that fit; "
                          "--every SECONDS turns the pages")


def bar(options: argparse.Namespace) -> None:
    with opened(options) as lcd:
        lcd.bar(options.row, options.percent,
                lines.argument(options.label, lcd.encoding))


def big(options: argparse.Namespace) -> None:
    with opened(options) as lcd:
        lcd.big(lines.argument(options.text, lcd.encoding), options.row,
                options.height)


def notify(options: argparse.Namespace) -> None:
    with opened_for_pages(options) as lcd:
        lcd.notify(given_lines(options, lcd), options.every)


def watch(options: argparse.Namespace) -> None:
    in_place = os.isatty(1)
    with opened(options) as lcd:
        width, up = lcd.columns, ""
        # A character may be wider in a terminal than its one cell.
        edge = f"\x1b[K\x1b[{width + 2}G" * in_place
        for view in lcd.watch():
            light = "" if view.is_lit else "dark"[:width]
            print(up + f"┌{'─' * width}┐",
                  *(f"│{row}{edge}│" for row in view.rows),
                  f"└{light:─>{width}}┘", sep="\n", flush=True)
            up = f"\r\x1b[{lcd.rows + 2}A" * in_place


def clear(options: argparse.Namespace) -> None:
    with opened(options) as lcd:
        lcd.clear()


def light(options: argparse.Namespace) -> None:
    with opened(options) as lcd:
        lcd.light(options.state)


def printable(value: str) -> str:
    return "".join(char if char.isprintable() else ascii(char)[1:-1]
                   for char in value)


def _change(number: int, name: str, value: str) -> None:
    try:
        settings.store(number, name, value)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ERANGE):
            raise
        raise Failure(f"{name} cannot be '{printable(value)[:40]}'; it takes "
                      f"{settings.SETTINGS[name]}") from None


def _save(number: int, name: str, value: str) -> None:
    from .board import rules, system
    from .board.undo import whole_or_not_at_all

    system.need_root("set --save ...")
    with whole_or_not_at_all() as undo:
        undo.push(settings.store, number, name, settings.load(number, name))
        _change(number, name, value)
        try:
            rules.save_setting(number, name, settings.load(number, name), undo)
        except OSError as error:
            raise Failure(explain(error)) from None


def set_(options: argparse.Namespace) -> None:
    with explained(options) as number:
        if not settings.names(number):
            raise FileNotFoundError(errno.ENOENT, "")
        if options.save and options.value is None:
            raise Failure("--save needs a setting and a value")
        if options.name is None:
            for name in settings.names(number):
                print(name, printable(settings.load(number, name)))
        elif options.value is None:
            print(printable(settings.load(number, options.name)))
        else:
            (_save if options.save else _change)(number, options.name,
                                                 options.value)
