// SPDX-License-Identifier: GPL-2.0-only
/*
 * The second instruction tables of the KS0073 and the ST7032. Their datasheets were
 * not to be had, so this follows what is reported of them.
 */

#include <linux/bitops.h>
#include <linux/time64.h>

#include "chip.h"

enum spoiler {
	REVERSED,
	LOW_POWER,
	POWERED_DOWN,
	MIRRORED,
	WIDE_FONT,
	SCROLLED,
	DOUBLE_HEIGHT,
	WRONG_BIAS,
	WRONG_RATIO,
};

static void spoil(struct sim_chip *chip, enum spoiler spoiler, bool on)
{
	chip->spoilers = (chip->spoilers & ~BIT(spoiler)) | on << spoiler;
}

/* Takes the bits of a function set that are the variant's own, and gives the rest. */
u8 sim_extended_function_set(struct sim_chip *chip, u8 bits)
{
	if (chip->ks0073) {
		chip->extended = bits & 0x04;
		spoil(chip, chip->extended ? LOW_POWER : REVERSED, bits & 0x01);
	} else if (chip->st7032) {
		chip->extended = bits & 0x01;
		spoil(chip, DOUBLE_HEIGHT, bits & 0x04);
	} else {
		return bits;
	}
	return bits & ~0x07;
}

static bool ks0073_execute(struct sim_chip *chip, u8 bits)
{
	switch (fls(bits)) {
	case 2:
		spoil(chip, POWERED_DOWN, bits & 0x01);
		return true;
	case 3:
		spoil(chip, MIRRORED, bits & 0x01);
		return true;
	case 4:
		spoil(chip, WIDE_FONT, bits & 0x04);
		chip->four_lines = bits & 0x01;
		return true;
	case 5:	/* which lines scroll */
		return true;
	case 7:
		chip->in_icons = true;
		chip->counter = bits & 0x0f;
		return true;
	case 8:
		spoil(chip, SCROLLED, bits & 0x3f);
		return true;
	}
	return false;
}

static bool st7032_execute(struct sim_chip *chip, u8 bits, s64 now)
{
	switch (bits >> 4) {
	case 1:
		spoil(chip, WRONG_BIAS, bits & 0x08);
		return true;
	case 4:
		chip->in_icons = true;
		chip->counter = bits & 0x0f;
		return true;
	case 5:
		chip->booster = bits & 0x04;
		chip->contrast = (bits & 0x03) << 4 | (chip->contrast & 0x0f);
		return true;
	case 6:
		if (!chip->follower)
			chip->bright_at = now + 200 * NSEC_PER_MSEC;
		chip->follower = bits & 0x08;
		spoil(chip, WRONG_RATIO, (bits & 0x07) != 4);
		return true;
	case 7:
		chip->contrast = (chip->contrast & 0x30) | (bits & 0x0f);
		return true;
	}
	return false;
}

/* Returns false if @instruction means what it does on an HD44780. */
bool sim_extended_execute(struct sim_chip *chip, u8 instruction, s64 now)
{
	if (!chip->extended)
		return false;
	return chip->ks0073 ? ks0073_execute(chip, instruction) :
			      st7032_execute(chip, instruction, now);
}

/* An ST7032 makes the voltage for its glass, and needs its booster for that at 3.3 V. */
bool sim_extended_shows(const struct sim_chip *chip, s64 now)
{
	if (chip->st7032 &&
	    (!chip->follower || now < chip->bright_at || chip->booster == chip->five_volts))
		return false;
	return !chip->spoilers;
}
