/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_DISPLAY_H
#define LCD_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "chip/lamp.h"
#include "chip/sync.h"
#include "text/frame.h"
#include "text/screen.h"

/**
 * struct lcd_display - one display
 * @ref: held by the bound device and by each open file
 * @dev: the device on its bus; not to be used once @gone
 * @model: what kind of module it is
 * @id: the N of /dev/lcdN
 * @vdd: its supply, or NULL
 * @powered: we have enabled @vdd
 * @lock: guards @gone and @screen; never held while waiting for the bus
 * @gone: the device has been unbound
 * @screen: the picture
 * @io_lock: guards the fields from here on; taken before @lock
 * @running: the hardware is there to be driven
 * @frame: the picture as last sent
 * @sync: the controllers and their wires
 * @lamp: the backlight
 * @flash_until: when a flash of the backlight ends
 * @refresh_ms: the refresh period, or 0
 * @refresh_at: when the next refresh is due
 * @refresh_took: how long the last whole one took
 * @reported: the log says that the display cannot be reached
 * @reports: limits how often it says so
 * @timer: queues @work at @flash_until or @refresh_at
 * @work: updates the glass for those who do not wait
 */
struct lcd_display {
	struct kref ref;
	struct device *dev;
	struct lcd_model model;
	int id;
	struct regulator *vdd;
	bool powered;

	struct mutex lock;	/* see above */
	bool gone;
	struct lcd_screen screen;

	struct mutex io_lock;	/* see above */
	bool running;
	struct lcd_frame frame;
	struct lcd_sync sync;
	struct lcd_lamp lamp;
	ktime_t flash_until;
	unsigned int refresh_ms;
	ktime_t refresh_at;
	ktime_t refresh_took;
	bool reported;
	struct ratelimit_state reports;
	struct hrtimer timer;
	struct work_struct work;
};

struct lcd_display *lcd_display_create(struct device *dev, const struct lcd_model *model,
				       struct lcd_bus *bus);
void lcd_display_put(struct lcd_display *lcd);

void lcd_display_start(struct lcd_display *lcd);
void lcd_display_stop(struct lcd_display *lcd, bool dark);
void lcd_display_unplug(struct lcd_display *lcd);

/* To edit the screen: lock, edit, unlock, then flush or queue. */
int lcd_display_lock(struct lcd_display *lcd);
void lcd_display_unlock(struct lcd_display *lcd);
int lcd_display_flush(struct lcd_display *lcd);
void lcd_display_queue(struct lcd_display *lcd);

void lcd_display_set_refresh(struct lcd_display *lcd, unsigned int ms);

#endif
