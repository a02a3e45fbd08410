/* SPDX-License-Identifier: MIT */
/* The front end of a swap chain: resolves a back buffer and shows it. */
#ifndef CORE_PRESENTER_H
#define CORE_PRESENTER_H

#include "surface.h"

struct presenter {
	/* The last frame, resolved. */
	struct surface front;
	/* The same in 8 bits a channel, where a window needs that; made on first use. */
	struct surface converted;
};

struct present_request {
	struct surface *back;
	/* Any handle; see window.h. */
	void *window;
	/* The part of the frame to show, and where in the window; NULL for all. */
	const struct msaa_box *from;
	const struct msaa_box *to;
};

/* Replaces a zero @width or @height by that of the window, or else of the desktop. */
void presenter_default_size(const struct adapter *adapter, void *window, u32 *width, u32 *height);

/* @presenter is zeroed, and presenter_fini() zeroes it again. */
int presenter_init(struct presenter *presenter, const struct surface *back);
void presenter_fini(struct presenter *presenter);
int presenter_present(struct presenter *presenter, const struct present_request *request);
/* The surface that holds the last frame. */
struct surface *presenter_front(struct presenter *presenter);

#endif
