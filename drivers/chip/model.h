/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_MODEL_H
#define LCD_MODEL_H

#include <linux/types.h>

#include "text/geometry.h"
#include "text/rom.h"

/* The oscillator that the datasheets' fixed waits allow for. */
#define LCD_DEFAULT_HZ	190000

/**
 * struct lcd_model - what kind of module a display is
 * @geometry: its size and cell layout
 * @rom: its character ROM
 * @hz: the slowest oscillator to allow for
 * @read_back: the board can safely read it
 * @ws0010: it has the OLED controller
 */
struct lcd_model {
	struct lcd_geometry geometry;
	enum lcd_rom rom;
	u32 hz;
	bool read_back;
	bool ws0010;
};

#endif
