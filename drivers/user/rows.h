/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_ROWS_H
#define LCD_ROWS_H

#include "core/display.h"

int lcd_ioctl_set_row(struct lcd_display *lcd, struct lcd_screen *screen,
		      const struct hd44780_row __user *user);
int lcd_ioctl_get_row(struct lcd_display *lcd, const struct lcd_screen *screen,
		      struct hd44780_row __user *user);

#endif
