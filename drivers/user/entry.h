/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_ENTRY_H
#define LCD_ENTRY_H

#include <linux/miscdevice.h>

struct lcd_display;

/**
 * struct lcd_entry - a display's entry in /dev and in sysfs
 * @misc: the character device
 * @lcd: the display
 * @name: the name of @misc
 */
struct lcd_entry {
	struct miscdevice misc;
	struct lcd_display *lcd;
	char name[24];
};

static inline struct lcd_entry *to_lcd_entry(struct miscdevice *misc)
{
	return container_of(misc, struct lcd_entry, misc);
}

#endif
