/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_BACKLIGHT_H
#define LCD_BACKLIGHT_H

#include <linux/leds.h>
#include <linux/types.h>

struct lcd_display;

/**
 * struct lcd_backlight - the lamp behind the glass
 * @gpio: its switch, or NULL
 * @dimmer: its backlight device, or NULL
 * @led: @gpio as an LED class device
 * @name: the name of @led
 * @on: what it was last set to
 */
struct lcd_backlight {
	struct gpio_desc *gpio;
	struct backlight_device *dimmer;
	struct led_classdev led;
	char name[32];
	bool on;
};

int lcd_backlight_get(struct lcd_backlight *light, struct device *dev);
int lcd_backlight_set(struct lcd_backlight *light, bool on, bool force);
int lcd_backlight_register_led(struct lcd_display *lcd);

#endif
