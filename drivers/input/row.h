/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_ROW_H
#define LCD_ROW_H

#include "input.h"

/**
 * struct lcd_row_writer - a writer of one row
 * @input: its stream
 * @row: the row
 * @line: the line that it is at, or has just ended
 * @at: where in @line the next character goes; all from there on then goes away
 * @tabs: how many tabs @line has
 * @ended: a newline has come, and no character since
 * @returned: so has a return, which lets that line be erased after all
 * @overflowed: the last character found no room in @line
 * @blinks: what it writes from now on blinks
 * @changed: @line has yet to be shown
 * @replaced: the marquee that @line took the place of, and may yet turn out to be
 */
struct lcd_row_writer {
	struct lcd_input input;
	int row;
	struct lcd_line line;
	int at;
	int tabs;
	bool ended;
	bool returned;
	bool overflowed;
	bool blinks;
	bool changed;
	struct lcd_marquee replaced;
};

void lcd_row_writer_init(struct lcd_row_writer *writer, struct lcd_screen *screen, int row);
void lcd_row_write_once(struct lcd_row_writer *writer, const u8 *bytes, size_t count);

#endif
