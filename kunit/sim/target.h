/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips between an I2C bus and an emulated module. */
#ifndef SIM_TARGET_H
#define SIM_TARGET_H

#include "module.h"

#define SIM_MCP_REGISTERS	11

struct sim_target;

/**
 * struct sim_target_kind - a chip that answers on I2C
 * @name: as in the adapter's node
 * @levels: its lines at power-on
 * @reset: set its registers as at power-on
 * @write: take the byte at @index of a message
 * @read: give a byte; NULL if the chip does not acknowledge a read
 */
struct sim_target_kind {
	const char *name;
	u32 levels;
	void (*reset)(struct sim_target *target);
	void (*write)(struct sim_target *target, int index, u8 byte);
	u8 (*read)(struct sim_target *target);
};

struct sim_target {
	const struct sim_target_kind *kind;
	u32 address;
	/* Its channel's bit in the multiplexer's register, or 0 if it is not behind that */
	u8 channel_bit;
	struct sim_module module;
	/* A PCF8574's outputs, the register that an MCP230xx will use next, or a control byte */
	u8 latch;
	bool control_is_next;
	u8 ports;
	u8 registers[SIM_MCP_REGISTERS][2];
};

const struct sim_target_kind *sim_target_find(const char *name);

#endif
