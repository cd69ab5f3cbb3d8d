// SPDX-License-Identifier: GPL-2.0-only
/* Escape sequences: a subset of ECMA-48, and the ESC [ L set of the in-tree driver. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b

#define NUMBER_MAX	9999
#define PALETTE_DIGITS	7

/* Read a decimal number, which is 0 if it has no digits, and step over it. */
static int number(const char **text)
{
	int value = 0;

	for (; isdigit(**text); (*text)++)
		value = min(value * 10 + **text - '0', NUMBER_MAX);
	return value;
}

static int parameter(const char **text)
{
	int value = number(text);

	if (**text == ';')
		(*text)++;
	return value;
}

static void set_private_modes(struct lcd_screen *screen, const char *text, bool on)
{
	while (*text) {
		switch (parameter(&text)) {
		case 7:
			lcd_screen_set_mode(screen, HD44780_MODE_WRAP, on);
			break;
		case 25:
			lcd_screen_set_mode(screen, HD44780_MODE_CURSOR, on);
			if (!on)
				lcd_screen_set_mode(screen, HD44780_MODE_BLINK, false);
			break;
		}
	}
}

static void run_control(struct lcd_screen *screen, const char *text, char final)
{
	int row = screen->cursor.row + screen->cursor.below;
	int col = screen->cursor.col;
	/* Programs ask for column 999 to find the right edge, so stop there. */
	int edge = screen->geometry.cols - 1;
	bool private = *text == '?';
	int first, count;

	text += private;
	if (text[strspn(text, "0123456789;")])
		return;

	if (private) {
		if (final == 'h' || final == 'l')
			set_private_modes(screen, text, final == 'h');
		return;
	}

	first = parameter(&text);
	count = first ?: 1;
	switch (final) {
	case 'A':
		lcd_screen_goto(screen, row - count, col);
		break;
	case 'B':
	case 'e':
		lcd_screen_goto(screen, row + count, col);
		break;
	case 'C':
	case 'a':
		lcd_screen_goto_col(screen, min(col + count, edge));
		break;
	case 'D':
		lcd_screen_goto_col(screen, col - count);
		break;
	case 'E':
		lcd_screen_goto(screen, row + count, 0);
		break;
	case 'F':
		lcd_screen_goto(screen, row - count, 0);
		break;
	case 'G':
	case '`':
		lcd_screen_goto_col(screen, min(count - 1, edge));
		break;
	case 'd':
		lcd_screen_goto(screen, count - 1, col);
		break;
	case 'H':
	case 'f':
		col = parameter(&text) - 1;
		lcd_screen_goto(screen, count - 1, min(col, edge));
		break;
	case 'J':
		/* Programs for the in-tree driver rely on ESC [ 2 J to go home too. */
		if (first == LCD_ERASE_ALL)
			lcd_screen_clear(screen);
		else if (first < LCD_ERASE_ALL)
			lcd_screen_erase_rows(screen, first);
		break;
	case 'K':
		if (first <= LCD_ERASE_ALL)
			lcd_screen_erase_row(screen, first);
		break;
	case 's':
		screen->saved = screen->cursor;
		break;
	case 'u':
		lcd_screen_set_cursor(screen, screen->saved);
		break;
	}
}

/* For these moves, the place just past the end of a row counts as a column. */
static void step_cursor(struct lcd_screen *screen, int right)
{
	bool onward = (right < 0) == !!(screen->mode & HD44780_MODE_RIGHT_TO_LEFT);
	bool to_past = onward && lcd_screen_at_end(screen);

	if (to_past || screen->cursor.past)
		right = 0;
	lcd_screen_goto_col(screen, screen->cursor.col + right);
	screen->cursor.past = to_past;
}

/* Returns false if @letter is no command. */
static bool run_charlcd(struct lcd_screen *screen, char letter)
{
	switch (letter) {
	case 'D':
	case 'd':
		lcd_screen_set_mode(screen, HD44780_MODE_DISPLAY, letter == 'D');
		break;
	case 'C':
	case 'c':
		lcd_screen_set_mode(screen, HD44780_MODE_CURSOR, letter == 'C');
		break;
	case 'B':
	case 'b':
		lcd_screen_set_mode(screen, HD44780_MODE_BLINK, letter == 'B');
		break;
	case '+':
	case '-':
		lcd_screen_set_mode(screen, HD44780_MODE_BACKLIGHT, letter == '+');
		break;
	case '*':
		screen->requests |= LCD_REQUEST_FLASH;
		break;
	case 'F':
	case 'f':
		screen->tall = letter == 'F';
		break;
	case 'N':
	case 'n':
		screen->two_lines = letter == 'N';
		break;
	case 'l':
	case 'r':
		step_cursor(screen, letter == 'r' ? 1 : -1);
		break;
	case 'L':
	case 'R':
		lcd_screen_shift(screen, letter == 'R' ? 1 : -1);
		break;
	case 'k':
		lcd_screen_erase_row(screen, LCD_ERASE_TO_END);
		break;
	case 'I':
		/* The in-tree driver comes out of this with both cursors on. */
		lcd_screen_reset(screen);
		lcd_screen_set_mode(screen, HD44780_MODE_CURSOR | HD44780_MODE_BLINK, true);
		break;
	default:
		return false;
	}
	return true;
}

/* @text is any number of x<column> and y<row>. */
static void run_position(struct lcd_screen *screen, const char *text)
{
	struct lcd_cursor old = screen->cursor;
	int row = -1, col = -1;
	bool past;

	while (*text) {
		int *axis = *text++ == 'x' ? &col : &row;

		if (!isdigit(*text))
			return;
		*axis = number(&text);
	}

	if (row >= 0)
		lcd_screen_goto(screen, row, old.col);
	lcd_screen_goto_col(screen, col < 0 ? old.col : col);

	/* Text for a column beyond the row's cells must not land on the last of them. */
	past = col < 0 ? old.past : col > screen->cursor.col;
	screen->cursor.past = past && lcd_screen_at_end(screen);
}

/* @text is hex digits: one for the slot, then two for each row. */
static void run_glyph(struct lcd_screen *screen, const char *text, unsigned int length)
{
	u8 rows[LCD_GLYPH_ROWS];
	unsigned int count;

	if (*text < '0' || *text >= '0' + LCD_SLOTS)
		return;

	count = min_t(unsigned int, (length - 1) / 2, LCD_GLYPH_ROWS);
	if (!hex2bin(rows, text + 1, count))
		lcd_screen_define(screen, *text - '0', rows, count);
}

/* Each function from here on returns whether the character was part of the sequence. */

static bool enter(struct lcd_escape *escape, enum lcd_escape_state state)
{
	escape->state = state;
	escape->length = 0;
	escape->text[0] = '\0';
	return true;
}

static bool finish(struct lcd_escape *escape)
{
	return enter(escape, LCD_ESCAPE_NONE);
}

static bool abandon(struct lcd_escape *escape)
{
	finish(escape);
	return false;
}

static bool collect(struct lcd_escape *escape, char ch)
{
	escape->text[escape->length++] = ch;
	escape->text[escape->length] = '\0';
	return escape->length < LCD_ESCAPE_MAX || finish(escape);
}

static bool feed_start(struct lcd_escape *escape, struct lcd_screen *screen, char ch)
{
	switch (ch) {
	case ' ' ... '/':
		return enter(escape, LCD_ESCAPE_INTERMEDIATE);
	case '[':
		return enter(escape, LCD_ESCAPE_CONTROL);
	case ']':
		return enter(escape, LCD_ESCAPE_COMMAND);
	case 'P':
	case 'X':
	case '^':
	case '_':
	case 'k':	/* the window title of screen and tmux */
		return enter(escape, LCD_ESCAPE_STRING);
	case '7':
		run_control(screen, "", 's');
		break;
	case '8':
		run_control(screen, "", 'u');
		break;
	}
	return finish(escape);
}

static bool feed_control(struct lcd_escape *escape, struct lcd_screen *screen, char ch)
{
	if (ch < '@')
		return collect(escape, ch);
	if (ch == 'L' && !escape->length)
		return enter(escape, LCD_ESCAPE_CHARLCD);

	run_control(screen, escape->text, ch);
	return finish(escape);
}

static bool feed_charlcd(struct lcd_escape *escape, struct lcd_screen *screen, char ch)
{
	if (ch == 'G')
		return enter(escape, LCD_ESCAPE_GLYPH);
	if (ch == 'x' || ch == 'y')
		return enter(escape, LCD_ESCAPE_POSITION) && collect(escape, ch);

	/* Before anything else, ESC [ L was the whole of ECMA-48's "insert line". */
	return run_charlcd(screen, ch) ? finish(escape) : abandon(escape);
}

static bool feed_position(struct lcd_escape *escape, struct lcd_screen *screen, char ch)
{
	if (isdigit(ch) || ch == 'x' || ch == 'y')
		return collect(escape, ch);
	if (ch != ';')
		return abandon(escape);

	run_position(screen, escape->text);
	return finish(escape);
}

static bool feed_glyph(struct lcd_escape *escape, struct lcd_screen *screen, char ch)
{
	if (isxdigit(ch))
		return collect(escape, ch);
	if (ch != ';')
		return abandon(escape);

	run_glyph(screen, escape->text, escape->length);
	return finish(escape);
}

static bool feed_string(struct lcd_escape *escape, u32 ch)
{
	/* ESC \ needs no case here: every ESC ends the sequence before it. */
	if (ch == BEL)
		return finish(escape);
	if (ch == '\n' || ch == '\f')
		return abandon(escape);

	/* The Linux console's two palette commands have no terminator. */
	if (escape->state == LCD_ESCAPE_COMMAND && ch == 'R')
		return finish(escape);
	if (escape->state == LCD_ESCAPE_COMMAND && ch == 'P')
		return enter(escape, LCD_ESCAPE_PALETTE);

	escape->state = LCD_ESCAPE_STRING;
	return ++escape->length < LCD_STRING_MAX || finish(escape);
}

/* Returns false if @ch is no part of an escape sequence, and so is the caller's to handle. */
bool lcd_escape_feed(struct lcd_escape *escape, struct lcd_screen *screen, u32 ch)
{
	if (ch == ESC)
		return enter(escape, LCD_ESCAPE_START);
	if (escape->state == LCD_ESCAPE_NONE)
		return false;
	if (ch == CAN || ch == SUB)
		return finish(escape);
	if (escape->state == LCD_ESCAPE_COMMAND || escape->state == LCD_ESCAPE_STRING)
		return feed_string(escape, ch);
	if (ch < ' ' || ch > '~')
		return abandon(escape);

	switch (escape->state) {
	case LCD_ESCAPE_START:
		return feed_start(escape, screen, ch);
	case LCD_ESCAPE_INTERMEDIATE:
		return ch < '0' ? collect(escape, ch) : finish(escape);
	case LCD_ESCAPE_CONTROL:
		return feed_control(escape, screen, ch);
	case LCD_ESCAPE_CHARLCD:
		return feed_charlcd(escape, screen, ch);
	case LCD_ESCAPE_POSITION:
		return feed_position(escape, screen, ch);
	case LCD_ESCAPE_GLYPH:
		return feed_glyph(escape, screen, ch);
	case LCD_ESCAPE_PALETTE:
		if (!isxdigit(ch))
			return abandon(escape);
		return ++escape->length < PALETTE_DIGITS || finish(escape);
	default:
		return abandon(escape);
	}
}
