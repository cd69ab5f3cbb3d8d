# SPDX-License-Identifier: GPL-2.0-only
"""The questions, and finding out what a display is."""
