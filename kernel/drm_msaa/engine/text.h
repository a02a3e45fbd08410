/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Settings as people type them. Only ASCII counts, so no locale does. */
#ifndef MSAA_TEXT_H
#define MSAA_TEXT_H

#include "env.h"

/* Part of a string. */
struct msaa_text {
	const char *start;
	size_t length;
};

/* Files of variables leave both quotes and a carriage return on their values. */
#define MSAA_BLANKS	" \t\r\n"
#define MSAA_WRAPPING	MSAA_BLANKS "\"'"

static inline struct msaa_text msaa_text_trim(const char *start, size_t length)
{
	while (length && strchr(MSAA_WRAPPING, start[length - 1]))
		length--;
	for (; length && strchr(MSAA_WRAPPING, *start); length--)
		start++;
	return (struct msaa_text){ start, length };
}

static inline struct msaa_text msaa_text_of(const char *string)
{
	return msaa_text_trim(string, strlen(string));
}

static inline bool msaa_is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline char msaa_lower(char c)
{
	return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* What people put between the parts of a name, as in fl11.0, AVX-512 and "non maskable". */
static inline bool msaa_is_joint(char c)
{
	return c == '_' || c == '-' || c == '.' || c == ' ';
}

/* Whether @text spells @name, in any case and with any joints that split no number. */
static inline bool msaa_text_is(struct msaa_text text, const char *name)
{
	size_t i;

	for (i = 0; i < text.length; i++) {
		const char *c = &text.start[i];
		bool skips_joint = *name == '_';

		name += skips_joint;
		if (msaa_lower(*c) == msaa_lower(*name))
			name++;
		else if (!msaa_is_joint(*c) || !i || i == text.length - 1)
			return false;
		else if (!skips_joint && msaa_is_digit(c[-1]) && msaa_is_digit(c[1]))
			return false;
	}
	return !*name;
}

#endif
