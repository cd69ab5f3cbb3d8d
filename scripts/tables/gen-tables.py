#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Print drivers/text/tables.c, made from drivers/text/data/ and the Unicode database.

The result is committed, so that building the module needs no Python.
"""

import pathlib
import sys
import unicodedata
from collections.abc import Iterable
from typing import TypeVar

from fontfile import character, lines, read_font, read_rom

DATA = pathlib.Path(__file__).resolve().parents[2] / "drivers/text/data"
ROMS = ("a00", "a02", "st0b", "cyrillic", "st7032", "ks0073")
# The blocks of the scripts that a ROM or a built-in glyph can show.
BLOCKS = ((0x00A0, 0x04FF), (0x1E00, 0x1FFF), (0x2100, 0x22FF),
          (0x3041, 0x30FF))

# As enum lcd_harm
ACCENT, SHAPE, SENSE = range(3)
# Letters that lose more than an accent in their plain form, and can still be read.
READABLE = "БбВвЗзКкМмНнТтУЧчЬьЄєÆæŒœßẞÞþÐðĲĳ"

T = TypeVar("T")


def decompositions() -> dict[str, str]:
    """Canonical decompositions, one step each."""
    found = {}
    for first, last in BLOCKS:
        for char in map(chr, range(first, last + 1)):
            parts = unicodedata.decomposition(char)
            if parts and "<" not in parts and not unicodedata.combining(char):
                found[char] = "".join(chr(int(p, 16)) for p in parts.split())
    return found


def with_equivalents(table: dict[str, T]) -> dict[str, T]:
    """Add the characters that are another name for one in the table."""
    return {char: table[same] for char, same in decompositions().items()
            if same in table} | table


def plain_forms() -> dict[str, str]:
    plain = {char: same for char, same in decompositions().items()
             if len(same) == 1}
    for char, parts in decompositions().items():
        if "\u0338" in parts:  # without its stroke it would mean the opposite
            plain[char] = "?"
    for code in range(0x21, 0x7F):  # full-width ASCII
        plain[chr(code + 0xFEE0)] = chr(code)
    for code in range(0x3041, 0x3097):  # hiragana as katakana
        plain[chr(code)] = chr(code + 0x60)
    for _, words in lines(DATA / "plain.txt"):
        stand_in, *chars = map(character, words)
        plain.update(dict.fromkeys(chars, stand_in))

    # The driver follows these chains, so each one must end.
    step = {char: parts[0] for char, parts in decompositions().items()} | plain
    for char in step:
        seen = set()
        while char in step:
            if char in seen:
                sys.exit(f"plain.txt: {char!r} falls back to itself")
            seen.add(char)
            char = step[char]
    return plain


def script(char: str) -> str:
    return unicodedata.name(char).split()[0] if char.isalpha() else ""


def harm(char: str, plain: str) -> int:
    """What a reader loses in seeing the plain form."""
    category = unicodedata.category(char)
    if plain == "?" or char == "\\" or category == "No":
        return SENSE
    if char in READABLE:
        return SHAPE
    if script(char) in ("CYRILLIC", "GREEK"):
        return ACCENT if script(plain) == script(char) else SENSE
    return SHAPE if category[0] == "S" else ACCENT


def capitals() -> dict[str, str]:
    """Greek and Cyrillic in capitals, where Greek keeps only its diaeresis."""
    found = {}
    for code in (*range(0x370, 0x500), *range(0x1F00, 0x2000)):
        char = text = chr(code)
        if script(char) == "GREEK":
            text = "".join(c for c in unicodedata.normalize("NFD", char)
                           if c == "\u0308" or not unicodedata.combining(c))
        capital = unicodedata.normalize("NFC", text.upper())
        if len(capital) == 1 and capital != char and char.isalpha():
            found[char] = capital
    return found


def zero_width() -> list[tuple[int, int]]:
    ranges: list[tuple[int, int]] = []
    for code in range(0x80, 0xE01F0):
        skin_tone = 0x1F3FB <= code <= 0x1F3FF
        category = unicodedata.category(chr(code))
        if skin_tone or category in ("Cc", "Cf", "Me", "Mn"):
            if ranges and ranges[-1][1] == code - 1:
                ranges[-1] = ranges[-1][0], code
            else:
                ranges.append((code, code))
    return ranges


def array(declaration: str, rows: Iterable[Iterable[int]], digits: int,
          per_line: int) -> None:
    items = ["{ " + ", ".join(f"0x{n:0{digits}x}" for n in row) + " },"
             for row in rows]
    print(f"\n{declaration} = {{")
    for start in range(0, len(items), per_line):
        print("\t" + " ".join(items[start:start + per_line]))
    print("};")


def table(kind: str, name: str, rows: Iterable[tuple[int, ...]],
          per_line: int = 4) -> None:
    array(f"const struct {kind} {name}[]", sorted(rows), 4, per_line)
    print(f"\nconst size_t {name}_count = ARRAY_SIZE({name});")


def print_roms() -> None:
    for name in ROMS:
        rom = read_rom(DATA / f"rom-{name}.txt")
        own = {chars[0]: code for code, chars in rom.items()}
        alike = {char: code for code, chars in rom.items() for char in chars}
        array(f"static const struct lcd_rom_entry rom_{name}[]",
              sorted((ord(char), code, char not in own) for char, code
                     in with_equivalents(alike | own).items()), 2, 3)
    print("\nconst struct lcd_rom_table lcd_roms[LCD_ROM_COUNT] = {")
    for name in ROMS:
        print(f"\t[LCD_ROM_{name.upper()}] = "
              f"{{ rom_{name}, ARRAY_SIZE(rom_{name}) }},")
    print("};")


def main() -> None:
    print("// SPDX-License-Identifier: GPL-2.0-only\n"
          "/* Generated by \"make tables\" from data/ and Unicode "
          f"{unicodedata.unidata_version}. Do not edit. */\n\n"
          "#include <linux/kernel.h>\n\n#include \"tables.h\"")
    print_roms()
    print_glyphs()
    print_plain_forms()
    print_spellings()
    table("lcd_pair", "lcd_capitals",
          ((ord(char), ord(to)) for char, to in capitals().items()))
    table("lcd_composition", "lcd_compositions",
          (tuple(map(ord, char + parts))
           for char, parts in decompositions().items() if len(parts) == 2), 3)
    table("lcd_range", "lcd_zero_width", zero_width())


if __name__ == "__main__":
    main()
