// SPDX-License-Identifier: MIT
#include <dlfcn.h>
#include <pthread.h>

#include "util/log.h"
#include "window.h"

/* From SDL2's ABI, so that building needs no SDL. */
#define SDL_LIBRARY "libSDL2-2.0.so.0"
#define SDL_INIT_VIDEO 0x20
#define SDL_PIXELFORMAT_XRGB8888 0x16161804

struct sdl_rect {
	int x, y, width, height;
};

/* Only its beginning. */
struct sdl_surface {
	u32 flags;
	const void *format;
};

static struct {
	/* Guards setting the rest, which happens once. */
	pthread_mutex_t lock;
	bool loaded;
	u32 (*SDL_WasInit)(u32 subsystems);
	const char *(*SDL_GetError)(void);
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
} sdl = { .lock = PTHREAD_MUTEX_INITIALIZER };

#define FIND(library, name) ((sdl.name = dlsym(library, #name)) != NULL)

/* Takes a reference to a copy that is already loaded, and keeps it for the pointers' sake. */
static bool find_functions(void)
{
	void *library = dlopen(SDL_LIBRARY, RTLD_LAZY | RTLD_NOLOAD) ?: RTLD_DEFAULT;

	/* SDL3 has no SDL_FreeSurface. */
	return FIND(library, SDL_FreeSurface) && FIND(library, SDL_WasInit) &&
	       FIND(library, SDL_GetError) && FIND(library, SDL_GetWindowSize) &&
	       FIND(library, SDL_GetWindowSurface) && FIND(library, SDL_UpdateWindowSurface) &&
	       FIND(library, SDL_CreateRGBSurfaceWithFormatFrom) &&
	       FIND(library, SDL_UpperBlitScaled) && FIND(library, SDL_SetWindowSize) &&
	       FIND(library, SDL_FillRect) && FIND(library, SDL_MapRGB);
}

bool window_is_real(void *handle)
{
	bool loaded;

	if (!handle)
		return false;
	pthread_mutex_lock(&sdl.lock);
	loaded = sdl.loaded = sdl.loaded || find_functions();
	pthread_mutex_unlock(&sdl.lock);
	return loaded && sdl.SDL_WasInit(SDL_INIT_VIDEO);
}

void window_get_size(void *window, u32 *width, u32 *height)
{
	int w = 0, h = 0;

	sdl.SDL_GetWindowSize(window, &w, &h);
	*width = max(w, 1);
	*height = max(h, 1);
}

void window_set_size(void *window, u32 width, u32 height)
{
	sdl.SDL_SetWindowSize(window, (int)width, (int)height);
}

static void fill(struct sdl_surface *surface, u32 color)
{
	sdl.SDL_FillRect(surface, NULL,
			 sdl.SDL_MapRGB(surface->format, color >> 16, color >> 8, color));
}

static struct sdl_rect to_sdl_rect(const struct msaa_box *box)
{
	return (struct sdl_rect){ (int)box->left, (int)box->top, (int)box_width(box),
				  (int)box_height(box) };
}

int window_show(void *window, const struct msaa_image *image, const struct msaa_box *from,
		const struct msaa_box *to, const u32 *background)
{
	const struct msaa_layout *layout = image->layout;
	struct sdl_rect source = to_sdl_rect(from), target = to_sdl_rect(to ?: from);
	void *screen = sdl.SDL_GetWindowSurface(window), *picture = NULL;
	int ret = 0;

	if (screen && background)
		fill(screen, *background);
	if (screen)
		picture = sdl.SDL_CreateRGBSurfaceWithFormatFrom(
			image->base, (int)layout->desc.width, (int)layout->desc.height, 32,
			(int)layout->pitch, SDL_PIXELFORMAT_XRGB8888);
	if (!picture || sdl.SDL_UpperBlitScaled(picture, &source, screen, to ? &target : NULL) ||
	    sdl.SDL_UpdateWindowSurface(window))
		ret = refuse(-EIO, "SDL cannot show the frame: %s", sdl.SDL_GetError());
	sdl.SDL_FreeSurface(picture);
	return ret;
}
