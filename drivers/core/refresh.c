// SPDX-License-Identifier: GPL-2.0-only
/* The refresh: when its next step is due, and how much that sends. */

#include <linux/minmax.h>

#include "refresh.h"

/* The most that it starts early for writers' sake, and their turn between two steps */
#define GRACE_MS	500U
#define GAP_US		100

/*
 * What goes wrong just after one refresh has passed over it must be right again
 * within the period, so have the next one under way early enough to finish by then.
 * However short the period, leave the bus free for half of the time.
 */
ktime_t lcd_refresh_due(const struct lcd_refresh *refresh)
{
	ktime_t latest = ms_to_ktime(refresh->period_ms - min(refresh->period_ms / 8, GRACE_MS));
	ktime_t busy = refresh->state == LCD_REFRESH_WAITING ? refresh->took : refresh->spent;

	if (!refresh->period_ms)
		return KTIME_MAX;
	if (refresh->state == LCD_REFRESH_CHECKING)
		return ktime_add_us(refresh->paused, GAP_US);
	return refresh->began + max(latest - 2 * busy, 2 * busy);
}

static void begin_refresh(struct lcd_refresh *refresh, ktime_t now)
{
	ktime_t in_time = max(ktime_add_ms(refresh->began, refresh->period_ms),
			      lcd_refresh_due(refresh) + 2 * refresh->took);

	/* A repair is late from the start, and so goes out whole. */
	refresh->deadline = refresh->state == LCD_REFRESH_WAITING ? in_time : 0;
	refresh->began = now;
	refresh->spent = 0;
}

/* Get into step, or check a piece. If writers leave too little time, do all the rest. */
static int refresh_step(struct lcd_refresh *refresh, struct lcd_sync *sync,
			struct lcd_frame *frame, ktime_t writers_took)
{
	bool init = refresh->state == LCD_REFRESH_INIT, worth_timing = !init && !sync->cold;
	unsigned int pieces = sync->count * LCD_CHIP_PIECES;
	ktime_t start = ktime_get(), end;
	int error;

	if (refresh->state == LCD_REFRESH_CHECKING) {
		lcd_sync_check(sync, frame, refresh->piece++);
	} else {
		begin_refresh(refresh, start);
		lcd_sync_restart(sync, frame, init);
		refresh->piece = init ? pieces : 0;
	}
	/* If writers had another turn first; with a quarter to spare */
	end = start + writers_took + refresh->took + refresh->took / 4 - refresh->spent;
	while (end >= refresh->deadline && refresh->piece < pieces)
		lcd_sync_check(sync, frame, refresh->piece++);
	error = lcd_sync_draw(sync, frame);

	refresh->paused = ktime_get();
	refresh->spent += refresh->paused - start;
	if (sync->cold)
		refresh->state = init ? LCD_REFRESH_INIT : LCD_REFRESH_REPAIR;
	else if (refresh->piece < pieces)
		refresh->state = LCD_REFRESH_CHECKING;
	else
		refresh->state = LCD_REFRESH_WAITING;
	if (refresh->state == LCD_REFRESH_WAITING && worth_timing)
		refresh->took = refresh->spent;
	return error;
}

/* Draw @frame, which was taken at @now, and make the step that it needs or that is due. */
int lcd_refresh_draw(struct lcd_refresh *refresh, struct lcd_sync *sync, struct lcd_frame *frame,
		     ktime_t now)
{
	int error;

	if (!lcd_sync_can_draw(sync, frame) && refresh->state != LCD_REFRESH_INIT)
		refresh->state = LCD_REFRESH_REPAIR;
	if (refresh->state == LCD_REFRESH_WAITING || refresh->state == LCD_REFRESH_CHECKING) {
		error = lcd_sync_draw(sync, frame);
		if (sync->cold || now < lcd_refresh_due(refresh))
			return error;
	}
	return refresh_step(refresh, sync, frame, ktime_get() - now);
}
