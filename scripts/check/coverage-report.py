# SPDX-License-Identifier: GPL-2.0-only
"""Usage: coverage-report.py DIRECTORY

Adds up each guest's counts. Fails unless the lines of the driver that never
ran are those of kunit/unreached.txt.
"""

import collections
import json
import pathlib
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import coverage

TOP = pathlib.Path(__file__).resolve().parents[2]
PACKAGE = TOP / "scripts/python/hd44780_lcd"
UNREACHED = TOP / "kunit/unreached.txt"

# A file, and a line's number
Place = tuple[str, int]


def gcov(guest: pathlib.Path, tree: pathlib.Path) -> Iterator[Any]:
    """What gcov says of each source file."""
    counts = list(guest.rglob("*.gcda"))
    for path in counts:
        shutil.copy(tree / path.relative_to(guest).with_suffix(".gcno"),
                    path.parent)
    if counts:
        said = subprocess.check_output(
            ["aarch64-linux-gnu-gcov", "-b", "--json-format", "-t", *counts])
        for line in said.splitlines():
            yield from json.loads(line)["files"]


def count_driver(out: pathlib.Path) -> tuple[
        collections.Counter[Place], collections.Counter[tuple[Place, int]]]:
    """How often each line ran, and each branch was taken."""
    lines: collections.Counter[Place] = collections.Counter()
    branches: collections.Counter[tuple[Place, int]] = collections.Counter()
    tree = out / "modules"
    for guest in filter(pathlib.Path.is_dir, (out / "counts").iterdir()):
        for file in gcov(guest, tree):
            path = pathlib.Path(file["file"]).resolve()
            for line in file["lines"] if path.is_relative_to(tree) else ():
                place = str(path.relative_to(tree)), line["line_number"]
                lines[place] += line["count"]
                for index, branch in enumerate(line["branches"]):
                    branches[place, index] += branch["count"]
    return lines, branches


def quote(place: Place) -> str:
    """Without its number, which any edit above it would change."""
    name, number = place
    lines = (TOP / name).read_text().splitlines()[:number]
    function = re.findall(r"(?m)^(?=\w).*?(\w+)\(", "\n".join(lines))[-1]
    return f"{name}: {function}(): {lines[-1].strip()}"


def share(what: str, counts: collections.Counter[Any]) -> None:
    ran = sum(map(bool, counts.values()))
    print(f"{what}: {ran} of {len(counts)}, {ran / len(counts):.1%}")


def report_driver(out: pathlib.Path) -> bool:
    lines, branches = count_driver(out)
    share("The driver's lines", lines)
    share("Its branches", branches)
    (out / "branches.txt").write_text("".join(
        f"{quote(place)} (line {place[1]}, branch {index})\n"
        for (place, index), count in sorted(branches.items()) if not count))

    missed = collections.Counter(quote(place) for place in sorted(lines)
                                 if not lines[place])
    listed = collections.Counter(
        line for line in UNREACHED.read_text().splitlines()
        if line and not line.startswith("#"))
    for line in (missed - listed).elements():
        print(f"Never ran: {line}")
    for line in (listed - missed).elements():
        print(f"Need not be in {UNREACHED.name}: {line}")
    return missed == listed


def report_python(out: pathlib.Path) -> None:
    """The guests' lines are added to those that ran on the host."""
    measured = coverage.Coverage(out / "counts/host", source=[str(PACKAGE)])
    measured.load()
    lines: dict[str, set[int]] = {str(path): set()
                                  for path in PACKAGE.rglob("*.py")}
    for path in out.glob("counts/*/python-lines"):
        for name, number in map(str.split, path.read_text().splitlines()):
            lines.get(str(PACKAGE / name), set()).add(int(number))
    measured.get_data().add_lines(lines)
    with open(out / "python.txt", "w") as file:
        percent = measured.report(file=file, show_missing=True,
                                  skip_covered=True)
    print(f"The Python's lines: {percent:.1f}%")


if __name__ == "__main__":
    directory = pathlib.Path(sys.argv[1]).resolve()
    is_accounted_for = report_driver(directory)
    report_python(directory)
    print(f"What never ran is in {directory}/branches.txt and python.txt")
    sys.exit(not is_accounted_for)
