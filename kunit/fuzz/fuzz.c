// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target for the module's own text path, from bytes to frame. The
 * first two bytes of the input choose the module and its settings. Beyond the
 * sanitizers, it checks that how a stream is split changes nothing that shows.
 */

#include <assert.h>

#include "text/frame.h"
#include "text/terminal.h"

static const struct lcd_geometry geometries[] = {
	{ 2, 16, 1, .two_lines = true, .start = { 0, 40 }, .span = { 40, 40 } },
	{ 4, 20, 1, .two_lines = true, .start = { 0, 40, 20, 60 }, .span = { 20, 20, 20, 20 } },
	{ 4, 16, 1, .two_lines = true, .start = { 0, 40, 16, 56 }, .span = { 16, 16, 24, 24 } },
	{ 4, 40, 2, .two_lines = true, .start = { 0, 40, 80, 120 }, .span = { 40, 40, 40, 40 } },
	{ 1, 16, 1, .two_lines = true, .split = true, .span = { 40 } },
	{ 1, 16, 1, .tall = true, .span = { 80 } },
	{ 1, 64, 1, .soft_shift = true, .start = { 16 }, .span = { 64 } },
	{ 3, 1, 1, .two_lines = true, .start = { 79, 0, 1 }, .span = { 1, 1, 39 } },
};

struct display {
	struct lcd_input input;
	struct lcd_screen screen;
	struct lcd_frame frame;
};

static void check(const struct display *d)
{
	const struct lcd_geometry *geometry = &d->screen.geometry;
	const struct lcd_cursor *cursor = &d->screen.cursor;

	assert(cursor->row >= 0 && cursor->row < geometry->rows);
	assert(cursor->col >= 0 && cursor->col < geometry->span[cursor->row]);
	assert(d->frame.cursor < geometry->chips * LCD_CHIP_CELLS);

	/* No cell shows a slot whose dots are not sent. */
	for (int i = 0; i < geometry->chips * LCD_CHIP_CELLS; i++)
		assert(d->frame.ddram[i] >= LCD_CGRAM_CODES ||
		       d->frame.used & BIT(lcd_frame_slot(&d->frame, d->frame.ddram[i])));
}

static void play(struct display *d, const u8 *data, size_t size, size_t piece)
{
	memset(d, 0, sizeof(*d));
	lcd_screen_init(&d->screen, &geometries[data[0] % 8], data[0] / 8 % LCD_ROM_COUNT);
	lcd_terminal_init(&d->input, &d->screen);
	d->screen.raw = data[0] & 0x80;
	d->screen.mode ^= data[1];

	for (size_t at = 2; at < size; at += piece) {
		lcd_input_write(&d->input, data + at, min(piece, size - at));
		lcd_frame_update(&d->frame, &d->screen);
		check(d);
	}
	lcd_input_drain(&d->input);
	lcd_frame_update(&d->frame, &d->screen);
	check(d);
}

static bool same_cell(const struct lcd_frame *a, const struct lcd_frame *b, int i)
{
	if (a->ddram[i] >= LCD_CGRAM_CODES || b->ddram[i] >= LCD_CGRAM_CODES)
		return a->ddram[i] == b->ddram[i];

	return !memcmp(&a->cgram[lcd_frame_slot(a, a->ddram[i]) * LCD_GLYPH_ROWS],
		       &b->cgram[lcd_frame_slot(b, b->ddram[i]) * LCD_GLYPH_ROWS],
		       a->tall ? LCD_TALL_GLYPH_ROWS : LCD_GLYPH_ROWS);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char text[LCD_TEXT_MAX], other[LCD_TEXT_MAX];
	static struct display whole, split;
	size_t length;

	if (size < 2)
		return 0;

	play(&whole, data, size, size);
	play(&split, data, size, 1 + size / 16);

	length = lcd_screen_text(&whole.screen, text);
	assert(length == lcd_screen_text(&split.screen, other) && !memcmp(text, other, length));
	assert(whole.frame.cursor == split.frame.cursor && whole.frame.mode == split.frame.mode);
	for (int i = 0; i < whole.screen.geometry.chips * LCD_CHIP_CELLS; i++)
		assert(same_cell(&whole.frame, &split.frame, i));
	return 0;
}
