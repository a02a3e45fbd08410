// SPDX-License-Identifier: GPL-2.0 OR MIT
/* CRC capture. Each frame gets an entry; those that pass during a computation share the next. */
#include <drm/drm_crtc.h>
#include <drm/drm_vblank.h>

#include "../msaa_drv.h"
#include "display.h"

static const char *const msaa_crc_sources[] = { "auto" };

static bool msaa_crc_is_wanted(const struct msaa_display *display)
{
	lockdep_assert_held(&display->lock);
	return display->crc_enabled && display->picture.width;
}

static void msaa_crc_report(struct msaa_display *display, u64 last_frame, u32 crc)
{
	while (display->crc_frame < last_frame)
		drm_crtc_add_crc_entry(&display->crtc, true, ++display->crc_frame, &crc);
}

static void msaa_crc_work(struct work_struct *work)
{
	struct msaa_display *display = container_of(work, struct msaa_display, crc_work);
	u64 frame;

	mutex_lock(&display->lock);
	/* Counted first, so that a frame's CRC covers all that was drawn before it began. */
	frame = drm_crtc_vblank_count(&display->crtc);
	if (msaa_crc_is_wanted(display) && frame > display->crc_frame)
		msaa_crc_report(display, frame, msaa_scanout_checksum(display));
	mutex_unlock(&display->lock);
}

/* Called before the picture changes, so that its frames do not get the next one's CRC. */
void msaa_crc_end_picture(struct msaa_display *display)
{
	struct drm_crtc *crtc = &display->crtc;
	u32 crc;

	if (!msaa_crc_is_wanted(display)) {
		display->crc_frame = drm_crtc_vblank_count(crtc);
	} else if (drm_crtc_accurate_vblank_count(crtc) > display->crc_frame) {
		crc = msaa_scanout_checksum(display);
		msaa_crc_report(display, drm_crtc_accurate_vblank_count(crtc), crc);
	}
}

void msaa_crc_vblank(struct msaa_display *display)
{
	if (READ_ONCE(display->crc_enabled))
		queue_work(to_msaa_device(display->crtc.dev)->wq, &display->crc_work);
}

const char *const *msaa_crc_get_sources(struct drm_crtc *crtc, size_t *count)
{
	*count = ARRAY_SIZE(msaa_crc_sources);
	return msaa_crc_sources;
}

int msaa_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *value_count)
{
	*value_count = 1;
	return source && strcmp(source, msaa_crc_sources[0]) ? -EINVAL : 0;
}

/* The core calls this with a verified source and with NULL by turns. */
int msaa_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct msaa_display *display = to_msaa_display(crtc);
	int ret = source ? drm_crtc_vblank_get(crtc) : 0;

	if (ret)
		return ret;

	mutex_lock(&display->lock);
	WRITE_ONCE(display->crc_enabled, source);
	display->crc_frame = drm_crtc_vblank_count(crtc);
	mutex_unlock(&display->lock);

	if (!source)
		drm_crtc_vblank_put(crtc);
	return 0;
}

void msaa_crc_init(struct msaa_display *display)
{
	INIT_WORK(&display->crc_work, msaa_crc_work);
}
