/* SPDX-License-Identifier: MIT */
/* For programs that build for Windows too, and so have no cmocka. A failure ends them. */
#ifndef TESTS_MUST_H
#define TESTS_MUST_H

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#define MUST(call) must(call, #call)

static inline void must(HRESULT result, const char *call)
{
	if (SUCCEEDED(result))
		return;
	fprintf(stderr, "%s failed with %#x\n", call, (unsigned int)result);
	exit(EXIT_FAILURE);
}

#endif
