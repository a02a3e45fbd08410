// SPDX-License-Identifier: MIT
#include "com_check.h"

char last_warning[512];
int warning_count;

const char *const profiles[6] = { "full", "pow2", "fl11_0", "fl10_1", "nonmaskable", "none" };

static void keep_warning(enum d3dmsaa_log_level level, const char *message, void *context)
{
	snprintf(last_warning, sizeof(last_warning), "%s", message);
	warning_count++;
}

void capture_log(void)
{
	d3dmsaa_set_log_handler(D3DMSAA_LOG_WARN, keep_warning, NULL);
}

void check_result(HRESULT result, HRESULT expected, const char *call, const char *file, int line)
{
	char message[1024];

	if (result == expected)
		return;
	snprintf(message, sizeof(message), "%.300s gave %#x, not %#x; last warning: %s", call,
		 result, expected, last_warning);
	_assert_true(0, message, file, line);
}

void check_color(uint32_t color, uint32_t expected, int tolerance, const char *file, int line)
{
	char message[64];

	for (int shift = 0; shift < 32; shift += 8) {
		if (abs((int)(color >> shift & 0xff) - (int)(expected >> shift & 0xff)) <=
		    tolerance)
			continue;
		snprintf(message, sizeof(message), "the colour is %08x, not %08x", color, expected);
		_assert_true(0, message, file, line);
	}
}

void assert_vtable_is_full(const void *object, size_t vtable_size)
{
	void *const *vtable = *(void *const *const *)object;

	for (size_t i = 0; i < vtable_size / sizeof(void *); i++)
		require(vtable[i], "method %zu is NULL", i);
}

ULONG ref_count(void *object)
{
	CALL((IUnknown *)object, AddRef);
	return CALL((IUnknown *)object, Release);
}

uint32_t get_sample(void *resource, int x, int y, UINT sample)
{
	const RECT rect = { x, y, x + 1, y + 1 };
	uint32_t value = 0;

	assert_ok(d3dmsaa_read_samples(resource, 0, sample, &rect, &value, sizeof(value)));
	return value;
}

void set_sample(void *resource, int x, int y, UINT sample, uint32_t value)
{
	const RECT rect = { x, y, x + 1, y + 1 };

	assert_ok(d3dmsaa_write_samples(resource, 0, sample, &rect, &value, sizeof(value)));
}

struct d3dmsaa_pattern pattern_of(void *resource)
{
	struct d3dmsaa_pattern pattern;

	assert_ok(d3dmsaa_get_pattern(resource, &pattern));
	return pattern;
}

long proc_figure(const char *path, const char *name)
{
	FILE *status = fopen(path, "re");
	long value = -1;
	char line[256];

	assert_non_null(status);
	while (fgets(line, sizeof(line), status)) {
		if (!strncmp(line, name, strlen(name)))
			value = strtol(line + strlen(name) + 1, NULL, 10);
	}
	fclose(status);
	assert_true(value >= 0);
	return value;
}
