# SPDX-License-Identifier: GPL-2.0-only
"""Usage: hello.py [CODE]...

A tutorial's program for a backpack at 0x27 on bus 0, or with PINS set, on
those pins. It then runs each CODE, which may use what is defined here.
"""

import os
import sys
import time

if "PINS" in os.environ:
    import RPi.GPIO as GPIO

    RS, E, *DATA = map(int, os.environ["PINS"].split(","))
    GPIO.setmode(GPIO.BCM)
    GPIO.setup([RS, E, *DATA], GPIO.OUT)
else:
    import smbus

    bus = smbus.SMBus(int(os.environ.get("BUS", 0)))


def nibble(rs, value):
    if "PINS" in os.environ:
        GPIO.output([RS, *DATA], [rs, *(value >> bit & 1 for bit in range(4))])
        for e in 1, 0:
            GPIO.output(E, e)
            time.sleep(0.0005)
    else:
        for e in 0, 4, 0:
            bus.write_byte(0x27, value << 4 | 8 | e | rs)


def send(rs, *values):
    for value in values:
        nibble(rs, value >> 4)
        nibble(rs, value & 15)


def show(text, row=0):
    send(0, 0x80 | 0x40 * row)
    send(1, *text.encode("latin-1"))


if "NO_START" not in os.environ:
    send(0, 0x33, 0x32, 0x28, 0x0C, 0x06, 0x01)
    show("Hello")
for code in sys.argv[1:]:
    exec(code)
