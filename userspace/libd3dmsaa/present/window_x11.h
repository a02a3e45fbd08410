/* SPDX-License-Identifier: MIT */
/* Frames in an X11 window that a toolkit has made. */
#ifndef PRESENT_WINDOW_X11_H
#define PRESENT_WINDOW_X11_H

#include "window_system.h"

struct x11_window {
	/* Xlib's Display. */
	void *display;
	u32 id;
};

/* Any number may be asked about. */
bool x11_window_exists(struct x11_window window);
/* The window must have been found to exist. */
int x11_window_show(struct x11_window window, const struct window_frame *frame);

#endif
