/* SPDX-License-Identifier: MIT */
/* The window systems, each used as a program uses it. */
#ifndef TESTS_PRESENT_TOOLKIT_H
#define TESTS_PRESENT_TOOLKIT_H

#include <stdbool.h>

/* Where windows are on the screen. */
#define LEFT 100
#define TOP 50

struct toolkit {
	const char *name;
	/* Starts the system, and gives a window without a border. */
	void *(*open)(int width, int height);
	void (*pump)(void);
	/* Ends the system. */
	void (*close)(void);
	/* Gives a window that the program draws in by other means. NULL for SDL2. */
	void *(*open_taken)(void);
};

extern const struct toolkit toolkit_sdl2, toolkit_sdl3, toolkit_glfw;

#endif
