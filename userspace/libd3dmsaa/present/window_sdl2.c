// SPDX-License-Identifier: MIT
#include <dlfcn.h>

#include "util/log.h"
#include "window_sdl.h"

/* Only its beginning. */
struct sdl_surface {
	u32 flags;
	const void *format;
};

static struct {
	u32 (*SDL_WasInit)(u32 subsystems);
	const char *(*SDL_GetError)(void);
	u32 (*SDL_GetWindowID)(void *window);
	void (*SDL_GetWindowSize)(void *window, int *width, int *height);
	void (*SDL_SetWindowSize)(void *window, int width, int height);
	void *(*SDL_GetWindowSurface)(void *window);
	int (*SDL_UpdateWindowSurface)(void *window);
	void *(*SDL_CreateRGBSurfaceWithFormatFrom)(void *pixels, int width, int height, int depth,
						    int pitch, u32 format);
	int (*SDL_UpperBlitScaled)(void *src, const struct sdl_rect *from, void *dst,
				   struct sdl_rect *to);
	int (*SDL_FillRect)(void *surface, const struct sdl_rect *rect, u32 pixel);
	u32 (*SDL_MapRGB)(const void *format, u8 red, u8 green, u8 blue);
	void (*SDL_FreeSurface)(void *surface);
} sdl;

#define FIND(name) WINDOW_FIND(sdl, library, name)

static bool load(void)
{
	void *library = window_library("libSDL2-2.0.so.0");

	/* SDL3 has no SDL_FreeSurface. */
	return FIND(SDL_FreeSurface) && FIND(SDL_WasInit) && FIND(SDL_GetError) &&
	       FIND(SDL_GetWindowID) && FIND(SDL_GetWindowSize) && FIND(SDL_SetWindowSize) &&
	       FIND(SDL_GetWindowSurface) && FIND(SDL_UpdateWindowSurface) &&
	       FIND(SDL_CreateRGBSurfaceWithFormatFrom) && FIND(SDL_UpperBlitScaled) &&
	       FIND(SDL_FillRect) && FIND(SDL_MapRGB);
}

static bool is_running(void)
{
	return sdl.SDL_WasInit(SDL_INIT_VIDEO);
}

static bool owns(void *handle)
{
	return sdl.SDL_GetWindowID(handle);
}

static void get_size(void *window, int *width, int *height)
{
	sdl.SDL_GetWindowSize(window, width, height);
}

static void set_size(void *window, int width, int height)
{
	sdl.SDL_SetWindowSize(window, width, height);
}

static void fill(struct sdl_surface *surface, u32 color)
{
	sdl.SDL_FillRect(surface, NULL,
			 sdl.SDL_MapRGB(surface->format, color >> 16, color >> 8, color));
}

static int show(void *window, const struct window_frame *frame)
{
	const struct msaa_layout *layout = frame->image->layout;
	struct sdl_rect from = to_sdl_rect(frame->from), to = to_sdl_rect(frame->to ?: frame->from);
	void *screen = sdl.SDL_GetWindowSurface(window), *picture = NULL;
	int ret = 0;

	if (screen && frame->background)
		fill(screen, *frame->background);
	if (screen)
		picture = sdl.SDL_CreateRGBSurfaceWithFormatFrom(
			frame->image->base, (int)layout->desc.width, (int)layout->desc.height, 32,
			(int)layout->pitch, SDL_PIXELFORMAT_XRGB8888);
	if (!picture || sdl.SDL_UpperBlitScaled(picture, &from, screen, frame->to ? &to : NULL) ||
	    sdl.SDL_UpdateWindowSurface(window))
		ret = refuse(-EIO, "SDL cannot show the frame: %s", sdl.SDL_GetError());
	sdl.SDL_FreeSurface(picture);
	return ret;
}

const struct window_system window_sdl2 = {
	.name = "SDL2",
	.load = load,
	.is_running = is_running,
	.owns = owns,
	.get_size = get_size,
	.set_size = set_size,
	.show = show,
};
