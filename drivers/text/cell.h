/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_CELL_H
#define LCD_CELL_H

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/types.h>

#include "rom.h"

/* A cell holds a Unicode character, or this flag and a controller code. */
#define LCD_RAW		BIT(31)

/* The code that @cell asks for by number, or -ENOENT. */
static inline int lcd_cell_code(u32 cell)
{
	return cell & LCD_RAW ? (u8)cell : -ENOENT;
}

size_t lcd_cells_text(const u32 *cells, int count, int width, enum lcd_rom rom, char *text);

#endif
