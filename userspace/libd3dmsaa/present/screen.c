// SPDX-License-Identifier: MIT
/* Taking an output over and giving it back. flip.c does what comes between. */
#include <drm_fourcc.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "screen.h"
#include "util/fork.h"

static int create_buffer(int fd, const struct mode *mode, struct screen_buffer *buffer)
{
	struct drm_mode_create_dumb dumb = { .width = mode->width,
					     .height = mode->height,
					     .bpp = 32 };
	struct drm_mode_map_dumb where = {};
	void *map;

	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return -errno;
	where.handle = dumb.handle;
	if (drmModeAddFB2(fd, mode->width, mode->height, DRM_FORMAT_XRGB8888,
			  (u32[4]){ dumb.handle }, (u32[4]){ dumb.pitch }, (u32[4]){}, &buffer->fb,
			  0) ||
	    drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &where))
		return -errno;
	map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)where.offset);
	if (map == MAP_FAILED)
		return -errno;

	/* Not every driver clears video memory, or exports it. */
	memset(map, 0, dumb.size);
	buffer->memory = (struct foreign_memory){ map, dumb.size, dumb.pitch, -1 };
	drmPrimeHandleToFD(fd, dumb.handle, DRM_CLOEXEC | DRM_RDWR, &buffer->memory.dmabuf);
	return 0;
}

/* The handles and the framebuffers go with the card's descriptor. */
static void release(struct screen *screen)
{
	for (u32 i = 0; i < SCREEN_BUFFERS; i++) {
		const struct foreign_memory *memory = &screen->buffers[i].memory;

		if (!memory->map)
			continue;
		munmap(memory->map, memory->size);
		if (memory->dmabuf >= 0)
			close(memory->dmabuf);
	}
	drmModeFreeCrtc(screen->saved.crtc);
	/* A child that was forked meanwhile has the descriptor too. */
	if (screen->generation == fork_generation)
		drmDropMaster(screen->card.fd);
	card_close(&screen->card);
}

static int save_crtc(const struct card *card, struct saved_crtc *saved)
{
	saved->crtc = drmModeGetCrtc(card->fd, card->crtc);
	for (int i = 0; i < card->resources->count_connectors; i++) {
		u32 connector = card->resources->connectors[i];

		if (saved->connector_count < SCREEN_MAX_CLONES &&
		    card_crtc_of(card, connector) == card->crtc)
			saved->connectors[saved->connector_count++] = connector;
	}
	return saved->crtc ? 0 : -ENOMEM;
}

static void restore_crtc(int fd, struct saved_crtc *saved)
{
	drmModeCrtc *crtc = saved->crtc;

	/* The earlier framebuffer may be gone by now. */
	if (!crtc->mode_valid ||
	    drmModeSetCrtc(fd, crtc->crtc_id, crtc->buffer_id, crtc->x, crtc->y, saved->connectors,
			   saved->connector_count, &crtc->mode))
		drmModeSetCrtc(fd, crtc->crtc_id, 0, 0, 0, NULL, 0, NULL);
}

static int set_mode(struct screen *screen, const char **why)
{
	const struct mode mode = mode_of(&screen->timings);
	struct card *card = &screen->card;
	uint64_t async = 0;

	if (save_crtc(card, &screen->saved))
		return msaa_refuse(why, -ENOMEM, "does not tell its present mode");
	for (u32 i = 0; i < SCREEN_BUFFERS; i++) {
		if (create_buffer(card->fd, &mode, &screen->buffers[i]))
			return msaa_refuse(why, -ENOMEM, "has no memory for two framebuffers");
	}
	if (drmModeSetCrtc(card->fd, card->crtc, screen->buffers[0].fb, 0, 0,
			   &card->connector->connector_id, 1, &screen->timings))
		return msaa_refuse(why, -EINVAL, "refuses the mode");

	screen->has_vblank = !drmCrtcGetSequence(card->fd, card->crtc, NULL, NULL);
	screen->has_async_flip = !drmGetCap(card->fd, DRM_CAP_ASYNC_PAGE_FLIP, &async) && async;
	return 0;
}

static int take_over(struct screen *screen, const struct mode *wanted, const char **why)
{
	const drmModeModeInfo *timings = card_choose_mode(&screen->card, wanted);

	if (!drmIsMaster(screen->card.fd))
		return msaa_refuse(why, -EACCES, "has another DRM master, such as a compositor");
	if (!timings)
		return msaa_refuse(why, -ERANGE, "has no mode as large as the back buffer");
	screen->timings = *timings;
	return set_mode(screen, why);
}

int screen_open(struct screen *screen, const char *path, const struct mode *wanted,
		const char **why)
{
	int ret;

	*screen = (struct screen){ .generation = fork_generation };
	ret = card_open(&screen->card, path, why);
	if (ret)
		return ret;
	ret = take_over(screen, wanted, why);
	if (ret)
		release(screen);
	return ret;
}

void screen_close(struct screen *screen)
{
	if (screen->generation == fork_generation)
		restore_crtc(screen->card.fd, &screen->saved);
	release(screen);
}
