// SPDX-License-Identifier: GPL-2.0-only
/* Glyph choice: which characters get a CGRAM slot, and so which code each cell gets. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "frame.h"
#include "screen.h"

/* The built-in glyphs that deserve a slot, oldest first. */
struct shortlist {
	const u8 *glyphs[LCD_SLOTS + 1];
	u32 ages[LCD_SLOTS + 1];
	int count;
	int room;
};

static int slots_per_glyph(const struct lcd_frame *frame)
{
	return frame->tall ? 2 : 1;
}

static u8 slot_bits(const struct lcd_frame *frame, u8 code)
{
	return (frame->tall ? 3 : 1) << lcd_frame_slot(frame, code);
}

/* A slot is the user's while it is defined, and after that while a cell shows it. */
static u8 user_slots(const struct lcd_frame *frame, const struct lcd_screen *screen)
{
	u8 slots = 0;

	for (int slot = 0; slot < LCD_SLOTS; slot++)
		if (screen->defined & BIT(slot))
			slots |= slot_bits(frame, slot);

	for (int i = 0; i < screen->geometry.chips * LCD_CHIP_CELLS; i++) {
		u32 ch = screen->cells[i].ch;

		if (ch & LCD_RAW && (u8)ch < LCD_CGRAM_CODES)
			slots |= slot_bits(frame, ch);
	}
	return slots;
}

/* The code that shows @ch without a built-in glyph, or -ENOENT. */
static int direct_code(const struct lcd_screen *screen, u32 ch)
{
	return ch & LCD_RAW ? (u8)ch : lcd_charset_code(screen->rom, ch);
}

static void consider(struct shortlist *list, const u8 *glyph, u32 age)
{
	int i = 0;

	while (i < list->count && list->glyphs[i] != glyph)
		i++;
	if (i < list->count && list->ages[i] >= age)
		return;
	if (i == list->count && list->count < list->room)
		list->count++;

	for (; i > 0 && list->ages[i - 1] < age; i--) {
		list->glyphs[i] = list->glyphs[i - 1];
		list->ages[i] = list->ages[i - 1];
	}
	list->glyphs[i] = glyph;
	list->ages[i] = age;
}

static void make_shortlist(struct shortlist *list, const struct lcd_screen *screen)
{
	for (int i = 0; i < screen->geometry.chips * LCD_CHIP_CELLS; i++) {
		const struct lcd_cell *cell = &screen->cells[i];
		const u8 *glyph;

		if (!screen->visible[i] || direct_code(screen, cell->ch) >= 0)
			continue;

		glyph = lcd_charset_glyph(cell->ch);
		if (glyph)
			consider(list, glyph, screen->clock - cell->since);
	}
}

static int find_slot(const struct lcd_frame *frame, const u8 *glyph)
{
	for (int slot = 0; glyph && slot < LCD_SLOTS; slot++)
		if (frame->glyphs[slot] == glyph)
			return slot;
	return -ENOENT;
}

/* @on_glass has the slots of the frame before this one. */
static void load(struct lcd_frame *frame, const u8 *glyph, u8 on_glass)
{
	u8 free = ~frame->used;
	u8 *dots;
	int slot;

	/*
	 * A slot that is still on the glass costs extra writes to vacate.
	 * Users take theirs from the bottom, so start at the top.
	 */
	slot = lcd_frame_slot(frame, __fls((free & ~on_glass) ?: free));
	frame->glyphs[slot] = glyph;
	frame->used |= slot_bits(frame, slot);

	dots = &frame->cgram[slot * LCD_GLYPH_ROWS];
	memset(dots, 0, slots_per_glyph(frame) * LCD_GLYPH_ROWS);
	memcpy(dots, glyph, LCD_GLYPH_ROWS);
}

static void fill_slots(struct lcd_frame *frame, const struct lcd_screen *screen)
{
	struct shortlist list = {};
	u8 on_glass = frame->used;

	frame->used = user_slots(frame, screen);
	for (int slot = 0; slot < LCD_SLOTS; slot++) {
		if (frame->used & BIT(slot)) {
			frame->glyphs[slot] = NULL;
			memcpy(&frame->cgram[slot * LCD_GLYPH_ROWS],
			       &screen->cgram[slot * LCD_GLYPH_ROWS], LCD_GLYPH_ROWS);
		}
	}

	list.room = (LCD_SLOTS - hweight8(frame->used)) / slots_per_glyph(frame);
	make_shortlist(&list, screen);

	/* Those that are loaded stay where they are, and the rest fill in around them. */
	for (int i = 0; i < list.count; i++) {
		int slot = find_slot(frame, list.glyphs[i]);

		if (slot >= 0)
			frame->used |= slot_bits(frame, slot);
	}
	for (int i = 0; i < list.count; i++)
		if (find_slot(frame, list.glyphs[i]) < 0)
			load(frame, list.glyphs[i], on_glass);
}

static u8 choose_code(const struct lcd_frame *frame, const struct lcd_screen *screen, u32 ch)
{
	int code = direct_code(screen, ch);

	if (code >= 0)
		return code;

	code = find_slot(frame, lcd_charset_glyph(ch));
	if (code >= 0 && frame->used & BIT(code))
		return code;

	return lcd_charset_plain_code(screen->rom, ch);
}

/*
 * The screen keeps a split row as one line, so that text shifts through the
 * middle. Move what the right half shows to where the second line is in view.
 */
static void split_row(struct lcd_frame *frame, const struct lcd_geometry *geometry)
{
	unsigned int half = geometry->cols / 2;
	unsigned int cursor = frame->cursor;

	for (unsigned int col = 0; col < half; col++) {
		unsigned int from = (frame->shift + half + col) % LCD_LINE2_CELL;
		unsigned int to = (frame->shift + col) % LCD_LINE2_CELL + LCD_LINE2_CELL;

		frame->ddram[to] = frame->ddram[from];
		frame->ddram[from] = ' ';
		if (cursor == from)
			frame->cursor = to;
	}
}

/* Move the cells themselves, and leave the controller unshifted. */
static void shift_cells(struct lcd_frame *frame, const struct lcd_geometry *geometry)
{
	unsigned int line = lcd_line_cells(frame->two_lines);
	u8 old[LCD_MAX_CELLS];

	memcpy(old, frame->ddram, sizeof(old));
	for (int i = 0; i < geometry->chips * LCD_CHIP_CELLS; i++)
		frame->ddram[i] = old[lcd_rotate(i, frame->shift, line)];
	frame->cursor = lcd_rotate(frame->cursor, line - frame->shift, line);
	frame->shift = 0;
}

void lcd_frame_update(struct lcd_frame *frame, const struct lcd_screen *screen)
{
	const struct lcd_geometry *geometry = &screen->geometry;

	if (frame->tall != lcd_screen_is_tall(screen))
		memset(frame, 0, sizeof(*frame));

	frame->tall = lcd_screen_is_tall(screen);
	frame->two_lines = screen->two_lines;
	frame->contrast = screen->contrast;
	frame->rom = screen->rom;
	frame->mode = screen->mode;
	frame->shift = screen->shift % lcd_line_cells(screen->two_lines);
	frame->cursor = lcd_screen_cursor_cell(screen);

	fill_slots(frame, screen);
	for (int i = 0; i < geometry->chips * LCD_CHIP_CELLS; i++)
		frame->ddram[i] = choose_code(frame, screen, screen->cells[i].ch);

	if (geometry->split)
		split_row(frame, geometry);
	if (geometry->soft_shift)
		shift_cells(frame, geometry);
}
