// SPDX-License-Identifier: GPL-2.0-only
/* The module: a driver for each kind of bus that the kernel has. */

#include <linux/module.h>
#include <linux/platform_device.h>

#include "drivers.h"

module_platform_driver(lcd_platform_driver);

MODULE_DESCRIPTION("HD44780 character LCD driver");
MODULE_LICENSE("GPL");
MODULE_VERSION("1.0.0");
