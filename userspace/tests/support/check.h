/* SPDX-License-Identifier: MIT */
/* cmocka, and what every test program needs besides. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif
#include <cmocka.h>
#ifdef __cplusplus
}
#endif

#include "random.h"

#define for_each_pixel(x, y, width, height)    \
	for (int y = 0; (y) < (height); (y)++) \
		for (int x = 0; (x) < (width); (x)++)

/* Unlike cmocka's messages, this one reaches the TAP output. */
#define require(condition, ...)                                          \
	do {                                                             \
		if (!(condition)) {                                      \
			char message[400];                               \
			snprintf(message, sizeof(message), __VA_ARGS__); \
			_assert_true(0, message, __FILE__, __LINE__);    \
			abort();                                         \
		}                                                        \
	} while (0)

/* The guests set this, so that no test passes there on the software backend. */
static inline bool expects_kernel(void)
{
	const char *backend = getenv("D3DMSAA_BACKEND");

	return backend && !strcmp(backend, "kernel");
}

#endif
