// SPDX-License-Identifier: GPL-2.0-only
/* The lamp behind the glass: a switch, a dimmer, a chip of its own, or several. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>

#include "bus/gpio.h"
#include "lamp.h"

static_assert(LCD_COLOURS == LCD_PRIMARIES);

static int set_chip(const struct lcd_light *chip, const struct lcd_backlight *light)
{
	u8 levels[LCD_COLOURS] = {};

	for (int i = 0; light->on && i < LCD_COLOURS; i++)
		levels[i] = DIV_ROUND_UP(light->colour[i] * light->level, U8_MAX);
	return chip->kind->set(chip, levels);
}

int lcd_lamp_set(struct lcd_lamp *lamp, const struct lcd_backlight *light)
{
	int error;

	if (!lamp->stale && !memcmp(light, &lamp->shown, sizeof(*light)))
		return 0;

	if (lamp->bus)
		lamp->bus->lit = light->on;
	error = gpiod_direction_output(lamp->gpio, light->on);
	if (!error && lamp->chip)
		error = set_chip(lamp->chip, light);
	if (!error && light->on != lamp->shown.on)
		error = (light->on ? backlight_enable : backlight_disable)(lamp->dimmer);
	if (!error)
		lamp->shown = *light;
	lamp->stale = error;
	return error;
}

int lcd_lamp_get(struct lcd_lamp *lamp, struct device *dev, struct lcd_bus *bus)
{
	lamp->bus = bus->has_lamp ? bus : NULL;
	lamp->chip = bus->light;

	if (gpiod_count(dev, "backlight") > 1)
		return dev_err_probe(dev, -EINVAL,
				     "backlight-gpios: must have 1 entry, or be left out\n");
	lamp->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_ASIS);
	if (IS_ERR(lamp->gpio))
		return dev_err_probe(dev, PTR_ERR(lamp->gpio),
				     "backlight-gpios: must be a free GPIO line\n");
	lcd_gpio_depend(dev, lamp->gpio);

	lamp->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(lamp->dimmer))
		return dev_err_probe(dev, PTR_ERR(lamp->dimmer),
				     "backlight: must point to a backlight device\n");
	return 0;
}
