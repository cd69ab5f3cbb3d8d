# SPDX-License-Identifier: GPL-2.0-only
"""Which display a program for another library means."""

import errno

from ..device import displays


def choose(address: int | None = None, port: int | None = None,
           on_i2c: bool = True) -> int:
    """The one at that address, on that bus if several are; else the first."""
    found = displays()
    fits = [device for device in found.values()
            if address in (None, device.address)]
    if not fits:
        there = ", ".join(
            f"{device.path} is on {device.bus}"
            + f" at {device.address or 0:#x}" * bool(device.address)
            for device in found.values())
        raise OSError(errno.ENODEV, "the driver has no display"
                      + f" at {address or 0:#x}" * (address is not None)
                      + f"; {there or 'sudo lcdctl setup attaches one'}")
    return min(fits, key=lambda device: (
        bool(device.client) != on_i2c, device.bus != f"i2c-{port}")).number
