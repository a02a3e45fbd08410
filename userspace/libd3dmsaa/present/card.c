// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <xf86drm.h>

#include "card.h"
#include "util/shortage.h"

static bool is_progressive(const drmModeModeInfo *timings)
{
	return !(timings->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN));
}

#define for_each_timings(timings, connector)                                     \
	for (const drmModeModeInfo *timings = (connector)->modes;                \
	     timings < (connector)->modes + (connector)->count_modes; timings++) \
		if (is_progressive(timings))

static drmModeEncoder get_encoder(const struct card *card, u32 id)
{
	drmModeEncoder *encoder = drmModeGetEncoder(card->fd, id), copy = {};

	if (encoder)
		copy = *encoder;
	drmModeFreeEncoder(encoder);
	return copy;
}

u32 card_crtc_of(const struct card *card, u32 id)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(card->fd, id);
	u32 crtc = connector ? get_encoder(card, connector->encoder_id).crtc_id : 0;

	drmModeFreeConnector(connector);
	return crtc;
}

static u32 first_possible_crtc(const struct card *card, const drmModeConnector *connector)
{
	for (int i = 0; i < connector->count_encoders; i++) {
		int index = __builtin_ffs(get_encoder(card, connector->encoders[i]).possible_crtcs);

		if (index && index <= card->resources->count_crtcs)
			return card->resources->crtcs[index - 1];
	}
	return 0;
}

static bool can_show(const drmModeConnector *connector)
{
	if (!connector || connector->connection != DRM_MODE_CONNECTED)
		return false;
	for_each_timings(timings, connector)
		return true;
	return false;
}

static bool find_output(struct card *card)
{
	for (int i = 0; i < card->resources->count_connectors && !card->crtc; i++) {
		u32 id = card->resources->connectors[i];

		drmModeFreeConnector(card->connector);
		card->connector = drmModeGetConnector(card->fd, id);
		if (can_show(card->connector))
			card->crtc = card_crtc_of(card, id) ?:
					     first_possible_crtc(card, card->connector);
	}
	return card->crtc;
}

int card_open(struct card *card, const char *path, const char **why)
{
	int ret = 0;

	*card = (struct card){ .fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK) };
	if (card->fd < 0 && (errno == EACCES || errno == EPERM))
		return msaa_refuse(
			why, -EACCES,
			"needs read and write access, which the 'video' group usually gives");
	if (card->fd < 0)
		return msaa_refuse(why, open_failure(errno), "cannot be opened");

	card->resources = drmModeGetResources(card->fd);
	if (!card->resources)
		ret = msaa_refuse(why, open_failure(errno), "is not a KMS device");
	else if (!find_output(card))
		ret = msaa_refuse(why, -ENXIO,
				  "has no connected output; drm_msaa has one with display=1");
	if (ret)
		card_close(card);
	return ret;
}

void card_close(struct card *card)
{
	drmModeFreeConnector(card->connector);
	drmModeFreeResources(card->resources);
	close(card->fd);
}

struct mode mode_of(const drmModeModeInfo *timings)
{
	return (struct mode){ timings->hdisplay, timings->vdisplay, timings->vrefresh };
}

static int compare_modes(const void *first, const void *second)
{
	const struct mode *a = first, *b = second;

	return (int)(a->width - b->width ?: a->height - b->height ?: a->refresh - b->refresh);
}

/* The mode of what is shown, or else the best one: the kernel lists that first. */
static struct mode desktop_mode(const struct card *card)
{
	drmModeCrtc *crtc = drmModeGetCrtc(card->fd, card->crtc);
	struct mode mode = mode_of(
		crtc && crtc->mode_valid && crtc->buffer_id ? &crtc->mode : card->connector->modes);

	drmModeFreeCrtc(crtc);
	return mode;
}

void card_list_modes(const struct card *card, struct mode_list *list)
{
	list->desktop = desktop_mode(card);
	list->count = 0;
	for_each_timings(timings, card->connector) {
		struct mode mode = mode_of(timings);

		if (list->count == MAX_MODES ||
		    bsearch(&mode, list->modes, list->count, sizeof(mode), compare_modes))
			continue;
		list->modes[list->count++] = mode;
		qsort(list->modes, list->count, sizeof(mode), compare_modes);
	}
}

/* Lower is better. The size counts before the rate. */
static u64 misfit(const drmModeModeInfo *timings, u32 refresh)
{
	u32 rate_error = max(timings->vrefresh, refresh) - min(timings->vrefresh, refresh);

	return (u64)timings->hdisplay * timings->vdisplay << 32 | rate_error;
}

const drmModeModeInfo *card_choose_mode(const struct card *card, const struct mode *wanted)
{
	const drmModeModeInfo *best = NULL;

	for_each_timings(timings, card->connector) {
		if (timings->hdisplay >= wanted->width && timings->vdisplay >= wanted->height &&
		    (!best || misfit(timings, wanted->refresh) < misfit(best, wanted->refresh)))
			best = timings;
	}
	return best;
}

void card_list_paths(char *text, size_t size)
{
	size_t used = 0;
	glob_t paths = {};

	snprintf(text, size, "none here");
	glob(DRM_DIR_NAME "/" DRM_PRIMARY_MINOR_NAME "*", 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc && used < size; i++) {
		int fd = open(paths.gl_pathv[i], O_RDWR | O_CLOEXEC);

		if (fd < 0)
			continue;
		if (drmIsKMS(fd))
			used += snprintf(text + used, size - used, "%s%s", used ? ", " : "",
					 paths.gl_pathv[i]);
		close(fd);
	}
	globfree(&paths);
}
