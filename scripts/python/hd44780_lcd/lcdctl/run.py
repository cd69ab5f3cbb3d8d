# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run: a program that drives the wires itself, on the driver."""

import errno
import os
import signal
import sys

from ..compat.hooks import DISPLAY_VARIABLE, PINS_VARIABLE
from ..device import displays
from ..wiring import Wiring
from .errors import Failure, see_doctor

SITE = os.path.abspath(f"{__file__}/../../compat/site")


def run(command: list[str], number: int | None, pins: Wiring | None) -> int:
    """Returns only if the command cannot be started, with a shell's status."""
    if not command or not command[0]:
        raise Failure("run needs a program, such as: lcdctl run clock.py")
    if os.path.basename(command[0]) == "sudo":
        raise Failure("sudo would undo it, so put that first: sudo lcdctl run")
    # The program would take the wires, and the driver might come in between.
    if not displays() or number not in (None, *displays()):
        raise see_doctor(f"there is no /dev/lcd{number or 0}", number or 0)

    if command[0].endswith(".py"):
        command = ["python3", *command]
    os.environ["PYTHONPATH"] = os.pathsep.join(
        filter(None, [SITE, os.environ.get("PYTHONPATH")]))
    for name, value in (DISPLAY_VARIABLE, number), (PINS_VARIABLE, pins):
        if value is not None:
            os.environ[name] = str(value)
    # Python ignores these, and a program would inherit that.
    for ignored in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(ignored, signal.SIG_DFL)
    try:
        os.execvp(command[0], command)
    except OSError as error:
        print(f"lcdctl: {command[0]}: {error.strerror}", file=sys.stderr)
        return 127 if error.errno == errno.ENOENT else 126
