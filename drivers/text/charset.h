/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_CHARSET_H
#define LCD_CHARSET_H

#include <linux/types.h>

#include "geometry.h"
#include "rom.h"

#define LCD_REPLACEMENT_CHAR	0xfffd

/* Every ROM has these characters, each at its ASCII code. */
static inline bool lcd_charset_is_basic(u32 ch)
{
	return (ch >= ' ' && ch <= 'Z' && ch != '$' && ch != '@') || (ch >= 'a' && ch <= 'z');
}

int lcd_charset_code(enum lcd_rom rom, u32 ch);
u8 lcd_charset_plain_code(enum lcd_rom rom, u32 ch);
u32 lcd_charset_char(enum lcd_rom rom, u8 code);
const u8 *lcd_charset_glyph(u32 ch);

u32 lcd_charset_compose(u32 base, u32 mark);
u32 lcd_charset_decompose(u32 ch, u32 *mark);
bool lcd_charset_is_space(u32 ch);
bool lcd_charset_is_zero_width(u32 ch);

#endif
