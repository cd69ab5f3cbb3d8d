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

/* In FUNCTION_SET; the instructions after it mean what they do while this is set. */
#define KS0073_EXTENDED		BIT(2)
#define KS0073_POWER_ON		0x02
#define KS0073_LEFT_TO_RIGHT	0x06
#define KS0073_LINES		0x08
#define KS0073_LINES_FOUR	BIT(0)
#define KS0073_SET_ICONS	0x40
#define KS0073_NO_SCROLL	0x80
#define KS0073_ICON_BYTES	16

/* Likewise */
#define ST7032_EXTENDED		BIT(0)
#define ST7032_BIAS_AND_CLOCK	0x14	/* 1/5 bias, and the usual frame rate */
#define ST7032_POWER		0x50	/* with the top two bits of the contrast */
#define ST7032_POWER_BOOSTER	BIT(2)
#define ST7032_FOLLOWER		0x6c	/* on, with the usual ratio */
#define ST7032_CONTRAST		0x70	/* with the low four bits */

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
	/* After a stray instruction, this may be only the second that it has taken. */
	lcd_controller_pulse(ctl, set | FUNCTION_8BIT, SECOND_NIBBLE_US);
	set_function(ctl, set);
}

static void ws0010_set_up(struct lcd_controller *ctl)
{
	for (int i = 0; i < WS0010_RESYNC_ZEROS; i++)
		lcd_controller_pulse(ctl, 0, 0);
	set_function(ctl, function_set(ctl) | (ctl->function.cyrillic ? WS0010_CYRILLIC : 0));
	instruct(ctl, WS0010_TEXT_POWER_ON);
}

static void ks0073_set_up(struct lcd_controller *ctl)
{
	bool four = ctl->function.two_lines && lcd_model_four_lines(ctl->model);

	hd44780_set_up(ctl);
	instruct(ctl, function_set(ctl) | KS0073_EXTENDED);
	instruct(ctl, KS0073_POWER_ON);
	instruct(ctl, KS0073_LEFT_TO_RIGHT);
	instruct(ctl, KS0073_LINES | (four ? KS0073_LINES_FOUR : 0));
	instruct(ctl, KS0073_NO_SCROLL);
	/* The icons beside the text come up at random, and Clear leaves them. */
	instruct(ctl, KS0073_SET_ICONS);
	for (int i = 0; i < KS0073_ICON_BYTES; i++)
		lcd_controller_send(ctl, true, 0);
	instruct(ctl, function_set(ctl));
}

static void st7032_set_up(struct lcd_controller *ctl)
{
	u8 contrast = ctl->function.contrast;

	hd44780_set_up(ctl);
	instruct(ctl, function_set(ctl) | ST7032_EXTENDED);
	instruct(ctl, ST7032_BIAS_AND_CLOCK);
	instruct(ctl, ST7032_CONTRAST | (contrast & 0x0f));
	instruct(ctl, ST7032_POWER | (ctl->model->booster ? ST7032_POWER_BOOSTER : 0) |
		      contrast >> 4);
	instruct(ctl, ST7032_FOLLOWER);
	instruct(ctl, function_set(ctl));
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
	[LCD_KS0073] = {
		.compatible = "samsung,ks0073",
		.set_up = ks0073_set_up,
		.power_on_us = 40000,
		.rom = LCD_ROM_KS0073,
		.odd_lines = true,
		.four_lines = true,
		.short_font = true,
	},
	[LCD_ST7032] = {
		.compatible = "sitronix,st7032",
		.set_up = st7032_set_up,
		.power_on_us = 40000,
		.settle_us = 200000,
		.rom = LCD_ROM_ST7032,
		.short_font = true,
		.has_contrast = true,
	},
};
