// SPDX-License-Identifier: MIT
/* libFuzzer's entry: one input is one sequence of calls, in either API. */
#include <math.h>

#include "fuzz.h"

uint8_t scratch[SCRATCH_PITCH * MAX_SIDE];

static const uint8_t *next, *end;

bool input_is_left(void)
{
	return next < end;
}

UINT below(UINT limit)
{
	return input_is_left() ? *next++ % limit : 0;
}

UINT number(UINT limit)
{
	UINT byte = below(256);

	return byte < 248 ? byte % limit : PICK(16385, INT32_MAX, 1U << 31, -16U, -2U, -1U);
}

float real(void)
{
	static const float odd[] = { 0, 1, 0.5F, -1, 1e-40F, 1e9F, -1e30F, INFINITY, NAN };
	UINT byte = below(256);

	return byte < 128 ? (float)byte * 0.75F - 16 : odd[byte % COUNT(odd)];
}

RECT *rectangle(RECT *rect)
{
	if (!below(3))
		return NULL;
	rect->left = (LONG)number(20);
	rect->top = (LONG)number(20);
	rect->right = (LONG)number(MAX_SIDE);
	rect->bottom = (LONG)number(MAX_SIDE);
	return rect;
}

void *emptied(void *slot)
{
	IUnknown **object = slot;

	if (*object)
		CALL(*object, Release);
	*object = NULL;
	return slot;
}

void fuzz_extension(void *resource)
{
	UINT subresource = number(3), sample = number(5);
	struct d3dmsaa_pattern pattern;
	RECT rect;

	d3dmsaa_get_pattern(resource, &pattern);
	if (below(2))
		d3dmsaa_read_samples(resource, subresource, sample, rectangle(&rect), scratch,
				     SCRATCH_PITCH);
	else
		d3dmsaa_write_samples(resource, subresource, sample, rectangle(&rect), scratch,
				      SCRATCH_PITCH);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	next = data;
	end = data + size;
	for (size_t i = 0; size && i < 4096; i++)
		scratch[i] = data[i % size];
	if (below(2))
		fuzz_d3d11();
	else
		fuzz_d3d9();
	return 0;
}
