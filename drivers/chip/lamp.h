/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_LAMP_H
#define LCD_LAMP_H

#include <linux/types.h>

struct device;
struct lcd_bus;

/**
 * struct lcd_lamp - the backlight
 * @bus: the bus that has its switch, or NULL
 * @gpio: its switch on a GPIO line, or NULL
 * @dimmer: its backlight device, or NULL
 * @on: what it was last set to
 */
struct lcd_lamp {
	struct lcd_bus *bus;
	struct gpio_desc *gpio;
	struct backlight_device *dimmer;
	bool on;
};

static inline bool lcd_lamp_has_switch(const struct lcd_lamp *lamp)
{
	return lamp->bus || lamp->gpio;
}

int lcd_lamp_get(struct lcd_lamp *lamp, struct device *dev, struct lcd_bus *bus);
int lcd_lamp_set(struct lcd_lamp *lamp, bool on, bool force);

#endif
