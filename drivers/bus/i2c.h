/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_I2C_H
#define LCD_I2C_H

#include "stream.h"

struct i2c_client;

int lcd_i2c_connect(struct lcd_stream *stream, struct i2c_client *client);

#endif
