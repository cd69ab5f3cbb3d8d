// SPDX-License-Identifier: GPL-2.0-only
/* One pulse of E at a time, with the fewest GPIO calls that the timing allows. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "bus.h"

/*
 * The slowest figures among the HD44780U at 3 V and its clones. E's high time
 * covers the data set-up (195 ns) and the read delay (360 ns). Its low time
 * covers the hold times, and makes up a cycle of 1200 ns.
 */
#define SETUP_NS	140
#define E_HIGH_NS	500
#define E_LOW_NS	700
/* A delay can end two timer ticks early, which is 104 ns on a Raspberry Pi. */
#define SLACK_NS	110

/* The most that a wait spins for, and the least that is worth a sleep. */
#define WAKE_MAX_NS	10000
#define SLEEP_MIN_NS	5000
/* Without high-resolution timers a sleep lasts a whole tick. */
#define TICK_SLEEP_MIN_NS	200000

#define CONTROL_PINS	(BIT(LCD_PIN_RS) | BIT(LCD_PIN_RW))

static void hold(unsigned int ns)
{
	ndelay(ns + SLACK_NS);
}

static void sleep_until(struct lcd_bus *bus, ktime_t until)
{
	s64 late;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&until, HRTIMER_MODE_ABS);

	/* Follow the quickest wake-ups, so that there is seldom anything left to spin. */
	late = clamp_t(s64, ktime_sub(ktime_get(), until), 0, WAKE_MAX_NS);
	bus->wake_ns = min(late, bus->wake_ns + late / 8);
}

/* Sleep, but set the timer early by the time that it takes to wake. */
void lcd_bus_wait(struct lcd_bus *bus, ktime_t until)
{
	s64 worth = hrtimer_resolution > NSEC_PER_USEC ? TICK_SLEEP_MIN_NS : SLEEP_MIN_NS;
	s64 left;

	while (until && (left = ktime_sub(until, ktime_get())) > 0) {
		if (left < bus->wake_ns + worth) {
			hold(left);
			break;
		}
		sleep_until(bus, ktime_sub_ns(until, bus->wake_ns));
	}
}

/*
 * Set the pins that differ, in one call. Where that is not one transfer they
 * change in the order of enum lcd_pin, E last.
 */
static void drive(struct lcd_bus *bus, unsigned long levels)
{
	unsigned long changed = levels ^ bus->levels, values = 0;
	struct gpio_desc *pins[LCD_PIN_COUNT];
	unsigned int pin, count = 0;

	if (bus->error || !changed)
		return;

	for_each_set_bit(pin, &changed, LCD_PIN_COUNT) {
		__assign_bit(count, &values, levels & BIT(pin));
		pins[count++] = bus->pins[pin];
	}
	bus->error = gpiod_set_array_value_cansleep(count, pins, NULL, &values);
	bus->levels = levels;

	/* A write may be posted, as over PCIe on a Raspberry Pi 5. A read waits for it. */
	if (!bus->sleeps)
		gpiod_get_value_cansleep(pins[count - 1]);
}

static void lower_enable(struct lcd_bus *bus, unsigned int chip)
{
	ktime_t start = ktime_get();

	drive(bus, bus->levels & ~BIT(LCD_PIN_E + chip));
	bus->latched = ktime_get();
	if (!bus->error)
		bus->edge_ns = min_not_zero(bus->edge_ns, ktime_sub(bus->latched, start));
	hold(E_LOW_NS);
}

static void select_register(struct lcd_bus *bus, bool rs, bool read)
{
	unsigned long control = rs << LCD_PIN_RS | read << LCD_PIN_RW;

	if ((bus->levels & CONTROL_PINS) == control)
		return;

	drive(bus, (bus->levels & ~CONTROL_PINS) | control);
	hold(SETUP_NS);
}

static bool reading(const struct lcd_bus *bus)
{
	return bus->levels & BIT(LCD_PIN_RW);
}

static void turn_data_pins(struct lcd_bus *bus, bool input)
{
	for (unsigned int pin = 0; pin < bus->width && !bus->error; pin++)
		bus->error = input ? gpiod_direction_input(bus->pins[pin]) :
				     gpiod_direction_output(bus->pins[pin], bus->levels >> pin & 1);
}

/* Present @value, of the bus's width, and latch it no sooner than @ready. */
void lcd_bus_write(struct lcd_bus *bus, unsigned int chip, bool rs, u8 value, ktime_t ready)
{
	bool was_reading = reading(bus);

	if (bus->error)
		return;

	select_register(bus, rs, false);
	if (was_reading)
		turn_data_pins(bus, false);

	/*
	 * An expander's pins change a whole transfer after they last did, and
	 * that time counts toward the wait. Rely on half of it to raise E. The
	 * falling edge, which does the write, relies on the clock alone.
	 */
	lcd_bus_wait(bus, ready && bus->sleeps ? ktime_sub_ns(ready, bus->edge_ns / 2) : ready);
	drive(bus, (bus->levels & CONTROL_PINS) | value | BIT(LCD_PIN_E + chip));
	hold(E_HIGH_NS);
	if (bus->sleeps)
		lcd_bus_wait(bus, ready);
	lower_enable(bus, chip);
}

/* The bus stays turned round until the next write. */
u8 lcd_bus_read(struct lcd_bus *bus, unsigned int chip, bool rs, ktime_t ready)
{
	unsigned long value = 0;
	int error;

	if (!reading(bus))
		turn_data_pins(bus, true);
	select_register(bus, rs, true);
	if (bus->error)
		return 0;

	lcd_bus_wait(bus, ready);
	drive(bus, bus->levels | BIT(LCD_PIN_E + chip));
	hold(E_HIGH_NS);
	error = gpiod_get_array_value_cansleep(bus->width, bus->pins, NULL, &value);
	lower_enable(bus, chip);
	bus->error = bus->error ?: error;
	return value;
}

/*
 * Make every pin a low output, whatever it was. E goes first and R/W next: a
 * PCF8574 starts with both high, so the module is driving the data pins.
 */
void lcd_bus_reset(struct lcd_bus *bus)
{
	bus->error = 0;
	bus->levels = 0;
	for (int pin = LCD_PIN_COUNT - 1; pin >= 0 && !bus->error; pin--) {
		if (!bus->pins[pin])
			continue;
		bus->error = gpiod_direction_output(bus->pins[pin], 0);
		hold(pin >= LCD_PIN_E ? E_LOW_NS : SETUP_NS);
	}
}

static int get_pins(struct gpio_desc **pins, struct device *dev, const char *name,
		    unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		pins[i] = devm_gpiod_get_index(dev, name, i, GPIOD_ASIS);
		if (IS_ERR(pins[i]))
			return dev_err_probe(dev, PTR_ERR(pins[i]),
					     "%s-gpios: entry %u must be a free GPIO line\n",
					     name, i);
	}
	return 0;
}

/* Claim the pins. None moves before lcd_bus_reset(). */
int lcd_bus_get(struct lcd_bus *bus, struct device *dev, unsigned int width, unsigned int chips)
{
	int error;

	error = get_pins(bus->pins, dev, "data", width) ?:
		get_pins(&bus->pins[LCD_PIN_RS], dev, "rs", 1) ?:
		get_pins(&bus->pins[LCD_PIN_RW], dev, "rw", gpiod_count(dev, "rw") > 0) ?:
		get_pins(&bus->pins[LCD_PIN_E], dev, "enable", chips);
	if (error)
		return error;

	bus->width = width;
	bus->sleeps = gpiod_cansleep(bus->pins[LCD_PIN_E]);
	return 0;
}
