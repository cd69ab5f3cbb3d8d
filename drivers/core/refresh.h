/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_REFRESH_H
#define LCD_REFRESH_H

#include "chip/sync.h"

enum lcd_refresh_state {
	LCD_REFRESH_WAITING,	/* for the next period */
	LCD_REFRESH_CHECKING,	/* a piece at a time, between drawings */
	LCD_REFRESH_REPAIR,	/* all of it must come before the next drawing */
	LCD_REFRESH_INIT,	/* and so must the start-up sequence */
};

/**
 * struct lcd_refresh - putting the glass right, whatever has happened to it
 * @state: what the next step is
 * @period_ms: how often; 0 for never
 * @piece: the next to check
 * @began: when this refresh, or the last, did
 * @paused: when its last step ended
 * @deadline: when it should be over
 * @spent: how long it has had the bus
 * @took: how long a whole one has it
 */
struct lcd_refresh {
	enum lcd_refresh_state state;
	unsigned int period_ms;
	unsigned int piece;
	ktime_t began, paused, deadline;
	ktime_t spent, took;
};

ktime_t lcd_refresh_due(const struct lcd_refresh *refresh);
int lcd_refresh_draw(struct lcd_refresh *refresh, struct lcd_sync *sync, struct lcd_frame *frame,
		     ktime_t now);

#endif
