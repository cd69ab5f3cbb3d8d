// SPDX-License-Identifier: GPL-2.0-only
/* Row files: each line replaces a row, and one that is too long scrolls. */

#include <linux/container_of.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "rows.h"

/* How many steps a new line waits before it starts to move */
#define PAUSE		3
#define TABS_MAX	2

static void draw(struct lcd_screen *screen, int row)
{
	const struct lcd_row *state = &screen->rows[row];

	lcd_line_draw(&state->line, max(state->offset, 0),
		      &screen->cells[screen->geometry.start[row]], screen->geometry.cols);
}

static bool scroll_alike(const struct lcd_line *a, const struct lcd_line *b, int cols)
{
	struct lcd_span x = lcd_line_moving(a, cols), y = lcd_line_moving(b, cols);

	return x.end - x.start == y.end - y.start &&
	       !memcmp(&a->cells[x.start], &b->cells[y.start], (x.end - x.start) * sizeof(u32));
}

static void set_line(struct lcd_screen *screen, int row, const struct lcd_line *line)
{
	struct lcd_row *state = &screen->rows[row];
	int cols = screen->geometry.cols;

	if (!state->shown || !scroll_alike(&state->line, line, cols))
		state->offset = -PAUSE;

	lcd_screen_blank_row(screen, row);
	state->line = *line;
	state->lap = lcd_line_lap(line, cols);
	state->shown = true;
	draw(screen, row);
}

/* Whether there is a marquee for anyone to see. */
bool lcd_rows_scrolling(const struct lcd_screen *screen)
{
	for (int row = 0; row < screen->geometry.rows; row++)
		if (lcd_screen_row_scrolls(screen, row))
			return screen->mode & HD44780_MODE_DISPLAY;
	return false;
}

void lcd_rows_step(struct lcd_screen *screen)
{
	for (int row = 0; row < screen->geometry.rows; row++) {
		struct lcd_row *state = &screen->rows[row];

		if (!lcd_screen_row_scrolls(screen, row))
			continue;
		if (++state->offset == state->lap)
			state->offset = 0;
		draw(screen, row);
	}
}

/* Bring every marquee back to its start. */
void lcd_rows_rewind(struct lcd_screen *screen)
{
	for (int row = 0; row < screen->geometry.rows; row++) {
		screen->rows[row].offset = -PAUSE;
		if (screen->rows[row].shown)
			draw(screen, row);
	}
}

/* The row's whole line or, once that has been written over, what stands there. */
size_t lcd_rows_text(const struct lcd_screen *screen, int row, char text[LCD_ROW_TEXT_MAX])
{
	const struct lcd_row *state = &screen->rows[row];
	const u32 *cells = state->line.cells;
	int count = state->line.length;
	size_t length;

	if (!state->shown) {
		cells = &screen->cells[screen->geometry.start[row]];
		for (count = screen->geometry.cols; count && cells[count - 1] == ' ';)
			count--;
	}

	length = lcd_cells_text(cells, count, 0, screen->rom, text);
	text[length++] = '\n';
	return length;
}

static struct lcd_row_writer *to_writer(struct lcd_input *input)
{
	return container_of(input, struct lcd_row_writer, input);
}

static void start_line(struct lcd_row_writer *writer)
{
	writer->line.length = 0;
	writer->tabs = 0;
	writer->ending = 0;
	writer->changed = true;
}

static void put(struct lcd_input *input, u32 ch)
{
	struct lcd_row_writer *writer = to_writer(input);
	struct lcd_line *line = &writer->line;

	if (writer->ending)
		start_line(writer);

	writer->overflowed = line->length == LCD_LINE_MAX;
	if (writer->overflowed)
		return;

	line->cells[line->length++] = ch;
	writer->changed = true;
}

static u32 *last(struct lcd_input *input)
{
	struct lcd_row_writer *writer = to_writer(input);

	if (writer->ending || writer->overflowed || !writer->line.length)
		return NULL;

	writer->changed = true;
	return &writer->line.cells[writer->line.length - 1];
}

static bool control(struct lcd_input *input, u32 ch)
{
	struct lcd_row_writer *writer = to_writer(input);

	switch (ch) {
	case '\t':
		if (writer->ending)
			start_line(writer);
		put(input, writer->tabs < TABS_MAX ? '\t' : ' ');
		writer->tabs = min(writer->tabs + 1, TABS_MAX);
		return true;
	case '\f':
		start_line(writer);
		return true;
	case '\r':
		/* It ends a line that has begun, and makes no empty one. */
		writer->ending = writer->ending ?: '\r';
		return true;
	case '\n':
		if (writer->ending == '\n')
			start_line(writer);
		writer->ending = '\n';
		return true;
	default:
		return ch == '\b';
	}
}

static void pause(struct lcd_input *input)
{
	struct lcd_row_writer *writer = to_writer(input);

	if (writer->changed)
		set_line(input->screen, writer->row, &writer->line);
	writer->changed = false;
}

static const struct lcd_input_ops row_ops = {
	.put = put,
	.last = last,
	.control = control,
	.pause = pause,
};

void lcd_row_writer_init(struct lcd_row_writer *writer, struct lcd_screen *screen, int row)
{
	memset(writer, 0, sizeof(*writer));
	writer->input.ops = &row_ops;
	writer->input.screen = screen;
	writer->row = row;
	writer->ending = '\n';
}
