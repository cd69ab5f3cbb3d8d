// SPDX-License-Identifier: GPL-2.0-only
/* The platform driver: binding, numbering and power. */

#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>

#include "core/display.h"
#include "node.h"
#include "user/chardev.h"
#include "user/led.h"

static DEFINE_IDA(numbers);

static bool has_alias(int id)
{
	struct device_node *node;
	char alias[16];

	snprintf(alias, sizeof(alias), "lcd%d", id);
	node = of_find_node_by_path(alias);
	of_node_put(node);
	return node;
}

/* The number in the node's alias, or else the lowest that no alias claims. */
static int take_number(struct device *dev)
{
	int id = of_alias_get_id(dev->of_node, "lcd");

	if (id >= 0)
		return ida_alloc_range(&numbers, id, id, GFP_KERNEL);

	id = ida_alloc(&numbers, GFP_KERNEL);
	while (id >= 0 && has_alias(id)) {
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
		return dev_err_probe(lcd->dev, lcd->id, "cannot get a device number\n");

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
	int error;

	lcd_display_start(lcd);
	error = devm_add_action_or_reset(lcd->dev, unplug, lcd);
	if (error)
		return error;

	if (!lcd->model.ws0010)
		return lcd_display_flush(lcd);

	/* It needs half a second. Let the first writer wait for that, and not the boot. */
	lcd_display_queue(lcd);
	return 0;
}

static int lcd_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct lcd_display *lcd;
	struct lcd_model model;
	int error;

	error = lcd_node_parse(dev, &model);
	if (error)
		return error;

	lcd = lcd_display_create(dev, &model);
	if (!lcd)
		return -ENOMEM;
	platform_set_drvdata(pdev, lcd);

	/* Unbinding undoes these in reverse. */
	error = devm_add_action_or_reset(dev, put_display, lcd) ?:
		lcd_sync_init(&lcd->sync, dev, &model) ?:
		lcd_lamp_get(&lcd->lamp, dev) ?:
		power_on(lcd) ?:
		name_display(lcd) ?:
		lcd_led_register(lcd) ?:
		start(lcd) ?:
		lcd_chardev_register(lcd);
	if (error)
		return error;

	dev_info(dev, "%ux%u display at /dev/lcd%d\n", model.geometry.cols, model.geometry.rows,
		 lcd->id);
	return 0;
}

/* A refresh that the power cut short would leave the text garbled. */
static void lcd_shutdown(struct platform_device *pdev)
{
	lcd_display_stop(platform_get_drvdata(pdev), false);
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

static DEFINE_SIMPLE_DEV_PM_OPS(lcd_pm_ops, lcd_suspend, lcd_resume);

static const struct of_device_id lcd_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_of_match);

static struct platform_driver lcd_driver = {
	.probe = lcd_probe,
	.shutdown = lcd_shutdown,
	.driver = {
		.name = "hd44780_lcd",
		.of_match_table = lcd_of_match,
		.pm = pm_sleep_ptr(&lcd_pm_ops),
	},
};
module_platform_driver(lcd_driver);

MODULE_DESCRIPTION("HD44780 character LCD driver");
MODULE_LICENSE("GPL");
MODULE_VERSION("1.0.0");
