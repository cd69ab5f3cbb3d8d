// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller with I2C built in. A message is a control byte and a run of
 * instructions, or of data. Nothing can pad a wait, so a long one ends the message.
 */

#include <linux/device.h>

#include "native.h"

#define CONTROL_RS	BIT(6)

/* There are no wires to bring to rest: each message starts afresh. */
static void native_reset(struct lcd_bus *bus)
{
}

static void native_write(struct lcd_bus *bus, unsigned int chip, bool rs, u8 value)
{
	struct lcd_stream *stream = to_lcd_stream(bus);

	lcd_stream_set_header(stream, rs ? CONTROL_RS : 0);
	lcd_stream_wait(stream, chip);
	lcd_stream_put(stream, value);
}

static void native_flush(struct lcd_bus *bus)
{
	lcd_stream_flush(to_lcd_stream(bus));
}

static const struct lcd_bus_ops native_ops = {
	.reset = native_reset,
	.write = native_write,
	.flush = native_flush,
};

/* The caller connects the stream. Returns NULL without memory. */
struct lcd_stream *lcd_native_create(struct device *dev)
{
	struct lcd_stream *stream = devm_kzalloc(dev, sizeof(*stream), GFP_KERNEL);

	if (stream) {
		stream->bus.ops = &native_ops;
		stream->bus.width = 8;
	}
	return stream;
}
