/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_BACKPACK_H
#define LCD_BACKPACK_H

#include "bus/port.h"
#include "chip/model.h"

struct lcd_port *lcd_backpack_parse(struct device *dev, const struct lcd_port_kind *kind,
				    struct lcd_model *model);

#endif
