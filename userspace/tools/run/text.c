// SPDX-License-Identifier: MIT
/* Strings, and keeping those that come from outside as text. */
#include <jansson.h>
#include <stdarg.h>
#include <string.h>

#include "run.h"

#define REPLACEMENT "\xef\xbf\xbd"
#define LONGEST_CHARACTER 4
/* Unicode has a visible sign for each control character, from here on. */
#define CONTROL_PICTURES 0x2400

void *allocate(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	if (!memory)
		errx(EXIT_CANNOT_RUN, "out of memory");
	return memory;
}

char *format(const char *template, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, template);
	if (vasprintf(&text, template, arguments) < 0)
		errx(EXIT_CANNOT_RUN, "out of memory");
	va_end(arguments);
	return text;
}

/* The bytes of the character at @text, or 0. Jansson decides, since it has to take the result. */
static size_t character_length(const char *text)
{
	for (size_t length = 1; length <= strnlen(text, LONGEST_CHARACTER); length++) {
		json_t *character = json_stringn(text, length);

		if (character) {
			json_decref(character);
			return length;
		}
	}
	return 0;
}

char *valid_text(const char *bytes)
{
	char *text = allocate(strlen(bytes) * strlen(REPLACEMENT) + 1), *end = text;

	while (*bytes) {
		size_t length = character_length(bytes);

		end = length ? mempcpy(end, bytes, length) : stpcpy(end, REPLACEMENT);
		bytes += length ?: 1;
	}
	return text;
}

void put_html(FILE *page, const char *text)
{
	for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
		if (*byte < ' ')
			fprintf(page, "&#%d;", CONTROL_PICTURES + *byte);
		else if (strchr("&<>\"'", *byte))
			fprintf(page, "&#%d;", *byte);
		else
			putc(*byte, page);
	}
}
