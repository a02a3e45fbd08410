// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "present/screen.h"
#include "fullscreen.h"
#include "transfer.h"
#include "util/log.h"

struct fullscreen {
	const struct adapter *adapter;
	struct screen screen;
	struct surface buffers[SCREEN_BUFFERS];
	struct msaa_box frame;
	bool takes_resolves;
};

/* Whoever names a display expects to see something on it. */
static void explain_off_screen(const struct adapter *adapter, const char *why)
{
	log_message(*adapter->config.display ? D3DMSAA_LOG_ERROR : D3DMSAA_LOG_WARN,
		    "full-screen frames stay off-screen: %s %s",
		    *adapter->card ? adapter->card : "the adapter", why);
}

static struct region frame_in(struct fullscreen *fullscreen, u32 buffer)
{
	return (struct region){ &fullscreen->buffers[buffer], 0, fullscreen->frame };
}

struct region fullscreen_shown(struct fullscreen *fullscreen)
{
	return frame_in(fullscreen, fullscreen->screen.shown);
}

struct region fullscreen_next(struct fullscreen *fullscreen)
{
	return frame_in(fullscreen, !fullscreen->screen.shown);
}

struct mode fullscreen_mode(const struct fullscreen *fullscreen)
{
	return mode_of(&fullscreen->screen.timings);
}

bool fullscreen_takes_resolves(const struct fullscreen *fullscreen)
{
	return fullscreen->takes_resolves;
}

static void detach_buffers(struct fullscreen *fullscreen)
{
	for (u32 i = 0; i < SCREEN_BUFFERS; i++)
		surface_fini(&fullscreen->buffers[i]);
}

static int attach_buffers(struct fullscreen *fullscreen, struct device *device, u32 format,
			  enum surface_memory memory)
{
	const struct mode mode = fullscreen_mode(fullscreen);
	const struct drm_msaa_surface_desc desc = {
		.format = format,
		.samples = 1,
		.width = mode.width,
		.height = mode.height,
		.layers = 1,
	};
	int ret = 0;

	detach_buffers(fullscreen);
	for (u32 i = 0; i < SCREEN_BUFFERS && !ret; i++)
		ret = surface_attach(&fullscreen->buffers[i], device, &desc, memory,
				     &fullscreen->screen.buffers[i].memory);
	return ret;
}

/* Only a job shows whether the module can write to what it has imported. */
static int try_resolves(struct fullscreen *fullscreen, struct surface *front)
{
	struct region from = surface_region(front, 0), to = fullscreen_next(fullscreen);

	return IN_TURN(attach_buffers(fullscreen, front->device, surface_layout(front)->desc.format,
				      SURFACE_DEVICE_MEMORY),
		       region_resolve(&to, &from, 0));
}

static int prepare_buffers(struct fullscreen *fullscreen, struct surface *front, u32 format)
{
	const struct drm_msaa_surface_desc *size = &surface_layout(front)->desc;
	const struct mode mode = fullscreen_mode(fullscreen);
	u32 left = (mode.width - size->width) / 2, top = (mode.height - size->height) / 2;

	fullscreen->frame = (struct msaa_box){ left, top, left + size->width, top + size->height };
	fullscreen->takes_resolves = format == size->format && !try_resolves(fullscreen, front);
	log_info("%s shows %ux%u at %u Hz; frames are %s its buffers", fullscreen->adapter->card,
		 mode.width, mode.height, mode.refresh,
		 fullscreen->takes_resolves ? "resolved into" : "copied to");
	if (fullscreen->takes_resolves)
		return 0;
	return attach_buffers(fullscreen, front->device, format, SURFACE_HOST_MEMORY);
}

struct fullscreen *fullscreen_open(struct surface *front, u32 format, const struct mode *wanted)
{
	const struct adapter *adapter = front->device->adapter;
	const char *why = "has no display; D3DMSAA_DISPLAY names one";
	struct fullscreen *fullscreen = calloc(1, sizeof(*fullscreen));

	if (!fullscreen)
		return refuse(NULL, "out of memory");
	fullscreen->adapter = adapter;
	if (!*adapter->card || screen_open(&fullscreen->screen, adapter->card, wanted, &why)) {
		explain_off_screen(adapter, why);
		free(fullscreen);
		return NULL;
	}
	if (prepare_buffers(fullscreen, front, format)) {
		explain_off_screen(adapter, "has buffers that cannot be written");
		fullscreen_close(fullscreen);
		return NULL;
	}
	return fullscreen;
}

void fullscreen_close(struct fullscreen *fullscreen)
{
	if (!fullscreen)
		return;
	detach_buffers(fullscreen);
	screen_close(&fullscreen->screen);
	free(fullscreen);
}

int fullscreen_acquire(struct fullscreen *fullscreen, u32 interval, bool block)
{
	const char *why = NULL;
	int ret = screen_acquire(&fullscreen->screen, interval, block, &why);

	if (ret == -EIO)
		explain_off_screen(fullscreen->adapter, why);
	return ret;
}

/* Not every driver waits for a buffer's fences before it shows the buffer. */
int fullscreen_flip(struct fullscreen *fullscreen, u32 interval)
{
	struct region next = fullscreen_next(fullscreen);
	struct msaa_image image;
	const char *why = NULL;
	int ret = region_map(&next, ACCESS_READ, &image);

	if (ret)
		return ret;
	ret = screen_flip(&fullscreen->screen, interval, &why);
	if (ret)
		explain_off_screen(fullscreen->adapter, why);
	return ret;
}
