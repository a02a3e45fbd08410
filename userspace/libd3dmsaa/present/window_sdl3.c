// SPDX-License-Identifier: MIT
#include <dlfcn.h>
#include <math.h>

#include "util/log.h"
#include "window_sdl.h"

#define SDL_WINDOW_OPENGL 0x2
#define SDL_SCALEMODE_NEAREST 0

static struct {
	u32 (*SDL_WasInit)(u32 subsystems);
	const char *(*SDL_GetError)(void);
	void (*SDL_free)(void *memory);
	void **(*SDL_GetWindows)(int *count);
	u64 (*SDL_GetWindowFlags)(void *window);
	void *(*SDL_GetRenderer)(void *window);
	bool (*SDL_GetWindowSizeInPixels)(void *window, int *width, int *height);
	float (*SDL_GetWindowPixelDensity)(void *window);
	bool (*SDL_SetWindowSize)(void *window, int width, int height);
	bool (*SDL_SyncWindow)(void *window);
	bool (*SDL_WindowHasSurface)(void *window);
	void *(*SDL_GetWindowSurface)(void *window);
	bool (*SDL_UpdateWindowSurface)(void *window);
	void *(*SDL_CreateSurfaceFrom)(int width, int height, u32 format, void *pixels, int pitch);
	bool (*SDL_BlitSurfaceScaled)(void *src, const struct sdl_rect *from, void *dst,
				      const struct sdl_rect *to, int scale_mode);
	bool (*SDL_FillSurfaceRect)(void *surface, const struct sdl_rect *rect, u32 pixel);
	u32 (*SDL_MapSurfaceRGB)(void *surface, u8 red, u8 green, u8 blue);
	void (*SDL_DestroySurface)(void *surface);
} sdl;

#define FIND(name) WINDOW_FIND(sdl, library, name)

static bool load(void)
{
	void *library = window_library("libSDL3.so.0");

	/* SDL2 has no SDL_DestroySurface. */
	return FIND(SDL_DestroySurface) && FIND(SDL_WasInit) && FIND(SDL_GetError) &&
	       FIND(SDL_free) && FIND(SDL_GetWindows) && FIND(SDL_GetWindowFlags) &&
	       FIND(SDL_GetRenderer) && FIND(SDL_GetWindowSizeInPixels) &&
	       FIND(SDL_GetWindowPixelDensity) && FIND(SDL_SetWindowSize) && FIND(SDL_SyncWindow) &&
	       FIND(SDL_WindowHasSurface) && FIND(SDL_GetWindowSurface) &&
	       FIND(SDL_UpdateWindowSurface) && FIND(SDL_CreateSurfaceFrom) &&
	       FIND(SDL_BlitSurfaceScaled) && FIND(SDL_FillSurfaceRect) && FIND(SDL_MapSurfaceRGB);
}

static bool is_running(void)
{
	return sdl.SDL_WasInit(SDL_INIT_VIDEO);
}

/* SDL gives a window OpenGL and a renderer for the sake of its surface, too. */
static bool program_draws_in(void *window)
{
	return !sdl.SDL_WindowHasSurface(window) &&
	       ((sdl.SDL_GetWindowFlags(window) & SDL_WINDOW_OPENGL) ||
		sdl.SDL_GetRenderer(window));
}

static bool owns(void *handle)
{
	void **windows = sdl.SDL_GetWindows(NULL);
	bool listed = false;

	for (void **window = windows; window && *window; window++)
		listed |= *window == handle;
	sdl.SDL_free(windows);
	return listed && !program_draws_in(handle);
}

static void get_size(void *window, int *width, int *height)
{
	sdl.SDL_GetWindowSizeInPixels(window, width, height);
}

/* The program asks for the size next, so the change has to be over. */
static void set_size(void *window, int width, int height)
{
	float density = sdl.SDL_GetWindowPixelDensity(window) ?: 1;

	sdl.SDL_SetWindowSize(window, (int)lroundf(width / density),
			      (int)lroundf(height / density));
	sdl.SDL_SyncWindow(window);
}

static void fill(void *surface, u32 color)
{
	sdl.SDL_FillSurfaceRect(surface, NULL,
				sdl.SDL_MapSurfaceRGB(surface, color >> 16, color >> 8, color));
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
		picture = sdl.SDL_CreateSurfaceFrom((int)layout->desc.width,
						    (int)layout->desc.height,
						    SDL_PIXELFORMAT_XRGB8888, frame->image->base,
						    (int)layout->pitch);
	if (!picture ||
	    !sdl.SDL_BlitSurfaceScaled(picture, &from, screen, frame->to ? &to : NULL,
				       SDL_SCALEMODE_NEAREST) ||
	    !sdl.SDL_UpdateWindowSurface(window))
		ret = refuse(-EIO, "SDL cannot show the frame: %s", sdl.SDL_GetError());
	sdl.SDL_DestroySurface(picture);
	return ret;
}

const struct window_system window_sdl3 = {
	.name = "SDL3",
	.load = load,
	.is_running = is_running,
	.owns = owns,
	.get_size = get_size,
	.set_size = set_size,
	.show = show,
};
