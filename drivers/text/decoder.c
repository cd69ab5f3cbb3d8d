// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes to characters: UTF-8, and Windows-1252 for the bytes that are not.
 * The kernel's converters need CONFIG_NLS, and cannot stop in mid-character.
 */

#include <linux/errno.h>

#include "charset.h"
#include "decoder.h"

static u32 windows_1252(u8 byte)
{
	/* Elsewhere the code page is Latin-1. */
	static const u16 from_0x80[32] = {
		0x20ac, 0, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0, 0x017d, 0,
		0, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0, 0x017e, 0x0178,
	};

	if (byte < 0x80 || byte >= 0xa0)
		return byte;

	return from_0x80[byte - 0x80] ?: LCD_REPLACEMENT_CHAR;
}

static unsigned int sequence_length(u8 lead)
{
	switch (lead) {
	case 0xc2 ... 0xdf:
		return 2;
	case 0xe0 ... 0xef:
		return 3;
	case 0xf0 ... 0xf4:
		return 4;
	default:
		return 1;
	}
}

static bool continues(const struct lcd_decoder *decoder, u8 byte)
{
	if (byte < 0x80 || byte > 0xbf)
		return false;
	if (decoder->count > 1)
		return true;

	/* The second byte rules out overlong forms, surrogates and what is beyond Unicode. */
	switch (decoder->held[0]) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return sequence_length(decoder->held[0]) > 1;
	}
}

static u32 assemble(struct lcd_decoder *decoder)
{
	u32 ch = decoder->held[0] & (0x7f >> decoder->count);

	for (int i = 1; i < decoder->count; i++)
		ch = ch << 6 | (decoder->held[i] & 0x3f);
	decoder->count = 0;
	return ch;
}

/* Give up on an unfinished character. Returns how many characters @out got. */
int lcd_decoder_drain(struct lcd_decoder *decoder, u32 out[LCD_UTF8_MAX])
{
	int count = decoder->count;

	for (int i = 0; i < count; i++)
		out[i] = windows_1252(decoder->held[i]);
	decoder->count = 0;
	decoder->started = true;
	return count;
}

/* Returns how many characters @out got, or -EILSEQ all through a UTF-16 stream. */
int lcd_decoder_feed(struct lcd_decoder *decoder, u8 byte, u32 out[LCD_UTF8_MAX])
{
	bool may_be_mark = !decoder->started && !decoder->count && byte >= 0xfe;
	int count;

	if (decoder->count && decoder->held[0] >= 0xfe && byte == (decoder->held[0] ^ 1)) {
		decoder->utf16 = true;
		decoder->count = 0;
	}
	if (decoder->utf16)
		return -EILSEQ;

	if (decoder->count && continues(decoder, byte)) {
		decoder->held[decoder->count++] = byte;
		if (decoder->count < sequence_length(decoder->held[0]))
			return 0;
		out[0] = assemble(decoder);
		return 1;
	}

	count = lcd_decoder_drain(decoder, out);
	if (may_be_mark || sequence_length(byte) > 1)
		decoder->held[decoder->count++] = byte;
	else
		out[count++] = windows_1252(byte);
	return count;
}

size_t lcd_utf8_encode(u32 ch, char *out)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int extra = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	for (int i = extra; i > 0; i--, ch >>= 6)
		out[i] = 0x80 | (ch & 0x3f);
	out[0] = leads[extra] | ch;
	return extra + 1;
}
