# SPDX-License-Identifier: GPL-2.0-only
"""As much of RPi.GPIO as the tests use."""

import lgpio

BOARD, BCM, OUT, IN = 10, 11, 0, 1
# By BCM number, from 0
HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11,
          12, 35, 38, 40, 15, 16, 18, 22, 37, 13)
_chip, _mode, _used = lgpio.gpiochip_open(0), None, set()


def setmode(mode):
    global _mode
    _mode = mode


def getmode():
    return _mode


def _bcm(channel):
    return {BOARD: HEADER.index, BCM: int}[_mode](channel)


def _each(value):
    return value if isinstance(value, list) else [value]


def setup(channel, direction, initial=0):
    for gpio in map(_bcm, _each(channel)):
        _used.add(gpio)
        if direction == OUT:
            lgpio.gpio_claim_output(_chip, gpio, initial)
        else:
            lgpio.gpio_claim_input(_chip, gpio)


def output(channel, value):
    for each, level in zip(_each(channel), _each(value)):
        lgpio.gpio_write(_chip, _bcm(each), level)


def input(channel):
    return lgpio.gpio_read(_chip, _bcm(channel))


def cleanup():
    for gpio in _used:
        lgpio.gpio_claim_input(_chip, gpio)
