/* SPDX-License-Identifier: MIT */
/* What window.c needs of each window system. None is linked, and building needs none. */
#ifndef PRESENT_WINDOW_SYSTEM_H
#define PRESENT_WINDOW_SYSTEM_H

#include "window.h"

/* The arguments of window_show(). */
struct window_frame {
	const struct msaa_image *image;
	const struct msaa_box *from, *to;
	const u32 *background;
};

struct window_system {
	/* As DXVK_WSI_DRIVER has it. */
	const char *name;
	/* Finds its functions in the process. It is tried until it succeeds. */
	bool (*load)(void);
	bool (*is_running)(void);
	/* @handle points to memory, but that may be anything. */
	bool (*owns)(void *handle);
	/* In pixels. */
	void (*get_size)(void *window, int *width, int *height);
	void (*set_size)(void *window, int width, int height);
	int (*show)(void *window, const struct window_frame *frame);
};

extern const struct window_system window_sdl2, window_sdl3, window_glfw;

/*
 * For dlsym(): a reference to the copy that is already loaded, kept for the pointers' sake.
 * Without one, the process's own symbols, which a static copy may be among.
 */
void *window_library(const char *soname);

/* Sets the member of @functions that is named after one. */
#define WINDOW_FIND(functions, library, name) (((functions).name = dlsym(library, #name)) != NULL)

#endif
