# SPDX-License-Identifier: GPL-2.0-only
"""Another name that the tutorials have for I2C_LCD_driver."""

from .compat.tutorial import *  # noqa: F401, F403
