// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference.h"

/* Direct3D allows 0.6 of a step in converting to sRGB. */
#define SRGB_TOLERANCE 0.51

struct ref_format ref_parse_format(const char *name)
{
	struct ref_format format = { .type = REF_INTEGER };
	int shift = 0;

	for (const char *next = name; *next;) {
		struct ref_channel *channel = &format.channels[format.count];
		char *end;

		if (!isdigit(next[1])) {
			next++;
			continue;
		}
		*channel = (struct ref_channel){ *next, shift, (int)strtol(next + 1, &end, 10) };
		format.depth_stencil |= *next == 'D' || *next == 'S';
		shift += channel->bits;
		format.count++;
		next = end;
	}
	format.bytes = shift / 8;
	if (strstr(name, "_UNORM"))
		format.type = REF_UNORM;
	else if (strstr(name, "_SRGB"))
		format.type = REF_SRGB;
	else if (strstr(name, "_SNORM"))
		format.type = REF_SNORM;
	else if (strstr(name, "_FLOAT"))
		format.type = REF_FLOAT;
	return format;
}

uint32_t ref_get(const struct ref_channel *channel, const uint8_t *pixel)
{
	uint64_t bits = 0;

	for (int i = (channel->shift + channel->bits - 1) / 8; i >= channel->shift / 8; i--)
		bits = bits << 8 | pixel[i];
	return bits >> channel->shift % 8 & ((1ULL << channel->bits) - 1);
}

void ref_put(const struct ref_channel *channel, uint8_t *pixel, uint32_t code)
{
	uint64_t change = ((ref_get(channel, pixel) ^ code) & ((1ULL << channel->bits) - 1))
			  << channel->shift % 8;

	for (int i = channel->shift / 8; change; i++, change >>= 8)
		pixel[i] ^= change;
}

double ref_float_value(uint32_t code, int bits)
{
	int exponent_bits = bits == 32 ? 8 : 5, has_sign = bits >= 16;
	int mantissa_bits = bits - exponent_bits - has_sign, top = (1 << exponent_bits) - 1;
	int exponent = (int)(code >> mantissa_bits) & top,
	    mantissa = (int)code & ((1 << mantissa_bits) - 1);
	double sign = has_sign && code >> (bits - 1) ? -1 : 1;

	if (exponent == top)
		return mantissa ? NAN : sign * INFINITY;
	if (exponent)
		mantissa += 1 << mantissa_bits;
	return sign * ldexp(mantissa, (exponent ?: 1) - top / 2 - mantissa_bits);
}

double ref_srgb_to_linear(double value)
{
	return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

double ref_linear_to_srgb(double value)
{
	return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

/* pow() is slow under emulation. */
static double light_of(uint32_t code, int bits)
{
	static double known[17][1 << 16];

	if (!known[bits][code])
		known[bits][code] = ref_srgb_to_linear(code / (ldexp(1, bits) - 1));
	return known[bits][code];
}

static bool is_light_mean(const uint32_t *codes, int count, int bits, uint32_t result)
{
	double sum = 0;

	for (int i = 0; i < count; i++)
		sum += light_of(codes[i], bits);
	return fabs(ref_linear_to_srgb(sum / count) * ((1 << bits) - 1) - result) <= SRGB_TOLERANCE;
}

static double signed_value(uint32_t code, int bits)
{
	int half = 1 << (bits - 1);

	return (int)code < half ? (int)code : (int)code - 2 * half;
}

static bool is_integer_mean(const uint32_t *codes, int count, int bits, bool is_signed,
			    uint32_t result)
{
	double sum = 0;

	for (int i = 0; i < count; i++)
		sum += is_signed ? fmax(signed_value(codes[i], bits), 1 - (1 << (bits - 1))) :
				   codes[i];
	return round(sum / count) == (is_signed ? signed_value(result, bits) : result);
}

/* No neighbour of the result may be nearer to the mean, nor as near if the result is odd. */
static bool is_float_mean(const uint32_t *codes, int count, int bits, uint32_t result)
{
	double mean = 0, value = ref_float_value(result, bits), error;

	for (int i = 0; i < count; i++)
		mean += ref_float_value(codes[i], bits);
	mean /= count;
	if (isnan(mean) || isnan(value))
		return isnan(mean) && isnan(value);
	if (value == mean)
		return true;
	if (isinf(mean) || isinf(value) || !signbit(value) != !signbit(mean))
		return false;

	error = fabs(ref_float_value(fabs(value) < fabs(mean) ? result + 1 : result - 1, bits) -
		     mean);
	return result % 2 ? fabs(value - mean) < error : fabs(value - mean) <= error;
}

static bool is_channel_resolved(const struct ref_format *format, const struct ref_channel *channel,
				bool linear_light, const uint32_t *codes, int count,
				uint32_t result)
{
	bool equal = true;

	for (int i = 1; i < count; i++)
		equal &= codes[i] == codes[0];
	if (equal)
		return result == codes[0];
	if (format->type == REF_FLOAT)
		return is_float_mean(codes, count, channel->bits, result);
	if (strchr("RGB", channel->letter) &&
	    (format->type == REF_SRGB || (format->type == REF_UNORM && linear_light)))
		return is_light_mean(codes, count, channel->bits, result);
	return is_integer_mean(codes, count, channel->bits, format->type == REF_SNORM, result);
}

bool ref_is_resolved(const struct ref_format *format, bool linear_light,
		     const uint8_t (*samples)[16], int count, const uint8_t *result)
{
	uint32_t codes[16] = {};

	if (format->depth_stencil || format->type == REF_INTEGER)
		return !memcmp(result, samples[0], format->bytes);

	for (int c = 0; c < format->count; c++) {
		const struct ref_channel *channel = &format->channels[c];

		for (int i = 0; i < count; i++)
			codes[i] = ref_get(channel, samples[i]);
		if (!is_channel_resolved(format, channel, linear_light, codes, count,
					 ref_get(channel, result)))
			return false;
	}
	return true;
}
