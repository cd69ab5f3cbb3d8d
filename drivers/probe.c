// SPDX-License-Identifier: GPL-2.0-only
/* What binding is on any bus: power and the files for users. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core/display.h"
#include "node.h"
#include "number.h"
#include "probe.h"
#include "user/chardev.h"
#include "user/led.h"

#define SLOW_START_US	100000

static void put_display(void *lcd)
{
	lcd_display_put(lcd);
}

/* Stays in balance with the regulator, even after a failure. */
static int set_power(struct lcd_display *lcd, bool on)
{
	int error;

	if (!lcd->vdd || on == lcd->powered)
		return 0;

	error = on ? regulator_enable(lcd->vdd) : regulator_disable(lcd->vdd);
	if (!error)
		lcd->powered = on;
	return error;
}

static void power_off(void *lcd)
{
	set_power(lcd, false);
}

static void unplug(void *lcd)
{
	lcd_display_unplug(lcd);
}

static int power_on(struct lcd_display *lcd)
{
	struct regulator *vdd = devm_regulator_get_optional(lcd->dev, "vdd");
	int error;

	if (vdd == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(vdd))
		return dev_err_probe(lcd->dev, PTR_ERR(vdd), "vdd-supply: must be a regulator\n");

	lcd->vdd = vdd;
	error = set_power(lcd, true);
	if (error)
		return dev_err_probe(lcd->dev, error, "vdd-supply: cannot switch it on\n");

	return devm_add_action_or_reset(lcd->dev, power_off, lcd);
}

static int greet(struct lcd_display *lcd)
{
	static const char name[] = "hit,greeting";
	const char *text;

	if (!device_property_present(lcd->dev, name))
		return 0;
	if (device_property_read_string(lcd->dev, name, &text))
		return bad_node(lcd->dev, "%s: must be a string\n", name);
	return lcd_display_greet(lcd, text);
}

static int start(struct lcd_display *lcd)
{
	const struct lcd_variant *variant = lcd->model.variant;
	int error;

	lcd_display_start(lcd);
	error = devm_add_action_or_reset(lcd->dev, unplug, lcd);
	if (error)
		return error;

	/* Let the first writer wait for a slow starter, and not the boot. */
	if (variant->power_on_us + variant->settle_us >= SLOW_START_US) {
		lcd_display_queue(lcd);
		return 0;
	}

	/* A display that may be plugged in later has logged its absence, and that is all. */
	error = lcd_display_flush(lcd);
	return lcd->sync.bus->hotplug ? 0 : error;
}

int lcd_probe(struct device *dev, const struct lcd_model *model, struct lcd_bus *bus)
{
	struct lcd_display *lcd;
	int error;

	lcd = lcd_display_create(dev, model, bus);
	if (!lcd)
		return -ENOMEM;
	dev_set_drvdata(dev, lcd);

	/* Unbinding undoes these in reverse. */
	error = devm_add_action_or_reset(dev, put_display, lcd) ?:
		greet(lcd) ?:
		lcd_lamp_get(&lcd->sync.lamp, dev, bus) ?:
		power_on(lcd) ?:
		lcd_number_take(lcd) ?:
		lcd_led_register(lcd) ?:
		start(lcd) ?:
		lcd_chardev_register(lcd);
	if (error)
		return error;

	dev_info(dev, "%ux%u display at /dev/lcd%d\n", model->geometry.cols, model->geometry.rows,
		 lcd->id);
	return 0;
}

void lcd_shutdown(struct device *dev)
{
	lcd_display_shut_down(dev_get_drvdata(dev));
}

static int lcd_resume(struct device *dev)
{
	struct lcd_display *lcd = dev_get_drvdata(dev);
	int error = set_power(lcd, true);

	/* Even after a failure: if the supply does come on, a refresh finds it. */
	lcd_display_start(lcd);
	lcd_display_queue(lcd);
	return error;
}

static int lcd_suspend(struct device *dev)
{
	struct lcd_display *lcd = dev_get_drvdata(dev);
	int error;

	lcd_display_stop(lcd, true);
	error = set_power(lcd, false);
	if (error)
		lcd_resume(dev);
	return error;
}

const struct dev_pm_ops lcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(lcd_suspend, lcd_resume)
};
