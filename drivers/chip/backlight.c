// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight. Whether it is on is part of the screen, so the LED device,
 * ioctl() and the escapes cannot disagree.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "core/display.h"

/* @force is for a GPIO expander that may have missed a write, or lost its state. */
int lcd_backlight_set(struct lcd_backlight *light, bool on, bool force)
{
	int error = 0;

	if (force || on != light->on)
		error = gpiod_direction_output(light->gpio, on);
	if (!error && on != light->on)
		error = on ? backlight_enable(light->dimmer) : backlight_disable(light->dimmer);
	if (!error)
		light->on = on;
	return error;
}

static int set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct lcd_display *lcd = container_of(led, struct lcd_display, backlight.led);

	/* The LED core switches off an LED that it unregisters, but the display is gone by then. */
	if (lcd_display_lock(lcd))
		return 0;
	lcd_screen_set_mode(&lcd->screen, HD44780_MODE_BACKLIGHT, brightness);
	lcd_display_unlock(lcd);

	/* A trigger has nobody to tell of a failure, which is logged anyway. */
	lcd_display_flush(lcd);
	return 0;
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct lcd_display *lcd = container_of(led, struct lcd_display, backlight.led);

	return READ_ONCE(lcd->screen.mode) & HD44780_MODE_BACKLIGHT ? LED_ON : LED_OFF;
}

/*
 * The LED core stops the blink timer before it removes the LED's attributes. A
 * trigger that is set in between would leave the timer running in freed memory.
 */
static void close_attributes(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

int lcd_backlight_register_led(struct lcd_display *lcd)
{
	struct lcd_backlight *light = &lcd->backlight;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !light->gpio)
		return 0;

	snprintf(light->name, sizeof(light->name), "%s::backlight", lcd->name);
	light->led.name = light->name;
	light->led.max_brightness = LED_ON;
	light->led.brightness_set_blocking = set_brightness;
	light->led.brightness_get = get_brightness;
	light->led.flags = LED_RETAIN_AT_SHUTDOWN;
	return devm_led_classdev_register(lcd->dev, &light->led) ?:
	       devm_add_action_or_reset(lcd->dev, close_attributes, &light->led);
}

int lcd_backlight_get(struct lcd_backlight *light, struct device *dev)
{
	light->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_ASIS);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio),
				     "backlight-gpios: must be a free GPIO line\n");

	light->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(light->dimmer))
		return dev_err_probe(dev, PTR_ERR(light->dimmer),
				     "backlight: must point to a backlight device\n");
	return 0;
}
