# SPDX-License-Identifier: GPL-2.0-only
"""The machine: buses, attaching, config.txt and udev rules."""
