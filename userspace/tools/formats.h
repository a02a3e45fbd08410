/* SPDX-License-Identifier: MIT */
/* The formats' names. The build takes them from the Direct3D headers. */
#ifndef TOOLS_FORMATS_H
#define TOOLS_FORMATS_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_FORMATS 256

enum api {
	API_D3D9,
	API_D3D11,
	API_COUNT,
};

struct format {
	enum api api;
	uint32_t value;
	/* With its prefix. */
	const char *name;
};

/* Ends with an entry that has no name. */
extern const struct format formats[];

/* Whether @filter, which may be NULL, lets @format through. */
bool format_matches(const struct format *format, const char *filter);
const char *format_short_name(const struct format *format);

#endif
