/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TERMINAL_H
#define LCD_TERMINAL_H

#include "input.h"

void lcd_terminal_init(struct lcd_input *input, struct lcd_screen *screen);
void lcd_terminal_write(struct lcd_screen *screen, const char *text, size_t length);

#endif
