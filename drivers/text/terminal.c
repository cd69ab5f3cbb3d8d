// SPDX-License-Identifier: GPL-2.0-only
/* Turns what a program writes into edits of the screen. */

#include "sequences.h"
#include "terminal.h"

#define DEL	0x7f

/* The ROMs have the two voicing marks of kana as characters of their own. */
static bool is_voicing_mark(u32 ch)
{
	return ch == 0x3099 || ch == 0x309a;
}

static void print_unicode(struct lcd_screen *screen, u32 ch)
{
	u32 base, mark;

	if (lcd_charset_is_space(ch)) {
		lcd_screen_put(screen, ' ');
		return;
	}
	if (lcd_charset_is_zero_width(ch) && !is_voicing_mark(ch)) {
		lcd_screen_combine(screen, ch);
		return;
	}

	base = lcd_charset_decompose(ch, &mark);
	if (base && is_voicing_mark(mark)) {
		lcd_screen_put(screen, base);
		ch = mark;
	}
	lcd_screen_put(screen, ch);
}

static void print(struct lcd_screen *screen, u32 ch, bool raw)
{
	if (raw || ch < LCD_SLOTS)
		lcd_screen_put(screen, LCD_RAW | ch);
	else if (ch > DEL)
		print_unicode(screen, ch);
	else if (ch >= ' ' && ch != DEL)
		lcd_screen_put(screen, ch);
}

static void handle(struct lcd_terminal *terminal, struct lcd_screen *screen, u32 ch, bool raw)
{
	if (lcd_escape_feed(&terminal->escape, ch)) {
		if (terminal->escape.final) {
			lcd_ecma48_run(screen, &terminal->escape);
			lcd_charlcd_run(screen, &terminal->escape);
		}
		return;
	}

	switch (ch) {
	case '\b':
		lcd_screen_backspace(screen);
		break;
	case '\t':
		lcd_screen_put(screen, ' ');
		break;
	case '\n':
		lcd_screen_newline(screen);
		break;
	case '\f':
		lcd_screen_clear(screen);
		break;
	case '\r':
		lcd_screen_return(screen);
		break;
	default:
		print(screen, ch, raw);
	}
}

/*
 * No more UTF-8 is coming, so what looked like the start of a character was
 * Windows-1252. Returns whether there was any.
 */
bool lcd_terminal_drain(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	u32 chars[LCD_UTF8_MAX];
	int count = lcd_decoder_drain(&terminal->decoder, chars);

	for (int i = 0; i < count; i++)
		handle(terminal, screen, chars[i], false);
	return count;
}

/* Returns 0, or -EILSEQ with the screen untouched if the stream is UTF-16. */
int lcd_terminal_write(struct lcd_terminal *terminal, struct lcd_screen *screen,
		       const u8 *bytes, size_t count)
{
	if (screen->raw) {
		lcd_terminal_drain(terminal, screen);
		while (count--)
			handle(terminal, screen, *bytes++, true);
		return 0;
	}

	while (count--) {
		u32 chars[LCD_UTF8_MAX];
		int decoded = lcd_decoder_feed(&terminal->decoder, *bytes++, chars);

		if (decoded < 0)
			return decoded;
		for (int i = 0; i < decoded; i++)
			handle(terminal, screen, chars[i], false);
	}
	return 0;
}
