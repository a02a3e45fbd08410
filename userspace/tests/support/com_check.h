/* SPDX-License-Identifier: MIT */
/* For tests of either API: calls, their results, the log, and samples. */
#ifndef TESTS_COM_CHECK_H
#define TESTS_COM_CHECK_H

#include <d3dmsaa.h>

#include "check.h"

#define CALL(object, method, ...) ((object)->lpVtbl->method(object, ##__VA_ARGS__))

#define assert_hr(call, expected) check_result(call, expected, #call, __FILE__, __LINE__)
#define assert_ok(call) assert_hr(call, S_OK)
#define OK(object, method, ...) assert_ok(CALL(object, method, ##__VA_ARGS__))
#define RELEASE(object) assert_int_equal(CALL(object, Release), 0)

#define assert_logs(statement)                                            \
	do {                                                              \
		*last_warning = '\0';                                     \
		statement;                                                \
		require(*last_warning, "%s logged no cause", #statement); \
	} while (0)
#define assert_refused(call, expected) assert_logs(assert_hr(call, expected))

/* Within @tolerance in each byte. */
#define assert_color(color, expected, tolerance) \
	check_color(color, expected, tolerance, __FILE__, __LINE__)

extern char last_warning[512];
extern int warning_count;

/* In the order in which the guests load them. */
extern const char *const profiles[6];

void capture_log(void);
void check_result(HRESULT result, HRESULT expected, const char *call, const char *file, int line);
void check_color(uint32_t color, uint32_t expected, int tolerance, const char *file, int line);
void assert_vtable_is_full(const void *object, size_t vtable_size);
ULONG ref_count(void *object);

/* For values of up to four bytes in subresource 0. */
uint32_t get_sample(void *resource, int x, int y, UINT sample);
void set_sample(void *resource, int x, int y, UINT sample, uint32_t value);
struct d3dmsaa_pattern pattern_of(void *resource);

/* The figure on the line that starts with @name and one more character. */
long proc_figure(const char *path, const char *name);
#define process_status(name) proc_figure("/proc/self/status", name)

#endif
