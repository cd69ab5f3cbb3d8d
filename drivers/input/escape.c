// SPDX-License-Identifier: GPL-2.0-only
/* Finds where escape sequences start and end. What they do is for others to say. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a

#define NUMBER_MAX	9999
#define PALETTE_DIGITS	7

#define CHARLCD_LETTERS	"DdCcBb+-*FfNnlrLRkI"

/* Read a decimal number, which is 0 if it has no digits, and step over it. */
int lcd_escape_number(const char **text)
{
	int value = 0;

	for (; isdigit(**text); (*text)++)
		value = min(value * 10 + **text - '0', NUMBER_MAX);
	return value;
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

static bool end_with(struct lcd_escape *escape, char final)
{
	escape->final = final;
	return true;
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

static bool feed_start(struct lcd_escape *escape, char ch)
{
	switch (ch) {
	case ' ' ... '/':
		return enter(escape, LCD_ESCAPE_INTERMEDIATE) && collect(escape, ch);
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
	}
	return end_with(escape, ch);
}

static bool feed_control(struct lcd_escape *escape, char ch)
{
	if (ch < '@')
		return collect(escape, ch);
	if (ch == 'L' && !escape->length)
		return enter(escape, LCD_ESCAPE_CHARLCD);

	return end_with(escape, ch);
}

static bool feed_charlcd(struct lcd_escape *escape, char ch)
{
	if (ch == 'G')
		return enter(escape, LCD_ESCAPE_GLYPH);
	if (ch == 'x' || ch == 'y')
		return enter(escape, LCD_ESCAPE_POSITION) && collect(escape, ch);

	/* Before anything else, ESC [ L was the whole of ECMA-48's "insert line". */
	return strchr(CHARLCD_LETTERS, ch) ? end_with(escape, ch) : abandon(escape);
}

static bool feed_position(struct lcd_escape *escape, char ch)
{
	if (isdigit(ch) || ch == 'x' || ch == 'y')
		return collect(escape, ch);
	return ch == ';' ? end_with(escape, ch) : abandon(escape);
}

static bool feed_glyph(struct lcd_escape *escape, char ch)
{
	if (isxdigit(ch))
		return collect(escape, ch);
	return ch == ';' ? end_with(escape, ch) : abandon(escape);
}

static bool feed_palette(struct lcd_escape *escape, char ch)
{
	if (!isxdigit(ch))
		return abandon(escape);
	return ++escape->length < PALETTE_DIGITS || finish(escape);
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

/*
 * Returns false if @ch is no part of an escape sequence, and so is the caller's to
 * handle. If it completes one, &lcd_escape.final is set until the next call.
 */
bool lcd_escape_feed(struct lcd_escape *escape, u32 ch)
{
	if (escape->final) {
		escape->final = 0;
		finish(escape);
	}

	if (ch == LCD_ESC)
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
		return feed_start(escape, ch);
	case LCD_ESCAPE_INTERMEDIATE:
		return ch < '0' ? collect(escape, ch) : end_with(escape, ch);
	case LCD_ESCAPE_CONTROL:
		return feed_control(escape, ch);
	case LCD_ESCAPE_CHARLCD:
		return feed_charlcd(escape, ch);
	case LCD_ESCAPE_POSITION:
		return feed_position(escape, ch);
	case LCD_ESCAPE_GLYPH:
		return feed_glyph(escape, ch);
	default:
		return feed_palette(escape, ch);
	}
}
