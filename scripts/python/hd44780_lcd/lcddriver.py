# SPDX-License-Identifier: GPL-2.0-only
"""Another name that the tutorials have for I2C_LCD_driver."""

from .compat.messages import lacks
from .compat.tutorial import *  # noqa: F401, F403


def __getattr__(name: str) -> object:
    raise lacks(__name__, name)
