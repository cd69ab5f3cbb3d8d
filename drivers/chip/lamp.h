/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_LAMP_H
#define LCD_LAMP_H

#include <linux/types.h>

struct device;

/**
 * struct lcd_lamp - the backlight
 * @gpio: its switch, or NULL
 * @dimmer: its backlight device, or NULL
 * @on: what it was last set to
 */
struct lcd_lamp {
	struct gpio_desc *gpio;
	struct backlight_device *dimmer;
	bool on;
};

int lcd_lamp_get(struct lcd_lamp *lamp, struct device *dev);
int lcd_lamp_set(struct lcd_lamp *lamp, bool on, bool force);

#endif
