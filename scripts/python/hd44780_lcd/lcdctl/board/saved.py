# SPDX-License-Identifier: GPL-2.0-only
"""What brings a display back at boot: config.txt on a Pi, else udev."""

import errno
import pathlib
from collections.abc import Collection

from ...kinds import Choice
from . import config_txt, overlays, rules
from .config_txt import Overlay
from .i2c import Bus
from .undo import Undo

# One display, as it is saved: its lines in config.txt, or a file of rules.
Entry = Overlay | pathlib.Path


def file_of(entry: Entry) -> pathlib.Path:
    return entry.line.file if isinstance(entry, Overlay) else entry


def number_of(entry: Entry) -> int | None:
    return (overlays.number_of(entry) if isinstance(entry, Overlay)
            else rules.number_in(entry))


class Saved:
    """All that is saved, as it was when this was made."""

    def __init__(self) -> None:
        self.config = config_txt.find()

    def entries(self) -> list[Entry]:
        return [*(overlays.displays(self.config) if self.config else []),
                *rules.display_files()]

    def at(self, bus: Bus, *addresses: int) -> list[Entry]:
        found: list[Entry] = []
        for address in addresses:
            if self.config:
                found += overlays.at(self.config, bus, address)
            if (file := rules.display_file(bus, address)).exists():
                found.append(file)
        return found

    def forget(self, entries: Collection[Entry], undo: Undo) -> list[str]:
        """Gives what to tell the user, of other edits to config.txt too."""
        report = []
        for entry in entries:
            if not isinstance(entry, Overlay):
                report += rules.delete(entry, undo)
            elif self.config:
                overlays.delete(self.config, entry)
        return report + (self.config.write(undo) if self.config else [])

    def save(self, bus: Bus, choice: Choice, replaced: list[int],
             undo: Undo) -> list[str]:
        """In place of what is saved for its address and those others."""
        config, words = self.config, overlays.bus_words(bus)
        old = self.at(bus, choice.address, *replaced)
        line = next((each for each in old if isinstance(each, Overlay)), None)
        if choice.rom:
            rules.save_setting(choice.number, "rom", None, undo)
        if choice.contrast is not None:
            rules.save_setting(choice.number, "contrast", str(choice.contrast),
                               undo)

        # Where there is an os_prefix, as on Ubuntu, the next kernel comes with
        # a new folder of overlays, which lacks ours.
        if (config and words is not None
                and config.has_overlay(choice.kind.overlay_name)
                and (line or not choice.kind.prefix
                     or not config.value("os_prefix"))):
            overlays.put(config, choice, words, line)
            return (self.forget([each for each in old if each is not line],
                                undo)
                    or [f"{line.line.file if line else config.path} already "
                        "has it."])

        if not choice.kind.prefix:
            raise FileNotFoundError(errno.ENOENT, "it needs its overlay in "
                                    "the boot partition")
        file = rules.display_file(bus, choice.address)
        if config and bus.is_header():
            overlays.switch_header_on(config)
        return (self.forget([each for each in old if each != file], undo)
                + rules.save_display(bus, choice, undo))
