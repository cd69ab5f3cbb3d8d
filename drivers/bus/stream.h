/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_STREAM_H
#define LCD_STREAM_H

#include "bus.h"

/* The longest message. Other chips on the same bus get their turn in between. */
#define LCD_STREAM_MAX	40

/**
 * struct lcd_stream - a bus whose transfers go out as bytes, many to a message
 * @bus: the interface
 * @dev: the I2C or SPI device
 * @send: send @bytes as one message
 * @byte_ns: the least time that a byte takes
 * @start_ns: the least time that a message takes before its first byte
 * @limit: the most bytes in a message
 * @header: the byte that each message starts with; negative for none
 * @length: how many of @bytes are waiting
 * @bytes: the message so far
 */
struct lcd_stream {
	struct lcd_bus bus;
	struct device *dev;
	int (*send)(struct lcd_stream *stream);
	u32 byte_ns;
	u32 start_ns;
	unsigned int limit;
	int header;
	unsigned int length;
	u8 bytes[LCD_STREAM_MAX];
};

static inline struct lcd_stream *to_lcd_stream(struct lcd_bus *bus)
{
	return container_of(bus, struct lcd_stream, bus);
}

void lcd_stream_put(struct lcd_stream *stream, u8 byte);
void lcd_stream_flush(struct lcd_stream *stream);
void lcd_stream_set_header(struct lcd_stream *stream, u8 header);
s64 lcd_stream_early_ns(const struct lcd_stream *stream, unsigned int chip);
void lcd_stream_wait(struct lcd_stream *stream, unsigned int chip);

#endif
