/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_MODEL_H
#define LCD_MODEL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "text/geometry.h"
#include "text/rom.h"

/* The oscillator that the datasheets' fixed waits allow for. */
#define LCD_DEFAULT_HZ	190000

struct lcd_controller;

/**
 * struct lcd_variant - how one kind of controller differs from the others
 * @compatible: its name in the device tree
 * @set_up: get into step from any state, and apply &lcd_controller.function
 * @power_on_us: how long its own reset takes
 * @long_us: how long Clear and Home take; 0 if that follows from the oscillator
 * @font_tables: a bit for each ROM that it can select; 0 if it has but one
 * @rom_limit: @font_tables in words
 * @odd_lines: its lines do not have 40 cells, so its display shift is of no use
 */
struct lcd_variant {
	const char *compatible;
	void (*set_up)(struct lcd_controller *ctl);
	unsigned int power_on_us;
	unsigned int long_us;
	unsigned int font_tables;
	const char *rom_limit;
	bool odd_lines;
};

static inline bool lcd_variant_has_rom(const struct lcd_variant *variant, enum lcd_rom rom)
{
	return !variant->font_tables || variant->font_tables & BIT(rom);
}

/**
 * struct lcd_model - what kind of module a display is
 * @variant: its controller
 * @geometry: its size and cell layout
 * @rom: its character ROM
 * @hz: the slowest oscillator to allow for
 * @read_back: the board can safely read it
 */
struct lcd_model {
	const struct lcd_variant *variant;
	struct lcd_geometry geometry;
	enum lcd_rom rom;
	u32 hz;
	bool read_back;
};

#endif
