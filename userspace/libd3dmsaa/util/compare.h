/* SPDX-License-Identifier: MIT */
#ifndef UTIL_COMPARE_H
#define UTIL_COMPARE_H

/* A set of the outcomes that pass. */
enum compare {
	COMPARE_LESS = 1,
	COMPARE_EQUAL = 2,
	COMPARE_GREATER = 4,
	COMPARE_ALWAYS = 7,
};

#endif
