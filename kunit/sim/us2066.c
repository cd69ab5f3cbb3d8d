// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of the US2066 OLED controller, from its datasheet. What that leaves
 * undefined does nothing.
 */

#include <linux/bitops.h>

#include "chip.h"

/* What the module's pins choose is taken to be the worst: ROM C, no slots, upside down. */
void sim_us2066_power_on(struct sim_chip *chip)
{
	chip->contrast = 0x7f;
	chip->font_table = 2;
	chip->option = 3;
	sim_spoil(chip, SIM_MIRRORED, true);
	sim_spoil(chip, SIM_WRONG_SEGMENTS, chip->sequential);
	sim_spoil(chip, SIM_NO_PANEL_SUPPLY, chip->switched_panel);
}

/* The two function selections get their value as data. */
bool sim_us2066_take_data(struct sim_chip *chip, u8 value)
{
	u8 command = chip->pending;

	if (chip->oled_commands)
		return true;

	chip->pending = 0;
	if (command == 0x71) {
		sim_spoil(chip, SIM_POWERED_DOWN, value != 0x5c);
	} else if (command == 0x72) {
		if (chip->display && (value & 0x0f) != (chip->font_table << 2 | chip->option))
			chip->counts->live_rom_changes++;
		chip->font_table = value >> 2 & 0x03;
		chip->option = value & 0x03;
	}
	return command;
}

/* While SD is set, a command's value is the next command. */
static void oled_command(struct sim_chip *chip, u8 byte)
{
	u8 command = chip->pending;

	chip->pending = 0;
	switch (command) {
	case 0x81:
		chip->contrast = byte;
		break;
	case 0xda:
		sim_spoil(chip, SIM_WRONG_SEGMENTS, (byte & 0x30) != (chip->sequential ? 0 : 0x10));
		break;
	case 0xdc:
		sim_spoil(chip, SIM_NO_PANEL_SUPPLY, chip->switched_panel && (byte & 0x03) != 0x03);
		break;
	case 0x23:
		sim_spoil(chip, SIM_FADING, byte & 0x20);
		break;
	case 0:
		chip->oled_commands = byte != 0x78;
		if (byte == 0x81 || byte == 0xd5 || (byte >= 0xd9 && byte <= 0xdc) || byte == 0x23)
			chip->pending = byte;
	}
}

static bool extended_command(struct sim_chip *chip, u8 byte)
{
	switch (fls(byte)) {
	case 1:
	case 6:
		return false;
	case 3:
		sim_spoil(chip, SIM_MIRRORED, (byte & 0x03) != 0x02);
		break;
	case 4:
		sim_spoil(chip, SIM_WIDE_FONT, byte & 0x04);
		sim_spoil(chip, SIM_INVERTING_CURSOR, byte & 0x02);
		chip->four_lines = byte & 0x01;
		break;
	case 7:
		chip->oled_commands = byte == 0x79;
		if (byte == 0x71 || byte == 0x72)
			chip->pending = byte;
		break;
	case 8:
		sim_spoil(chip, SIM_SCROLLED, byte & 0x3f);
		break;
	}
	return true;
}

/* Returns false if @instruction means what it does on an HD44780. */
bool sim_us2066_execute(struct sim_chip *chip, u8 instruction)
{
	if (chip->oled_commands) {
		oled_command(chip, instruction);
		return true;
	}

	chip->pending = 0;
	if (chip->extended)
		return extended_command(chip, instruction);
	/* With IS set there is no shift and no CGRAM address. */
	return chip->special && (fls(instruction) == 5 || fls(instruction) == 7);
}
