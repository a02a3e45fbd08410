/* SPDX-License-Identifier: MIT */
/*
 * Windows, through the window system that the application has loaded. A handle is a
 * window only while that is running; otherwise it is never looked at.
 */
#ifndef PRESENT_WINDOW_H
#define PRESENT_WINDOW_H

#include "util/box.h"

bool window_is_real(void *handle);

/* These take a real window. */
void window_get_size(void *window, u32 *width, u32 *height);
void window_set_size(void *window, u32 width, u32 height);
/*
 * Shows @from of a linear image of B8G8R8X8 bits in @to, or in the whole window.
 * The rest of the window takes the colour 0xRRGGBB at @background, unless that is NULL.
 */
int window_show(void *window, const struct msaa_image *image, const struct msaa_box *from,
		const struct msaa_box *to, const u32 *background);

#endif
