// SPDX-License-Identifier: GPL-2.0-only
/* The controller's instructions, and how long each one takes. */

#include <linux/dev_printk.h>
#include <linux/math.h>
#include <linux/math64.h>

#include "controller.h"

#define CLEAR			0x01
#define HOME			0x02
#define ENTRY_MODE		0x04
#define ENTRY_INCREMENT		BIT(1)
#define DISPLAY_CONTROL		0x08
#define DISPLAY_ON		BIT(2)
#define DISPLAY_CURSOR		BIT(1)
#define DISPLAY_BLINK		BIT(0)
#define SHIFT			0x10
#define SHIFT_DISPLAY		BIT(3)
#define SHIFT_RIGHT		BIT(2)
#define FUNCTION_SET		0x20
#define FUNCTION_8BIT		BIT(4)
#define FUNCTION_TWO_LINES	BIT(3)
#define FUNCTION_TALL		BIT(2)
#define SET_CGRAM		0x40
#define SET_DDRAM		0x80
#define STATUS_BUSY		BIT(7)

#define WS0010_CYRILLIC		BIT(1)	/* in FUNCTION_SET */
#define WS0010_TEXT_POWER_ON	0x17
#define WS0010_RESYNC_ZEROS	5

/* In half cycles of the oscillator. */
#define INSTRUCTION_TIME	20
#define DATA_TIME		23
/* The datasheet has 410 cycles for Home and no figure for Clear, which users time at 456. */
#define LONG_TIME		920

#define POWER_ON_US		40000
#define FIRST_NIBBLE_US		4100
#define SECOND_NIBBLE_US	100
#define WS0010_POWER_ON_US	500000
#define WS0010_LONG_US		6200

#define POLL_INTERVAL_NS	100000

static u64 half_cycles(const struct lcd_controller *ctl, unsigned int count)
{
	return DIV_ROUND_UP_ULL((u64)count * NSEC_PER_SEC, 2 * ctl->hz);
}

/* A wait that the datasheet gives as a time grows on a slow module, but never shrinks. */
static u64 fixed_wait(const struct lcd_controller *ctl, unsigned int us)
{
	return DIV_ROUND_UP_ULL((u64)us * NSEC_PER_USEC * LCD_DEFAULT_HZ,
				min_t(u32, ctl->hz, LCD_DEFAULT_HZ));
}

static void busy_for(struct lcd_controller *ctl, u64 ns)
{
	lcd_bus_rest(ctl->bus, ctl->chip, ns);
}

/* One pulse, with as much of the top of @byte as the bus carries. */
static void send_top(struct lcd_controller *ctl, bool rs, u8 byte)
{
	lcd_bus_write(ctl->bus, ctl->chip, rs, byte >> (8 - ctl->bus->width));
}

static void send(struct lcd_controller *ctl, bool rs, u8 byte)
{
	send_top(ctl, rs, byte);
	if (ctl->bus->width == 4)
		lcd_bus_write(ctl->bus, ctl->chip, rs, byte & 0x0f);
	busy_for(ctl, half_cycles(ctl, rs ? DATA_TIME : INSTRUCTION_TIME));
}

static void instruct(struct lcd_controller *ctl, u8 instruction)
{
	send(ctl, false, instruction);
}

static u8 receive(struct lcd_controller *ctl, bool rs)
{
	u8 byte = lcd_bus_read(ctl->bus, ctl->chip, rs);

	if (ctl->bus->width == 4)
		byte = byte << 4 | lcd_bus_read(ctl->bus, ctl->chip, rs);
	return byte;
}

static void stop_reading(struct lcd_controller *ctl, const char *why)
{
	ctl->answers = false;
	if (ctl->bus->error)
		return;

	ctl->read_back = false;
	dev_warn(ctl->dev, "hit,read-back: %s; using timed waits from now on\n", why);
}

/*
 * Clear or Home. Only these are worth polling for: turning the bus round costs
 * more than a poll can save on the others, and on an expander more than any.
 */
static void instruct_long(struct lcd_controller *ctl, u8 instruction)
{
	u64 ns = ctl->ws0010 ? fixed_wait(ctl, WS0010_LONG_US) : half_cycles(ctl, LONG_TIME);
	ktime_t timeout;

	instruct(ctl, instruction);
	busy_for(ctl, ns);
	/* Some clones keep their address over Clear. */
	ctl->location = -1;
	if (!ctl->answers || !ctl->bus->fast)
		return;

	timeout = ktime_add_ns(ctl->bus->latched, 2 * ns);
	busy_for(ctl, ns / 4);
	while (receive(ctl, false) & STATUS_BUSY) {
		if (ktime_after(ctl->bus->latched, timeout)) {
			stop_reading(ctl, "the busy flag does not clear");
			return;
		}
		busy_for(ctl, POLL_INTERVAL_NS);
	}
}

static void send_alone(struct lcd_controller *ctl, u8 instruction, u64 ns)
{
	send_top(ctl, false, instruction);
	busy_for(ctl, ns);
}

/*
 * Get into step from 8-bit mode, 4-bit mode or half-way through a byte. In the
 * last case the first pulse completes an unknown instruction, which may be Home.
 */
static void resync(struct lcd_controller *ctl, struct lcd_function function)
{
	u64 ns = half_cycles(ctl, INSTRUCTION_TIME);
	u8 set = FUNCTION_SET;

	if (function.two_lines)
		set |= FUNCTION_TWO_LINES;
	if (function.tall)
		set |= FUNCTION_TALL;
	if (function.cyrillic)
		set |= WS0010_CYRILLIC;

	if (ctl->ws0010) {
		for (int i = 0; i < WS0010_RESYNC_ZEROS; i++)
			send_alone(ctl, 0, half_cycles(ctl, DATA_TIME));
	} else {
		/* An 8-bit bus carries the line mode too, so a lit display never leaves it. */
		send_alone(ctl, set | FUNCTION_8BIT, fixed_wait(ctl, FIRST_NIBBLE_US));
		send_alone(ctl, set | FUNCTION_8BIT, fixed_wait(ctl, SECOND_NIBBLE_US));
		send_alone(ctl, set | FUNCTION_8BIT, ns);
	}

	if (ctl->bus->width == 4)
		send_alone(ctl, FUNCTION_SET, ns);
	else
		set |= FUNCTION_8BIT;
	instruct(ctl, set);

	if (ctl->ws0010)
		instruct(ctl, WS0010_TEXT_POWER_ON);
	ctl->function = function;
}

/*
 * Step the cursor off the end of the first 40 cells and read where it lands. The
 * right answer shows that reads work, and that nibble step and line mode are right.
 * A WS0010's lines are longer, so there the step stays within the line.
 */
static bool answers(struct lcd_controller *ctl)
{
	u8 from = ctl->ws0010 ? LCD_LINE2_CELL - 2 : LCD_LINE2_CELL - 1;
	u8 status;

	if (!ctl->read_back)
		return false;

	instruct(ctl, SET_DDRAM | from);
	instruct(ctl, SHIFT | SHIFT_RIGHT);
	status = receive(ctl, false);
	/* If R/W is tied low after all, that was an instruction. */
	busy_for(ctl, half_cycles(ctl, INSTRUCTION_TIME));
	return status == (ctl->function.two_lines && !ctl->ws0010 ? LCD_LINE2_ADDRESS : from + 1);
}

/* The supply has just come on, or may have. */
void lcd_controller_powered(struct lcd_controller *ctl)
{
	ctl->bus->latched = ktime_get();
	busy_for(ctl, fixed_wait(ctl, ctl->ws0010 ? WS0010_POWER_ON_US : POWER_ON_US));
}

/* Leaves the display off, blank and unshifted. */
void lcd_controller_init(struct lcd_controller *ctl, struct lcd_function function)
{
	resync(ctl, function);
	instruct(ctl, DISPLAY_CONTROL);
	ctl->answers = answers(ctl);
	if (ctl->read_back && !ctl->answers)
		stop_reading(ctl, "no answer, check the R/W wire");
	instruct_long(ctl, CLEAR);
	instruct(ctl, ENTRY_MODE | ENTRY_INCREMENT);
}

/* Put right all but the RAM, without blanking. Leaves the display in @mode, unshifted. */
void lcd_controller_recover(struct lcd_controller *ctl, struct lcd_function function, u32 mode)
{
	/* No read reveals the font, which matters in one-line mode and on a WS0010. */
	bool checkable = function.two_lines && ctl->function.two_lines && !ctl->ws0010;

	ctl->answers = checkable && answers(ctl);
	if (!ctl->answers) {
		resync(ctl, function);
		ctl->answers = answers(ctl);
	}
	lcd_controller_show(ctl, mode);
	instruct(ctl, ENTRY_MODE | ENTRY_INCREMENT);
	instruct_long(ctl, HOME);
}

/* Switch the display and the cursors as the HD44780_MODE_* flags in @mode say. */
void lcd_controller_show(struct lcd_controller *ctl, u32 mode)
{
	instruct(ctl, DISPLAY_CONTROL |
		      (mode & HD44780_MODE_DISPLAY ? DISPLAY_ON : 0) |
		      (mode & HD44780_MODE_CURSOR ? DISPLAY_CURSOR : 0) |
		      (mode & HD44780_MODE_BLINK ? DISPLAY_BLINK : 0));
}

void lcd_controller_shift(struct lcd_controller *ctl, int right)
{
	for (int i = 0; i < abs(right); i++)
		instruct(ctl, SHIFT | SHIFT_DISPLAY | (right > 0 ? SHIFT_RIGHT : 0));
}

void lcd_controller_seek(struct lcd_controller *ctl, int location)
{
	if (location == ctl->location)
		return;

	if (location >= LCD_CGRAM)
		instruct(ctl, SET_CGRAM | (location - LCD_CGRAM));
	else if (location >= LCD_LINE2_CELL && ctl->function.two_lines)
		instruct(ctl, SET_DDRAM | LCD_LINE2_ADDRESS | (location - LCD_LINE2_CELL));
	else
		instruct(ctl, SET_DDRAM | location);
	ctl->location = location;
}

void lcd_controller_write(struct lcd_controller *ctl, int location, u8 value)
{
	lcd_controller_seek(ctl, location);
	send(ctl, true, value);

	/* Controllers differ in where the counter goes after 40 cells: a WS0010 has 64. */
	ctl->location = (location + 1) % LCD_LINE2_CELL ? location + 1 : -1;
}

void lcd_controller_read(struct lcd_controller *ctl, int location, u8 *values, int count)
{
	/* Only a fresh address loads the register that reads come from. */
	ctl->location = -1;
	lcd_controller_seek(ctl, location);
	for (int i = 0; i < count; i++) {
		values[i] = receive(ctl, true);
		busy_for(ctl, half_cycles(ctl, DATA_TIME));
	}
	ctl->location = -1;
}
