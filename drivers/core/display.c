// SPDX-License-Identifier: GPL-2.0-only
/* Who sends the picture to the glass, and when: the locks, the worker and the timer. */

#include <linux/device.h>
#include <linux/leds.h>
#include <linux/nls.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>

#include "display.h"
#include "input/terminal.h"
#include "picture/marquee.h"

#define RETRY_MS		50
#define DEFAULT_REFRESH_MS	10000
#define DEFAULT_MARQUEE_MS	400
#define DEFAULT_NOTICE_MS	3000
#define OPEN_NOTICES_MAX	8

/* Fails with -ENODEV, and without the lock, once the device has been unbound. */
int lcd_display_lock(struct lcd_display *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd->gone)
		return 0;

	mutex_unlock(&lcd->lock);
	return -ENODEV;
}

void lcd_display_unlock(struct lcd_display *lcd)
{
	mutex_unlock(&lcd->lock);
}

/* Unlock, after anything that may have changed @screen. */
void lcd_display_commit(struct lcd_display *lcd, struct lcd_screen *screen)
{
	lcd_stack_edited(&lcd->stack, screen);
	if (screen == &lcd->stack.base && screen->light) {
		WRITE_ONCE(lcd->backlight.on, screen->light == LCD_LIGHT_ON);
		screen->light = LCD_LIGHT_UNTOUCHED;
		/* With a new colour, the LED core sets the brightness that it last knew of. */
		if (IS_REACHABLE(CONFIG_LEDS_CLASS) && lcd->led)
			led_update_brightness(lcd->led);
	}
	atomic_or(screen->requests, &lcd->requests);
	screen->requests = 0;
	mutex_unlock(&lcd->lock);
}

/* The modes of @screen. The light is the display's, unless a notice has switched it. */
u32 lcd_display_mode(const struct lcd_display *lcd, const struct lcd_screen *screen)
{
	bool lit = screen->light ? screen->light == LCD_LIGHT_ON : READ_ONCE(lcd->backlight.on);

	return screen->mode | (lit ? HD44780_MODE_BACKLIGHT : 0);
}

static void set_timer(struct lcd_display *lcd, ktime_t when)
{
	if (when == KTIME_MAX)
		hrtimer_cancel(&lcd->timer);
	else if (when != hrtimer_get_expires(&lcd->timer) || !hrtimer_is_queued(&lcd->timer))
		hrtimer_start(&lcd->timer, when, HRTIMER_MODE_ABS);
}

/* A fault gets a line when it starts and one when it ends, however long it lasts. */
static void report(struct lcd_display *lcd, int error)
{
	if (error && !lcd->reported && __ratelimit(&lcd->reports)) {
		if (lcd->sync.lamp.chip && !lcd->sync.cold)
			dev_err(lcd->dev, "cannot reach the backlight at 0x%02x: %pe; is it another board?\n",
				lcd->sync.lamp.chip->kind->address, ERR_PTR(error));
		else
			dev_err(lcd->dev, "cannot reach the display: %pe%s\n", ERR_PTR(error),
				lcd->sync.bus->advice ?: "");
		lcd->reported = true;
	} else if (!error && lcd->reported) {
		dev_info(lcd->dev, "the display answers now\n");
		lcd->reported = false;
	}
}

/*
 * Bring the pictures up to @now, and make the frame of the one on top. Returns whether
 * the marquees have made a step.
 */
static bool take_frame(struct lcd_display *lcd, u32 *requests, ktime_t now)
{
	struct lcd_agenda *agenda = &lcd->agenda;
	struct lcd_stack *stack = &lcd->stack;
	struct lcd_screen *top;
	bool stepped, lit;

	mutex_lock(&lcd->lock);
	*requests = atomic_xchg(&lcd->requests, 0);
	lcd->refresh.period_ms = lcd->settings.refresh_ms;
	agenda->notice_until = lcd_stack_expire(stack, now);
	if (stack->switched)
		lcd_agenda_blink(agenda, false, now);
	top = lcd_stack_top(stack);
	stepped = lcd_agenda_advance(agenda, top, *requests, now);
	lcd_frame_update(&lcd->frame, top, (agenda->blinked_out ? LCD_FRAME_BLINKED_OUT : 0) |
					   (stack->switched ? LCD_FRAME_SWITCHED : 0));
	stack->switched = false;
	lit = lcd_display_mode(lcd, top) & HD44780_MODE_BACKLIGHT;
	lcd->frame.backlight = data_race(lcd->backlight);
	mutex_unlock(&lcd->lock);

	if (lcd->model.variant->glows && lcd_agenda_idle(agenda, now))
		lcd->frame.mode &= ~HD44780_MODE_DISPLAY;
	lcd_agenda_blink(agenda, lcd->frame.blinks && lcd->frame.mode & HD44780_MODE_DISPLAY, now);
	lcd->frame.backlight.on = lcd_agenda_lit(agenda, lit, now);
	return stepped;
}

/* Send the picture as it is now. */
static int update(struct lcd_display *lcd)
{
	struct lcd_agenda *agenda = &lcd->agenda;
	struct lcd_refresh *refresh = &lcd->refresh;
	ktime_t now = ktime_get(), next;
	bool stepped, was_cold = lcd->sync.cold;
	u32 requests;
	int error;

	lockdep_assert_held(&lcd->io_lock);
	if (!lcd->running)
		return 0;

	stepped = take_frame(lcd, &requests, now);
	if (requests & LCD_REQUEST_INIT)
		refresh->state = LCD_REFRESH_INIT;
	if (requests & LCD_REQUEST_REFRESH && refresh->state != LCD_REFRESH_INIT)
		refresh->state = LCD_REFRESH_REPAIR;
	error = lcd_refresh_draw(refresh, &lcd->sync, &lcd->frame, now);
	report(lcd, error);

	if (stepped)
		lcd_agenda_stepped(agenda, now);
	next = min(lcd_agenda_next(agenda, now), lcd_refresh_due(refresh));
	/* Most bus errors pass at once, and may have left the glass garbled. */
	if (lcd->sync.cold && !was_cold && refresh->period_ms)
		next = min(next, ktime_add_ms(ktime_get(), RETRY_MS));
	set_timer(lcd, next);
	return error ? -EIO : 0;
}

/* Bring the glass up to date, and wait for it. */
int lcd_display_flush(struct lcd_display *lcd)
{
	int error;

	if (mutex_lock_killable(&lcd->io_lock)) {
		lcd_display_queue(lcd);
		return -EINTR;
	}
	error = READ_ONCE(lcd->gone) ? -ENODEV : update(lcd);
	mutex_unlock(&lcd->io_lock);
	return error;
}

/* Have the glass brought up to date soon. Requests that pile up cost one update. */
void lcd_display_queue(struct lcd_display *lcd)
{
	/* Freezable, so that it never runs while a GPIO expander is suspended. */
	queue_work(system_freezable_wq, &lcd->work);
}

/* The same, with LCD_REQUEST_* flags. This does not sleep. */
void lcd_display_request(struct lcd_display *lcd, u32 requests)
{
	atomic_fetch_or(requests, &lcd->requests);
	lcd_display_queue(lcd);
}

static void work_fn(struct work_struct *work)
{
	struct lcd_display *lcd = container_of(work, struct lcd_display, work);

	mutex_lock(&lcd->io_lock);
	update(lcd);
	mutex_unlock(&lcd->io_lock);
}

static enum hrtimer_restart timer_fn(struct hrtimer *timer)
{
	lcd_display_queue(container_of(timer, struct lcd_display, timer));
	return HRTIMER_NORESTART;
}

/* This takes no lock: every misc device's open() waits for the caller. */
struct lcd_screen *lcd_display_open_notice(struct lcd_display *lcd)
{
	struct lcd_screen *notice;

	if (!atomic_add_unless(&lcd->open_notices, 1, OPEN_NOTICES_MAX))
		return ERR_PTR(-EBUSY);

	notice = lcd_stack_open(&lcd->stack);
	if (!notice) {
		atomic_dec(&lcd->open_notices);
		return ERR_PTR(-ENOMEM);
	}
	return notice;
}

/* This works after an unbind too. */
void lcd_display_close_notice(struct lcd_display *lcd, struct lcd_screen *notice)
{
	mutex_lock(&lcd->lock);
	lcd_stack_close(&lcd->stack, notice, ktime_get());
	mutex_unlock(&lcd->lock);
	atomic_dec(&lcd->open_notices);
	lcd_display_queue(lcd);
}

/* The supply is on. The next update initialises the module and draws the picture. */
void lcd_display_start(struct lcd_display *lcd)
{
	mutex_lock(&lcd->io_lock);
	lcd->sync.cold = true;
	lcd->refresh.state = LCD_REFRESH_INIT;
	lcd->running = true;
	mutex_unlock(&lcd->io_lock);
}

/*
 * Send what is waiting, then leave the hardware alone. With @dark, also put out
 * the backlight and lower every pin, so that none feeds a module without power.
 */
void lcd_display_stop(struct lcd_display *lcd, bool dark)
{
	mutex_lock(&lcd->io_lock);
	lcd_agenda_blink(&lcd->agenda, false, 0);
	update(lcd);
	if (dark) {
		lcd_lamp_set(&lcd->sync.lamp, &(struct lcd_backlight) {});
		lcd_bus_reset(lcd->sync.bus);
	}
	lcd->running = false;
	hrtimer_cancel(&lcd->timer);
	mutex_unlock(&lcd->io_lock);
}

static void write_all(struct lcd_screen *screen, const char *text, size_t length)
{
	struct lcd_input input;

	lcd_terminal_init(&input, screen);
	lcd_input_write(&input, text, length);
	lcd_input_drain(&input);
}

/* Before the display is started. In @text, a backslash and n is a newline. */
int lcd_display_greet(struct lcd_display *lcd, const char *text)
{
	struct lcd_screen *greeting = lcd_stack_greet(&lcd->stack);
	char *copy = greeting ? kstrdup(text, GFP_KERNEL) : NULL;

	if (!copy)
		return -ENOMEM;

	write_all(greeting, copy, string_unescape_inplace(copy, UNESCAPE_SPACE));
	kfree(copy);
	return 0;
}

/*
 * Leave a picture that can stand: a refresh that the power cut short would garble it.
 * A program that is still writing gets -ENODEV, and cannot cover it.
 */
void lcd_display_shut_down(struct lcd_display *lcd)
{
	struct lcd_stack *stack = &lcd->stack;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	lcd_stack_end_notices(stack);
	lcd_rows_rewind(&stack->base);
	write_all(&stack->base, lcd->last_words, lcd->last_words_length);
	lcd_display_commit(lcd, &stack->base);
	lcd_display_stop(lcd, false);
}

/* The device is being unbound. Open files get -ENODEV from now on. */
void lcd_display_unplug(struct lcd_display *lcd)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	lcd_stack_end_notices(&lcd->stack);
	mutex_unlock(&lcd->lock);
	lcd_display_stop(lcd, lcd->vdd);
}

static void release(struct kref *ref)
{
	struct lcd_display *lcd = container_of(ref, struct lcd_display, ref);

	cancel_work_sync(&lcd->work);
	mutex_destroy(&lcd->io_lock);
	mutex_destroy(&lcd->lock);
	if (IS_ENABLED(CONFIG_NLS))
		unload_nls(lcd->settings.code_page);
	lcd_stack_free(&lcd->stack);
	kfree(lcd->last_words);
	kfree(lcd);
}

void lcd_display_put(struct lcd_display *lcd)
{
	kref_put(&lcd->ref, release);
}

struct lcd_display *lcd_display_create(struct device *dev, const struct lcd_model *model,
				       struct lcd_bus *bus)
{
	struct lcd_display *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	kref_init(&lcd->ref);
	lcd->dev = dev;
	lcd->model = *model;
	lcd_agenda_init(&lcd->agenda);
	ratelimit_default_init(&lcd->reports);
	mutex_init(&lcd->lock);
	mutex_init(&lcd->io_lock);
	lcd->settings.rom = model->rom;
	lcd->settings.contrast = model->contrast;
	lcd->settings.refresh_ms = DEFAULT_REFRESH_MS;
	lcd->settings.marquee_ms = DEFAULT_MARQUEE_MS;
	lcd->settings.notice_ms = DEFAULT_NOTICE_MS;
	lcd_stack_init(&lcd->stack, &model->geometry, &lcd->settings);
	lcd->backlight = (struct lcd_backlight) { true, U8_MAX, { U8_MAX, U8_MAX, U8_MAX } };
	lcd_sync_init(&lcd->sync, dev, &lcd->model, bus);
	hrtimer_setup(&lcd->timer, timer_fn, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&lcd->work, work_fn);
	return lcd;
}
