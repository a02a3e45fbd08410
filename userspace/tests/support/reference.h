/* SPDX-License-Identifier: MIT */
/*
 * What a resolve should give, in plain doubles. This shares nothing with the
 * engine: it learns a format from its name, as the UAPI header explains names.
 */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include <stdbool.h>
#include <stdint.h>

enum ref_type {
	REF_UNORM,
	REF_SRGB,
	REF_SNORM,
	REF_INTEGER,
	REF_FLOAT
};

struct ref_channel {
	char letter;
	int shift;
	int bits;
};

struct ref_format {
	enum ref_type type;
	bool depth_stencil;
	int bytes;
	int count;
	struct ref_channel channels[4];
};

struct ref_format ref_parse_format(const char *name);
uint32_t ref_get(const struct ref_channel *channel, const uint8_t *pixel);
void ref_put(const struct ref_channel *channel, uint8_t *pixel, uint32_t code);

/* For floats of 10, 11, 16 and 32 bits. */
double ref_float_value(uint32_t code, int bits);
double ref_srgb_to_linear(double value);
double ref_linear_to_srgb(double value);

/* Whether @result is right for @count @samples, each 16 bytes from the last. */
bool ref_is_resolved(const struct ref_format *format, bool linear_light,
		     const uint8_t (*samples)[16], int count, const uint8_t *result);

#endif
