/* SPDX-License-Identifier: MIT */
/*
 * The desktop that windows stand on. Only Wine has one for the library to use;
 * elsewhere these give stand-ins, and leave windows alone.
 */
#ifndef PRESENT_DESKTOP_H
#define PRESENT_DESKTOP_H

#include "card.h"

#define MONITOR_NAME_SIZE 32

struct monitor {
	/* An HMONITOR. */
	void *handle;
	char name[MONITOR_NAME_SIZE];
	/* Zero for a stand-in. */
	struct mode mode;
};

/* A window that covers its monitor, and what it was like before. Starts zeroed. */
struct window_cover {
	void *window;
	s32 x, y, width, height;
	s32 style, extended_style;
};

struct monitor desktop_monitor(u32 adapter_id);

/*
 * Makes @window, which may be any handle, cover its monitor, and restores the one
 * that did so before. NULL only restores. The program hears of it after the call.
 */
void desktop_cover(struct window_cover *cover, void *window);

/* Ends the process with 0, in the way that writes out its buffered files. */
__attribute__((__noreturn__)) void desktop_end_program(void);

#endif
