/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_74HC595_H
#define LCD_74HC595_H

#include "port.h"

struct spi_device;

extern const struct lcd_port_kind lcd_74hc595;

int lcd_74hc595_connect(struct lcd_stream *stream, struct spi_device *spi);

#endif
