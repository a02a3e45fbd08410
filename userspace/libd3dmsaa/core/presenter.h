/* SPDX-License-Identifier: MIT */
/* The front end of a swap chain: resolves a back buffer and shows it. */
#ifndef CORE_PRESENTER_H
#define CORE_PRESENTER_H

#include "fullscreen.h"

struct presenter {
	/* The last frame, resolved, unless it went straight to the screen. */
	struct surface front;
	bool front_is_on_screen;
	/* The same in 8 bits a channel, where a window needs that; made on first use. */
	struct surface converted;
	/* NULL unless frames go to a screen. */
	struct fullscreen *fullscreen;
	/* Made in full screen, even while frames stay off the screen. */
	struct display_claim claim;
};

struct present_request {
	struct surface *back;
	/* Any handle; see window.h. */
	void *window;
	/* The part of the frame to show, and where; NULL for all. An empty one shows nothing. */
	const struct msaa_box *from;
	const struct msaa_box *to;
	/* In a window: the colour 0xRRGGBB around @to, or NULL to leave what is there. */
	const u32 *background;
	/* On a screen: the refreshes from the last frame to this one, at least. */
	u32 interval;
	/* On a screen: return -EBUSY, unlogged, instead of waiting for it. */
	bool no_wait;
};

/* How a frame differs from the last. All the boxes lie inside it. */
struct frame_changes {
	/* What moves, and where to. Both are empty if nothing does. */
	struct msaa_box scroll_from, scroll_to;
	u32 dirty_count;
	const struct msaa_box *dirty;
};

/* Replaces a zero @width or @height by that of the window, or else of the desktop. */
void presenter_default_size(const struct adapter *adapter, void *window, u32 *width, u32 *height);

/* @presenter is zeroed, and presenter_fini() zeroes it again. */
int presenter_init(struct presenter *presenter, const struct surface *back);
void presenter_fini(struct presenter *presenter);
/*
 * Takes the adapter's screen if it can be had. Else frames go to @window as before,
 * and if that is none, it logs why they are not seen. @refresh may be 0.
 */
void presenter_enter_fullscreen(struct presenter *presenter, void *window, u32 refresh);
void presenter_leave_fullscreen(struct presenter *presenter);

/* Fills what is not dirty in @back, which has one sample, from the last frame. */
int presenter_complete(struct presenter *presenter, struct surface *back,
		       const struct frame_changes *changes);
int presenter_present(struct presenter *presenter, const struct present_request *request);
/* Where the last frame is. */
struct region presenter_front(struct presenter *presenter);

/* Floats hold linear light, and every other format what a screen expects. */
static inline bool presenter_takes_linear_light(const struct surface *frame)
{
	return surface_layout(frame)->format->number == MSAA_FLOAT;
}

#endif
