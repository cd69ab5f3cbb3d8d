/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_SYSFS_H
#define LCD_SYSFS_H

#include <linux/sysfs.h>

/* For the misc device of a &struct lcd_entry. */
struct lcd_display;

extern const struct attribute_group *lcd_groups[];

void lcd_warn_of_encoding(const struct lcd_display *lcd);

#endif
