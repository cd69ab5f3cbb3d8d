// SPDX-License-Identifier: GPL-2.0-only
/* What cells hold, as text. */

#include "cell.h"
#include "charset.h"
#include "decoder.h"

static u32 written(u32 cell, enum lcd_rom rom)
{
	u8 code = cell;

	if (!(cell & LCD_RAW))
		return cell;
	return code < LCD_CGRAM_CODES ? code % LCD_SLOTS : lcd_charset_char(rom, code);
}

/*
 * Gives @count cells in UTF-8, with spaces after them up to @width characters.
 * @text needs LCD_UTF8_MAX bytes for each.
 */
size_t lcd_cells_text(const u32 *cells, int count, int width, enum lcd_rom rom, char *text)
{
	size_t length = 0;

	for (int i = 0; i < count; i++, width--)
		length += lcd_utf8_encode(written(cells[i], rom), &text[length]);
	while (width-- > 0)
		text[length++] = ' ';
	return length;
}
