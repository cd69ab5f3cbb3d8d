# SPDX-License-Identifier: GPL-2.0-only
"""Lines of text from a stream, however it was saved, in constant memory."""

import codecs
import contextlib
import functools
import os
import re
import sys
from collections.abc import Iterator

from .errors import Failure

CHUNK = 4096
LINE_MAX = 65536
# What decoding leaves of a byte that is not UTF-8
STRAY = "[\udc80-\udcff]"


@functools.cache
def _warn_of_guess() -> None:
    print("lcdctl: the text is not UTF-8, so it is taken for Windows-1252; if "
          "that is wrong, set encoding or use iconv", file=sys.stderr)


def _mended(line: str, encoding: str) -> str:
    """What is not UTF-8 is as the driver would take it, with that setting."""
    if line.isascii() or not re.search(STRAY, line):
        return line
    if encoding != "utf-8":
        with contextlib.suppress(LookupError):
            return line.encode(errors="surrogateescape").decode(
                "latin-1" if encoding == "raw" else encoding, "replace")
    _warn_of_guess()
    return re.sub(STRAY, lambda byte: byte[0].encode(
        errors="surrogateescape").decode("cp1252", "replace"), line)


def argument(text: str, encoding: str = "utf-8") -> str:
    """Whatever the locale made of its bytes."""
    return _mended(os.fsencode(text).decode(errors="surrogateescape"),
                   encoding)


def _pieces(fd: int) -> Iterator[str]:
    data = os.read(fd, CHUNK)
    if data in (b"\xfe", b"\xff"):
        data += os.read(fd, CHUNK)
    if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        decoder = codecs.getincrementaldecoder("utf-16")("replace")
    else:
        decoder = codecs.getincrementaldecoder("utf-8-sig")("surrogateescape")
    while data:
        yield decoder.decode(data)
        data = os.read(fd, CHUNK)
    yield decoder.decode(b"", final=True)


def read(fd: int, encoding: str = "utf-8") -> Iterator[str]:
    rest, after_return = "", False
    for piece in filter(None, _pieces(fd)):
        if "\0" in piece:
            raise Failure("the input has a zero byte, so it is binary, or "
                          "UTF-16 with no byte-order mark")
        *lines, rest = re.split(
            r"\r\n|\r|\n", rest + piece.removeprefix("\n" * after_return))
        after_return = piece.endswith("\r")
        yield from (_mended(line, encoding) for line in lines)
        if len(rest) > LINE_MAX:
            raise Failure(f"the input has a line of over {LINE_MAX} "
                          "characters")
    if rest:
        yield _mended(rest, encoding)
