# SPDX-License-Identifier: GPL-2.0-only
"""As much of lgpio as the tests use, on the emulator's gpiochip by gpiod.

Debian does not have the real one.
"""

import gpiod
from gpiod.line import Direction, Value

_requests, _groups = {}, {}


def gpiochip_open(chip):
    return chip << 16


def _claim(handle, gpio, **settings):
    config = {gpio: gpiod.LineSettings(**settings)}
    if gpio in _requests:
        _requests[gpio].reconfigure_lines(config)
    else:
        _requests[gpio] = gpiod.request_lines(f"/dev/gpiochip{handle >> 16}",
                                              config)
    return 0


def gpio_claim_output(handle, gpio, level=0, lFlags=0):
    return _claim(handle, gpio, direction=Direction.OUTPUT,
                  output_value=Value(level))


def gpio_claim_input(handle, gpio, lFlags=0):
    return _claim(handle, gpio, direction=Direction.INPUT)


def gpio_write(handle, gpio, level):
    _requests[gpio].set_value(gpio, Value(int(bool(level))))


def gpio_read(handle, gpio):
    return _requests[gpio].get_value(gpio).value


def group_claim_output(handle, gpio, levels=None, lFlags=0):
    _groups[gpio[0]] = gpio
    for each in gpio:
        gpio_claim_output(handle, each)


def group_claim_input(handle, gpio, lFlags=0):
    for each in gpio:
        gpio_claim_input(handle, each)


def group_write(handle, gpio, group_bits, group_mask=None):
    for bit, each in enumerate(_groups[gpio]):
        gpio_write(handle, each, group_bits >> bit & 1)


def group_read(handle, gpio):
    return [len(_groups[gpio]), sum(gpio_read(handle, each) << bit for bit,
                                    each in enumerate(_groups[gpio]))]
