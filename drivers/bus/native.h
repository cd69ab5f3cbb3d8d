/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_NATIVE_H
#define LCD_NATIVE_H

#include "stream.h"

struct lcd_stream *lcd_native_create(struct device *dev);

#endif
