/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_ROWS_H
#define LCD_ROWS_H

#include "input.h"

/* The most that lcd_rows_text() gives */
#define LCD_ROW_TEXT_MAX	(LCD_LINE_MAX * LCD_UTF8_MAX + 1)

/**
 * struct lcd_row_writer - a writer of one row
 * @input: its stream
 * @row: the row
 * @line: the line that it is at, or has just ended
 * @tabs: how many tabs that has
 * @ending: the character that ended @line; 0 while more may come
 * @overflowed: the last character found no room in @line
 * @changed: @line has yet to be shown
 */
struct lcd_row_writer {
	struct lcd_input input;
	int row;
	struct lcd_line line;
	int tabs;
	char ending;
	bool overflowed;
	bool changed;
};

void lcd_row_writer_init(struct lcd_row_writer *writer, struct lcd_screen *screen, int row);

bool lcd_rows_scrolling(const struct lcd_screen *screen);
void lcd_rows_step(struct lcd_screen *screen);
void lcd_rows_rewind(struct lcd_screen *screen);
size_t lcd_rows_text(const struct lcd_screen *screen, int row, char text[LCD_ROW_TEXT_MAX]);

#endif
