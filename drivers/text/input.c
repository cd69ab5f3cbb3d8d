// SPDX-License-Identifier: GPL-2.0-only
/* Sorts what a program writes into cells, controls and escape sequences. */

#include <linux/minmax.h>

#include "input.h"

#define DEL	0x7f
/* More than fills any display. */
#define REPEAT_MAX	255

/* The ROMs have the two voicing marks of kana as characters of their own. */
static bool is_voicing_mark(u32 ch)
{
	return ch == 0x3099 || ch == 0x309a;
}

static void print(struct lcd_input *input, u32 ch)
{
	u32 base, mark;

	input->previous = ch;
	base = ch > DEL && !(ch & LCD_RAW) ? lcd_charset_decompose(ch, &mark) : 0;
	if (base && is_voicing_mark(mark)) {
		input->ops->put(input, base);
		ch = mark;
	}
	input->ops->put(input, ch);
}

static void combine(struct lcd_input *input, u32 mark)
{
	u32 *cell = input->ops->last(input);

	if (cell)
		*cell = lcd_charset_compose(*cell, mark) ?: *cell;
}

static void print_unicode(struct lcd_input *input, u32 ch)
{
	if (lcd_charset_is_space(ch))
		print(input, ' ');
	else if (lcd_charset_is_zero_width(ch) && !is_voicing_mark(ch))
		combine(input, ch);
	else
		print(input, ch);
}

static void run_sequence(struct lcd_input *input)
{
	const struct lcd_escape *escape = &input->escape;
	const char *text = escape->text;
	int count = lcd_escape_number(&text);

	if (!input->ops->sequence)
		return;

	if (escape->state == LCD_ESCAPE_CONTROL && escape->final == 'b' && !*text) {
		for (count = clamp(count, 1, REPEAT_MAX); count && input->previous; count--)
			print(input, input->previous);
	} else {
		input->ops->sequence(input);
		input->previous = 0;
	}
}

static void handle(struct lcd_input *input, u32 ch, bool raw)
{
	if (lcd_escape_feed(&input->escape, ch)) {
		if (input->escape.final)
			run_sequence(input);
	} else if (ch < ' ' && input->ops->control(input, ch)) {
		input->previous = 0;
	} else if (raw || ch < LCD_SLOTS) {
		print(input, LCD_RAW | ch);
	} else if (ch > DEL) {
		print_unicode(input, ch);
	} else if (ch >= ' ' && ch != DEL) {
		print(input, ch);
	}
}

static bool drain(struct lcd_input *input)
{
	u32 chars[LCD_UTF8_MAX];
	int count = lcd_decoder_drain(&input->decoder, chars);

	for (int i = 0; i < count; i++)
		handle(input, chars[i], false);
	return count;
}

/*
 * No more UTF-8 is coming, so what looked like the start of a character was
 * Windows-1252. Returns whether there was any.
 */
bool lcd_input_drain(struct lcd_input *input)
{
	if (!drain(input))
		return false;

	if (input->ops->pause)
		input->ops->pause(input);
	return true;
}

/* Returns 0, or -EILSEQ with the screen untouched if the stream is UTF-16. */
int lcd_input_write(struct lcd_input *input, const u8 *bytes, size_t count)
{
	for (; count; count--, bytes++) {
		u32 chars[LCD_UTF8_MAX];
		int decoded;

		if (input->screen->raw) {
			drain(input);
			handle(input, *bytes, true);
			continue;
		}

		decoded = lcd_decoder_feed(&input->decoder, *bytes, chars);
		if (decoded < 0)
			return decoded;
		for (int i = 0; i < decoded; i++)
			handle(input, chars[i], false);
	}

	if (input->ops->pause)
		input->ops->pause(input);
	return 0;
}
