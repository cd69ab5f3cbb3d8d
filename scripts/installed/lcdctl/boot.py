# SPDX-License-Identifier: GPL-2.0-only
"""Making a display last: config.txt on a Raspberry Pi, udev elsewhere."""

import itertools
import pathlib
import re

import system
from i2c import Bus
from kinds import Choice, Size
from system import Undo

BOOT = (pathlib.Path("/boot/firmware"), pathlib.Path("/boot"))
RULES = pathlib.Path("/etc/udev/rules.d")
BUS_PARAMETERS = [f"i2c{number}" for number in range(7)]
# Each overlay of a display on I2C, the stock one too, and its usual address.
OVERLAYS = {"hd44780-pcf8574": 0x27, "hd44780-i2c-lcd": 0x27,
            "hd44780-mcp23008": 0x20, "hd44780-aip31068": 0x3E,
            "hd44780-st7032": 0x3E}
# What a dtparam= line after one of them may set. Others are for the Pi itself.
PARAMETER = re.compile(r"addr|display_\w+|buffer_width|rom|split_row|font_5x10"
                       r"|clock_frequency|number|ws0010|ks0073|pin_\w+|mjkdz"
                       r"|bl_active_low|read_back|contrast|no_booster")


def overlay_line(choice: Choice, label: str) -> str:
    """At its longest this has 97 characters, and the firmware takes 98."""
    words = [choice.kind.overlay, f"addr={choice.address:#x}",
             f"display_width={choice.size.columns}",
             f"display_height={choice.size.rows}", choice.kind.parameter]
    if choice.size == Size(16, 1):
        words.append("split_row")
    if choice.size == Size(40, 4):
        words.append("pin_en2=1")
    if choice.rom and choice.rom != "a00":
        words.append(f"rom={choice.rom}")
    if label != "i2c1":
        words.append(label)
    return "dtoverlay=" + ",".join(filter(None, words))


def settings(line: str, key: str) -> list[tuple[str, str]]:
    """The names and values on a line of that key."""
    match = re.match(rf"\s*{key}\s*=([^#]*)", line)
    words = re.split("[,:]", match[1].strip()) if match else []
    return [(name, value)
            for name, _, value in (word.partition("=") for word in words)]


def continues(line: str) -> bool:
    found = settings(line, "dtparam")
    return bool(found) and all(PARAMETER.fullmatch(name) for name, _ in found)


def place(overlay: list[tuple[str, str]]) -> tuple[str, int] | None:
    """The bus and address that an overlay puts a display at, if it does."""
    if not overlay or overlay[0][0] not in OVERLAYS:
        return None
    parameters = dict(overlay[1:])
    labels = [name for name in parameters if name.startswith("i2c")]
    try:
        address = int(parameters.get("addr", str(OVERLAYS[overlay[0][0]])), 0)
    except ValueError:
        return None
    return labels[-1] if labels else "i2c1", address


def edited(config: str, new: str, places: set[tuple[str, int]]) -> str:
    """Without the displays at those places, and with a line for every Pi."""
    lines = re.findall(r".*\n|.+", config)
    kept: list[str] = []
    while lines:
        line = lines.pop(0)
        more = list(itertools.takewhile(continues, lines))
        overlay = settings(line, "dtoverlay")
        for text in more if overlay else []:
            overlay += settings(text, "dtparam")
        if place(overlay) in places:
            del lines[:len(more)]
        else:
            kept.append(line)

    end = "\r\n" if "\r\n" in config else "\n"
    if kept and not kept[-1].endswith("\n"):
        kept[-1] += end
    sections = [line.strip() for line in kept if line.lstrip().startswith("[")]
    if sections and not sections[-1].startswith("[all]"):
        kept.append("[all]" + end)
    return "".join(kept) + new + end


def save_in_config(config: pathlib.Path, label: str, choice: Choice,
                   replaced: list[int], undo: Undo) -> str:
    old = config.read_bytes()
    places = {(label, address) for address in (choice.address, *replaced)}
    line = overlay_line(choice, label)
    new = edited(old.decode("latin-1"), line, places).encode("latin-1")
    if new == old:
        return f"{config} already has: {line}"

    backups = (config.with_name(f"{config.name}.lcdctl{number or ''}")
               for number in itertools.count())
    backup = next(path for path in backups if not path.exists())
    system.replace_file(backup, old, undo)
    system.replace_file(config, new, undo)
    return f"Added to {config}, which was saved as {backup}:\n  {line}"


def rule_file(bus: Bus, address: int) -> pathlib.Path:
    adapter = re.sub(r"[^\w.]+", "-", f"{bus.path.parent.name} {bus.name}")
    return RULES / f"61-hd44780-lcd-{adapter}-{address:x}.rules"


def save_as_rule(bus: Bus, choice: Choice, undo: Undo) -> str:
    """A bus may get another number, so the rule goes by its device."""
    path = f"/{bus.path.parent.relative_to(system.SYS)}/i2c-*"
    name = re.sub(r'["*?\[\]|\\]', "?", bus.name)
    rules = ["# Made by lcdctl setup. Delete this file to undo it.",
             f'ACTION=="add", DEVPATH=="{path}", ATTR{{name}}=="{name}", '
             f'ATTR{{new_device}}="{choice.device_name()} '
             f'{choice.address:#x}"']
    if choice.rom:
        rules.append(f'ACTION=="add", SUBSYSTEM=="misc", TEST=="rom", DEVPATH'
                     f'=="{path}-{choice.address:04x}/*", '
                     f'ATTR{{rom}}="{choice.rom}"')

    file = rule_file(bus, choice.address)
    system.replace_file(file, "\n".join(rules + [""]).encode(), undo)
    return f"Wrote {file}."


def save(bus: Bus, choice: Choice, replaced: list[int], undo: Undo) -> str:
    """Gives what to tell the user."""
    for address in replaced:
        file = rule_file(bus, address)
        if file.exists():
            undo.callback(file.write_bytes, file.read_bytes())
            file.unlink()

    label = next(filter(bus.has_label, BUS_PARAMETERS), None)
    for boot in BOOT:
        if (label and system.is_raspberry_pi()
                and (boot / "config.txt").exists()
                and (boot / f"overlays/{choice.kind.overlay}.dtbo").exists()):
            return save_in_config(boot / "config.txt", label, choice, replaced,
                                  undo)
    return save_as_rule(bus, choice, undo)
