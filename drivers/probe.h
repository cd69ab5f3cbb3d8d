/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_PROBE_H
#define LCD_PROBE_H

#include <linux/pm.h>

#include "bus/bus.h"
#include "chip/model.h"

extern const struct dev_pm_ops lcd_pm_ops;

int lcd_probe(struct device *dev, const struct lcd_model *model, struct lcd_bus *bus);
void lcd_shutdown(struct device *dev);

#endif
