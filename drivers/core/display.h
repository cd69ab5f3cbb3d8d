/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_DISPLAY_H
#define LCD_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "agenda.h"
#include "picture/stack.h"
#include "refresh.h"

/**
 * struct lcd_display - one display
 * @ref: held by the bound device and by each open file
 * @dev: the device on its bus; not to be used once @gone
 * @model: what kind of module it is
 * @id: the N of /dev/lcdN
 * @vdd: its supply, or NULL
 * @powered: we have enabled @vdd
 * @led: its backlight as an LED, or NULL; not to be used once @gone
 * @backlight: as users have set it; the LED cannot lock, and queues an update after a change
 * @requests: LCD_REQUEST_* flags that the next update is to act on
 * @open_notices: how many are open for writing
 * @lock: guards the fields up to @io_lock; never held while waiting for the bus
 * @gone: the device has been unbound, or shut down
 * @settings: what users have set in sysfs
 * @stack: the pictures
 * @last_words: what to write at shutdown, or NULL
 * @last_words_length: its bytes
 * @io_lock: guards the fields from here on; taken before @lock
 * @running: the hardware is there to be driven
 * @frame: the picture as last sent
 * @sync: the controllers and their wires
 * @refresh: what puts them right
 * @agenda: what is due, and when
 * @reported: the log says that the display cannot be reached
 * @reports: limits how often it says so
 * @timer: queues @work for the next thing on @agenda
 * @work: updates the glass for those who do not wait
 */
struct lcd_display {
	struct kref ref;
	struct device *dev;
	struct lcd_model model;
	int id;
	struct regulator *vdd;
	bool powered;
	struct led_classdev *led;
	struct lcd_backlight backlight;
	atomic_t requests;
	atomic_t open_notices;

	struct mutex lock;	/* see above */
	bool gone;
	struct lcd_settings settings;
	struct lcd_stack stack;
	char *last_words;
	size_t last_words_length;

	struct mutex io_lock;	/* see above */
	bool running;
	struct lcd_frame frame;
	struct lcd_sync sync;
	struct lcd_refresh refresh;
	struct lcd_agenda agenda;
	bool reported;
	struct ratelimit_state reports;
	struct hrtimer timer;
	struct work_struct work;
};

struct lcd_display *lcd_display_create(struct device *dev, const struct lcd_model *model,
				       struct lcd_bus *bus);
int lcd_display_greet(struct lcd_display *lcd, const char *text);
void lcd_display_put(struct lcd_display *lcd);

void lcd_display_start(struct lcd_display *lcd);
void lcd_display_stop(struct lcd_display *lcd, bool dark);
void lcd_display_shut_down(struct lcd_display *lcd);
void lcd_display_unplug(struct lcd_display *lcd);

/* To edit the screen: lock, edit, commit, then flush or queue. */
int lcd_display_lock(struct lcd_display *lcd);
void lcd_display_unlock(struct lcd_display *lcd);
void lcd_display_commit(struct lcd_display *lcd, struct lcd_screen *screen);
int lcd_display_flush(struct lcd_display *lcd);
void lcd_display_queue(struct lcd_display *lcd);
void lcd_display_request(struct lcd_display *lcd, u32 requests);
u32 lcd_display_mode(const struct lcd_display *lcd, const struct lcd_screen *screen);

struct lcd_screen *lcd_display_open_notice(struct lcd_display *lcd);
void lcd_display_close_notice(struct lcd_display *lcd, struct lcd_screen *notice);

#endif
