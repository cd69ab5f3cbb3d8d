/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TERMINAL_H
#define LCD_TERMINAL_H

#include "decoder.h"
#include "escape.h"
#include "screen.h"

/* One writer's stream. It is all zero at the start. */
struct lcd_terminal {
	struct lcd_decoder decoder;
	struct lcd_escape escape;
};

int lcd_terminal_write(struct lcd_terminal *terminal, struct lcd_screen *screen,
		       const u8 *bytes, size_t count);
bool lcd_terminal_drain(struct lcd_terminal *terminal, struct lcd_screen *screen);

#endif
