/* SPDX-License-Identifier: MIT */
/* A program for d3dmsaa-run to watch, built for Linux and for Windows. */
#ifndef TESTS_RUN_SUSPECT_H
#define TESTS_RUN_SUSPECT_H

#define COBJMACROS
#include <string.h>

#include "../support/must.h"

#define WIDTH 64
#define HEIGHT 48

/* Whether the command line has the word. */
BOOL does(const char *word);

struct api {
	void (*open)(void);
	/* Its background is red @number, green 0x40 and blue 0x80. */
	void (*present)(BYTE number);
	void (*close)(void);
};

extern const struct api api9, api11;

#endif
