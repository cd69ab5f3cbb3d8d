/* SPDX-License-Identifier: GPL-2.0-only */
/* An emulated HD44780, written from the datasheet. Its callers supply the time, in ns. */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include "view.h"

/**
 * struct sim_pins - the levels at a controller's pins
 * @db: DB0-DB7, with the pull-ups where nothing drives them
 * @driven: the data lines that the host drives
 * @rs: register select
 * @rw: read, not write
 * @e: enable
 */
struct sim_pins {
	u8 db;
	u8 driven;
	bool rs;
	bool rw;
	bool e;
};

struct sim_chip {
	/* What kind it is */
	u32 hz;
	bool ws0010;
	bool ks0073;
	bool st7032;
	bool five_volts;
	bool keeps_address;
	struct sim_counts *counts;

	/* The bus interface */
	struct sim_pins pins;
	s64 rose, fell, address_changed, data_changed;
	bool four_bit;
	bool mid_byte;
	struct sim_pins first_half;
	bool refused;
	u8 output;
	unsigned int zero_nibbles;

	/* The core */
	s64 busy_until;
	s64 no_status_until;
	unsigned int executed;
	bool starting_up;
	bool two_lines, tall;
	u8 font_table;
	bool graphic, oled_off;
	bool increment, follow;
	bool display, underline, blink;
	bool in_cgram;
	u8 counter;
	u8 data_register;
	int origin;
	u8 ddram[128];	/* a WS0010 has all of them, and the others 80 */
	u8 cgram[64];
	/* How many cells of each line are wired to the glass */
	unsigned int shown[4];

	/* The second instruction table is selected; see extended.c. */
	bool extended;
	/* The KS0073's */
	bool four_lines;
	bool in_icons;
	u8 icons[16];
	/* The ST7032's */
	bool booster, follower;
	u8 contrast;
	s64 bright_at;
	/* Settings of either that leave the text unreadable: a bit for each */
	u32 spoilers;

	/* Injected faults */
	bool miss_pulse;
	bool stuck_busy;
	/* The times between edges must be 2 to this power as long. */
	unsigned int stretch;
};

/* pins.c */
void sim_chip_set_pins(struct sim_chip *chip, struct sim_pins pins, s64 now);
u8 sim_chip_sample(struct sim_chip *chip, s64 now);
void sim_chip_stray_pulse(struct sim_chip *chip, s64 now);
void sim_chip_take_byte(struct sim_chip *chip, bool rs, u8 byte, s64 now);

/* extended.c */
bool sim_extended_execute(struct sim_chip *chip, u8 instruction, s64 now);
u8 sim_extended_function_set(struct sim_chip *chip, u8 bits);
bool sim_extended_shows(const struct sim_chip *chip, s64 now);

/* core.c */
void sim_chip_power_on(struct sim_chip *chip, s64 now);
void sim_chip_execute(struct sim_chip *chip, u8 instruction, s64 now);
void sim_chip_write_data(struct sim_chip *chip, u8 value, s64 now);
void sim_chip_read_done(struct sim_chip *chip, s64 now);
u8 *sim_chip_ddram(struct sim_chip *chip, u8 address);
struct sim_cell sim_chip_cell(struct sim_chip *chip, unsigned int line, unsigned int position);

static inline bool sim_chip_busy(const struct sim_chip *chip, s64 now)
{
	return now < chip->busy_until;
}

#endif
