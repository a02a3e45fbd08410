/* SPDX-License-Identifier: MIT */
/* What the ABIs of SDL2 and SDL3 have in common. */
#ifndef PRESENT_WINDOW_SDL_H
#define PRESENT_WINDOW_SDL_H

#include "window_system.h"

#define SDL_INIT_VIDEO 0x20
#define SDL_PIXELFORMAT_XRGB8888 0x16161804

struct sdl_rect {
	int x, y, width, height;
};

static inline struct sdl_rect to_sdl_rect(const struct msaa_box *box)
{
	return (struct sdl_rect){ (int)box->left, (int)box->top, (int)box_width(box),
				  (int)box_height(box) };
}

#endif
