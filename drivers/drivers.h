/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_DRIVERS_H
#define LCD_DRIVERS_H

extern struct platform_driver lcd_platform_driver;

#endif
