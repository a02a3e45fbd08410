/* SPDX-License-Identifier: MIT */
/* What a screen shows, learnt without the library's help. For the guests. */
#ifndef TESTS_SCREENSHOT_H
#define TESTS_SCREENSHOT_H

#include <stdint.h>

struct screenshot {
	int width, height;
	/* Red, green and blue, without alpha. free() releases them. */
	uint32_t *pixels;
};

/* The descriptor by which the library is DRM master, or -1. */
int find_master(void);

/* From the writeback connector of the card that the library has taken. */
struct screenshot screenshot_by_writeback(void);
/* From QEMU, by way of a @file that scripts/suites/display watches over. */
struct screenshot screenshot_by_qemu(const char *device, const char *file);

#endif
