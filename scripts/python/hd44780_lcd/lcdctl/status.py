# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl status: what displays there are."""

import json

from ..device import Device, displays
from .board import place, saved
from .board.saved import Saved
from .errors import see_doctor

ANSWERS = {True: "answers", False: "does not answer", None: "not asked"}


def _describe(device: Device, everything: Saved | None) -> dict[str, object]:
    answers = None
    if device.client:
        try:
            answers = place.answers(device)
        except PermissionError:
            pass
    entries = list(filter(saved.is_sure,
                          everything.of(device) if everything else []))
    where = (str(saved.file_of(entries[0])) if entries else "device tree"
             if (device.parent / "of_node").exists() else None)
    facts = device.status(answers) | {"saved": where}
    if entries and (size := saved.size_of(entries[0])) != device.size:
        facts["saved_size"] = size
    return facts


def _line(facts: dict[str, object]) -> str:
    address, answers = facts["address"], facts["answers"]
    where = f"saved in {facts['saved']}" if facts["saved"] else "not saved"
    if size := facts.get("saved_size"):
        where += f", but as a {size}"
    return "  ".join(map(str, [
        facts["file"], facts["size"], facts["controller"],
        f"{facts['bus']} {address:#x}" if address else facts["bus"],
        f"ROM {facts['rom']}",
        ANSWERS[None if answers is None else bool(answers)], where]))


def run(number: int | None, as_json: bool) -> None:
    try:
        everything = Saved()
    except PermissionError:
        everything = None
    found = [_describe(device, everything) for device in displays().values()
             if number in (None, device.number)]
    if as_json:
        print(json.dumps(found, indent=2))
    elif found:
        print(*map(_line, found), sep="\n")
    if not found and (number is not None or not as_json):
        raise see_doctor(f"there is no /dev/lcd{number or 0}", number or 0)
