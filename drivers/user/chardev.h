/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_CHARDEV_H
#define LCD_CHARDEV_H

struct lcd_display;

int lcd_chardev_register(struct lcd_display *lcd);

#endif
