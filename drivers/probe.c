// SPDX-License-Identifier: GPL-2.0-only
/* What binding is on any bus: numbering, power and the files for users. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core/display.h"
#include "probe.h"
#include "user/chardev.h"
#include "user/led.h"

#define SLOW_START_US	100000

#define NUMBER		"hit,device-number"
#define NUMBER_MAX	255

static DEFINE_IDA(numbers);

/* Whether some node asks for @id, by an alias or by itself. */
static bool is_claimed(int id)
{
	struct device_node *node;
	char alias[16];
	u32 number;

	for_each_node_with_property(node, NUMBER)
		if (of_device_is_available(node) && !of_property_read_u32(node, NUMBER, &number) &&
		    number == id)
			break;

	snprintf(alias, sizeof(alias), "lcd%d", id);
	node = node ?: of_find_node_by_path(alias);
	of_node_put(node);
	return node;
}

/* The number that the node asks for, or else the lowest that none claims. */
static int take_number(struct device *dev)
{
	int id = of_alias_get_id(dev->of_node, "lcd");
	u32 number;

	if (device_property_present(dev, NUMBER)) {
		if (device_property_read_u32(dev, NUMBER, &number) || number > NUMBER_MAX)
			return -EINVAL;
		id = number;
	}
	if (id >= 0)
		return ida_alloc_range(&numbers, id, id, GFP_KERNEL);

	id = ida_alloc(&numbers, GFP_KERNEL);
	while (id >= 0 && is_claimed(id)) {
		ida_free(&numbers, id);
		id = ida_alloc_min(&numbers, id + 1, GFP_KERNEL);
	}
	return id;
}

static void free_number(void *data)
{
	struct lcd_display *lcd = data;

	ida_free(&numbers, lcd->id);
}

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

static int name_display(struct lcd_display *lcd)
{
	lcd->id = take_number(lcd->dev);
	if (lcd->id < 0)
		return dev_err_probe(lcd->dev, lcd->id,
				     "alias or %s: must be a free number up to %d\n",
				     NUMBER, NUMBER_MAX);

	return devm_add_action_or_reset(lcd->dev, free_number, lcd);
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
	return lcd->sync.bus->advice ? 0 : error;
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
		lcd_lamp_get(&lcd->lamp, dev, bus) ?:
		power_on(lcd) ?:
		name_display(lcd) ?:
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
