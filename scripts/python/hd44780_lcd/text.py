# SPDX-License-Identifier: GPL-2.0-only
"""How text takes up cells, and how it breaks into rows and pages."""

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator

# From here on, 256 characters are the codes of the controller.
CODES = 0xF000
VOICING_MARKS = "\u3099\u309a"
# Unicode would spell these out, but the driver gives each a single cell.
WHOLE = "¼½¾ĲĳĿŀŉ℃℉№™…″‴‶"

# These are compiled when they are first needed.
_ESCAPE = (r"\x1b(\[[0-?]*[ -/]*[@-~]|[]PX^_][^\a\x1b]*\a?"
           r"|[ -/]*[0-~]|)")
_PICTOGRAPH = "[\u2190-\u2bff\U0001f000-\U0001faff]"
# An emoji sequence or a flag, with its first character in a group.
_EMOJI = (f"({_PICTOGRAPH})(?:[\ufe0f\U0001f3fb-\U0001f3ff]"
          f"|\u200d{_PICTOGRAPH})+"
          "|([\U0001f1e6-\U0001f1ff])[\U0001f1e6-\U0001f1ff]")


def _takes_no_cell(char: str) -> bool:
    return (char > "\a" and char not in VOICING_MARKS
            and unicodedata.category(char) in ("Cc", "Cf", "Me", "Mn"))


def _spelled(char: str) -> str:
    """The characters that the driver shows for this one, a cell for each."""
    apart = unicodedata.normalize("NFD", char)
    if apart[-1] in VOICING_MARKS:
        return apart
    form = unicodedata.normalize("NFKC", char)
    if "\u2460" <= char <= "\u2793" and unicodedata.category(char) == "No":
        return form if form != char else f"{unicodedata.numeric(char):g}"
    if len(form) == 1 or char in WHOLE or any(map(_takes_no_cell, form)):
        return char
    return form


def cells(text: str) -> str:
    """The same text, with exactly one character for each cell."""
    if text.isascii() and text.isprintable():
        return text
    text = re.sub(_EMOJI, r"\1\2", unicodedata.normalize("NFC", text))
    result, was_spelled = "", False
    for char in itertools.filterfalse(_takes_no_cell, text):
        form = _spelled(char)
        # 33 and a spelled-out third must not make 331/3.
        if ((form != char or was_spelled) and form[0].isdigit()
                and (result[-1:].isdigit()
                     or was_spelled and result.endswith("."))):
            result += " "
        result += form
        was_spelled = form != char
    return result


def plain(text: str) -> str:
    """One line with no escape sequence, and a space for each tab."""
    if text.isprintable():
        return text
    return re.sub(r"[\t\n\f\r]", " ", re.sub(_ESCAPE, "", text))


def wrap(line: str, columns: int) -> Iterator[str]:
    """Rows that break at spaces, or within a word that is longer than one."""
    line = plain(line)
    row = cells(line).rstrip(" ")
    if len(row) <= columns:
        yield row
        return

    row = ""
    for word in map(cells, filter(None, line.split(" "))):
        if row and len(row) + 1 + len(word) <= columns:
            row += " " + word
            continue
        if row:
            yield row
        while len(word) > columns:
            cut = columns - (word[columns] in VOICING_MARKS and columns > 1)
            yield word[:cut]
            word = word[cut:]
        row = word
    yield row


def rows_of(lines: Iterable[str], columns: int | None) -> Iterator[str]:
    """With columns, the lines are wrapped."""
    for line in lines:
        for part in re.split(r"\r?\n", line.removesuffix("\n")):
            yield from wrap(part, columns) if columns else [part]


def pages(lines: Iterable[str], rows: int,
          columns: int | None = None) -> Iterator[list[str]]:
    """At least one page."""
    parts = rows_of(lines, columns)
    yield list(itertools.islice(parts, rows))
    while page := list(itertools.islice(parts, rows)):
        yield page


def growing_pages(lines: Iterable[str], rows: int,
                  columns: int | None) -> Iterator[tuple[int, list[str]]]:
    """A page's number and what there is of it, with each row that comes."""
    page: list[str] = []
    for count, row in enumerate(rows_of(lines, columns)):
        page = [*page, row] if count % rows else [row]
        yield count // rows, page
