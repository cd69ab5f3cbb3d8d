# SPDX-License-Identifier: GPL-2.0-only
"""Debian's RPi.GPIO runs only on a Pi, so this one is made of lgpio."""
