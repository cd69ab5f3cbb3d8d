// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight as an LED device. Whether it is on is part of the screen, so
 * the LED, ioctl() and the escapes cannot disagree.
 */

#include <linux/device.h>
#include <linux/leds.h>

#include "core/display.h"
#include "led.h"

struct lcd_led {
	struct led_classdev classdev;
	struct lcd_display *lcd;
	char name[32];
};

static int set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct lcd_display *lcd = container_of(led, struct lcd_led, classdev)->lcd;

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
	struct lcd_display *lcd = container_of(led, struct lcd_led, classdev)->lcd;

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

int lcd_led_register(struct lcd_display *lcd)
{
	struct lcd_led *led;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !lcd_lamp_has_switch(&lcd->lamp))
		return 0;

	led = devm_kzalloc(lcd->dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->lcd = lcd;
	snprintf(led->name, sizeof(led->name), "lcd%d::backlight", lcd->id);
	led->classdev.name = led->name;
	led->classdev.max_brightness = LED_ON;
	led->classdev.brightness_set_blocking = set_brightness;
	led->classdev.brightness_get = get_brightness;
	led->classdev.flags = LED_RETAIN_AT_SHUTDOWN;
	return devm_led_classdev_register(lcd->dev, &led->classdev) ?:
	       devm_add_action_or_reset(lcd->dev, close_attributes, &led->classdev);
}
