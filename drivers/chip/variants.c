// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of controller, and how each is started. */

#include "controller.h"
#include "instructions.h"
#include "variants.h"

#define FIRST_NIBBLE_US		4100
#define SECOND_NIBBLE_US	100

#define WS0010_CYRILLIC		BIT(1)	/* in FUNCTION_SET */
#define WS0010_TEXT_POWER_ON	0x17
#define WS0010_RESYNC_ZEROS	5

static void instruct(struct lcd_controller *ctl, u8 instruction)
{
	lcd_controller_send(ctl, false, instruction);
}

static u8 function_set(const struct lcd_controller *ctl)
{
	return FUNCTION_SET |
	       (ctl->bus->width == 8 ? FUNCTION_8BIT : 0) |
	       (ctl->function.two_lines ? FUNCTION_TWO_LINES : 0) |
	       (ctl->function.tall ? FUNCTION_TALL : 0);
}

/* From 8-bit mode, whatever the bus's width. */
static void set_function(struct lcd_controller *ctl, u8 set)
{
	if (ctl->bus->width == 4)
		lcd_controller_pulse(ctl, FUNCTION_SET, 0);
	instruct(ctl, set);
}

/*
 * Get into step from 8-bit mode, 4-bit mode or half-way through a byte. In the
 * last case the first pulse completes an unknown instruction, which may be Home.
 */
static void hd44780_set_up(struct lcd_controller *ctl)
{
	u8 set = function_set(ctl);

	/* An 8-bit bus carries the line mode too, so a lit display never leaves it. */
	lcd_controller_pulse(ctl, set | FUNCTION_8BIT, FIRST_NIBBLE_US);
	lcd_controller_pulse(ctl, set | FUNCTION_8BIT, SECOND_NIBBLE_US);
	lcd_controller_pulse(ctl, set | FUNCTION_8BIT, 0);
	set_function(ctl, set);
}

static void ws0010_set_up(struct lcd_controller *ctl)
{
	for (int i = 0; i < WS0010_RESYNC_ZEROS; i++)
		lcd_controller_pulse(ctl, 0, 0);
	set_function(ctl, function_set(ctl) | (ctl->function.cyrillic ? WS0010_CYRILLIC : 0));
	instruct(ctl, WS0010_TEXT_POWER_ON);
}

const struct lcd_variant lcd_variants[LCD_VARIANT_COUNT] = {
	[LCD_HD44780] = {
		.compatible = "hit,hd44780",
		.set_up = hd44780_set_up,
		.power_on_us = 40000,
	},
	[LCD_WS0010] = {
		.compatible = "winstar,ws0010",
		.set_up = ws0010_set_up,
		.power_on_us = 500000,
		.long_us = 6200,
		.font_tables = BIT(LCD_ROM_A00) | BIT(LCD_ROM_CYRILLIC),
		.rom_limit = "a WS0010 has only a00 and cyrillic",
		.odd_lines = true,
	},
};
