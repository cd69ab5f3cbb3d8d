/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_ESCAPE_H
#define LCD_ESCAPE_H

#include <linux/types.h>

#include "screen.h"

/* A sequence is dropped when this many characters after its introducer have not ended it. */
#define LCD_ESCAPE_MAX	64
#define LCD_STRING_MAX	1024

enum lcd_escape_state {
	LCD_ESCAPE_NONE,
	LCD_ESCAPE_START,		/* after ESC */
	LCD_ESCAPE_INTERMEDIATE,	/* after ESC ( and the like */
	LCD_ESCAPE_CONTROL,		/* after ESC [ */
	LCD_ESCAPE_CHARLCD,		/* after ESC [ L */
	LCD_ESCAPE_POSITION,		/* after ESC [ L, from the x or y on */
	LCD_ESCAPE_GLYPH,		/* after ESC [ L G */
	LCD_ESCAPE_COMMAND,		/* after ESC ] */
	LCD_ESCAPE_PALETTE,		/* after ESC ] P */
	LCD_ESCAPE_STRING,
};

/**
 * struct lcd_escape - an escape sequence on its way in; all zero outside one
 * @state: what kind it is so far
 * @length: characters taken in this @state
 * @text: those characters, where they matter
 */
struct lcd_escape {
	enum lcd_escape_state state;
	unsigned int length;
	char text[LCD_ESCAPE_MAX + 1];
};

bool lcd_escape_feed(struct lcd_escape *escape, struct lcd_screen *screen, u32 ch);

#endif
