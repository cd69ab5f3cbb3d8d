# SPDX-License-Identifier: GPL-2.0-only
"""What can go wrong, in words for the user."""

import signal

# Each of these is an interrupt.
SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP


class Failure(Exception):
    """Its text is for the user."""


def see_doctor(problem: str, number: int) -> Failure:
    command = f"lcdctl doctor {number}" if number else "lcdctl doctor"
    return Failure(f"{problem}; {command} says why")


def explain(error: Exception) -> str:
    if not isinstance(error, OSError) or not error.strerror:
        return str(error)
    return f"{error.filename}: " * bool(error.filename) + error.strerror
