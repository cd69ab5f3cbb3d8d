/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_BUS_H
#define LCD_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "text/geometry.h"

struct device;
struct gpio_desc;

/* The data pins come first: eight, or four that are wired to DB4-DB7. */
enum lcd_pin {
	LCD_PIN_RS = 8,
	LCD_PIN_RW,
	LCD_PIN_E,
	LCD_PIN_COUNT = LCD_PIN_E + LCD_MAX_CHIPS
};

/**
 * struct lcd_bus - the wires to a module
 * @pins: NULL where there is no wire
 * @width: data pins
 * @levels: what the outputs were last set to
 * @sleeps: the pins are behind an expander
 * @error: the first failure since lcd_bus_reset(); until the next, nothing is sent
 * @latched: a time just after E last fell
 * @edge_ns: the least time that a call to move E has taken
 * @wake_ns: how late a sleep can be expected to end
 */
struct lcd_bus {
	struct gpio_desc *pins[LCD_PIN_COUNT];
	unsigned int width;
	unsigned long levels;
	bool sleeps;
	int error;
	ktime_t latched;
	s64 edge_ns;
	s64 wake_ns;
};

int lcd_bus_get(struct lcd_bus *bus, struct device *dev, unsigned int width, unsigned int chips);
void lcd_bus_reset(struct lcd_bus *bus);
void lcd_bus_wait(struct lcd_bus *bus, ktime_t until);
void lcd_bus_write(struct lcd_bus *bus, unsigned int chip, bool rs, u8 value, ktime_t ready);
u8 lcd_bus_read(struct lcd_bus *bus, unsigned int chip, bool rs, ktime_t ready);

#endif
