/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_NODE_H
#define LCD_NODE_H

#include <linux/types.h>

#include "text/charset.h"
#include "text/geometry.h"

struct device;

/**
 * struct lcd_node - what the device tree says of a display
 * @geometry: its size and cell layout
 * @rom: its character ROM
 * @bus_width: data pins
 * @hz: the slowest oscillator to allow for
 * @read_back: the board can safely read it
 * @ws0010: it has the OLED controller
 */
struct lcd_node {
	struct lcd_geometry geometry;
	enum lcd_rom rom;
	unsigned int bus_width;
	u32 hz;
	bool read_back;
	bool ws0010;
};

int lcd_node_parse(struct device *dev, struct lcd_node *node);

#endif
