/* SPDX-License-Identifier: MIT */
/*
 * A KMS output that this process has taken over, with two XRGB8888 buffers to flip
 * between. It needs only the calls that every KMS driver has.
 *
 * Functions return 0 or a negative errno, and set @why instead of logging.
 */
#ifndef PRESENT_SCREEN_H
#define PRESENT_SCREEN_H

#include "backend/backend.h"
#include "card.h"

#define SCREEN_BUFFERS 2
#define SCREEN_MAX_CLONES 16

struct screen_buffer {
	struct foreign_memory memory;
	u32 fb;
};

/* What the CRTC did before. */
struct saved_crtc {
	drmModeCrtc *crtc;
	u32 connectors[SCREEN_MAX_CLONES];
	int connector_count;
};

struct screen {
	struct card card;
	/* The fork_generation that took the output over. A child leaves it alone. */
	u32 generation;
	struct saved_crtc saved;
	drmModeModeInfo timings;
	struct screen_buffer buffers[SCREEN_BUFFERS];
	/* The buffer last flipped to. */
	u32 shown;
	bool flip_pending;
	/* When the last frame appeared, in nanoseconds of CLOCK_MONOTONIC. */
	u64 shown_since;
	bool has_vblank;
	bool has_async_flip;
};

/* Sets a mode that holds @wanted, and shows black. */
int screen_open(struct screen *screen, const char *path, const struct mode *wanted,
		const char **why);
/* Puts back what was shown before. */
void screen_close(struct screen *screen);

/*
 * Waits until the buffer that is not shown may be written. Unless it may @block,
 * returns -EBUSY where this call or a flip with @interval would have to wait.
 */
int screen_acquire(struct screen *screen, u32 interval, bool block, const char **why);
/* Shows that buffer, @interval refreshes after the last one or later. */
int screen_flip(struct screen *screen, u32 interval, const char **why);

/* Sleeps until the next whole period of the clock, as a screen without vblanks counts them. */
void screen_sleep_to_refresh(u32 refresh);

#endif
