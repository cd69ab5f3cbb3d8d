/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_NODE_H
#define LCD_NODE_H

#include "chip/model.h"

struct device;

int lcd_node_parse(struct device *dev, struct lcd_model *model);

#endif
