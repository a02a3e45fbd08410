// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The mode configuration, and the order of a commit. */
#include <linux/dma-fence.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../msaa_drv.h"
#include "display.h"
#include "framebuffer.h"

/* Slower modes would time commits out, and faster ones flood a CPU with interrupts. */
#define MSAA_MIN_REFRESH 1
#define MSAA_MAX_REFRESH 1000

static enum drm_mode_status msaa_mode_valid(struct drm_device *drm,
					    const struct drm_display_mode *mode)
{
	u64 pixels = (u64)mode->htotal * mode->vtotal;
	u64 pixels_per_second = (u64)mode->clock * 1000;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if ((mode->flags & DRM_MODE_FLAG_DBLSCAN) || mode->vscan > 1)
		return MODE_NO_DBLESCAN;
	if (mode->hdisplay > MSAA_MAX_MODE || mode->htotal > 2 * MSAA_MAX_MODE)
		return MODE_BAD_HVALUE;
	if (mode->vdisplay > MSAA_MAX_MODE || mode->vtotal > 2 * MSAA_MAX_MODE)
		return MODE_BAD_VVALUE;
	if (pixels_per_second < pixels * MSAA_MIN_REFRESH)
		return MODE_CLOCK_LOW;
	if (pixels_per_second > pixels * MSAA_MAX_REFRESH)
		return MODE_CLOCK_HIGH;
	return MODE_OK;
}

/* The default tail allows a vblank 100 ms, which a slow mode or a busy host exceeds. */
static void msaa_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	bool cookie = dma_fence_begin_signalling();
	struct drm_writeback_job *written;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	written = msaa_writeback_run(to_msaa_device(drm)->display, state);
	drm_atomic_helper_commit_hw_done(state);
	dma_fence_end_signalling(cookie);

	if (written)
		drm_writeback_cleanup_job(written);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_funcs msaa_mode_config_funcs = {
	.fb_create = msaa_framebuffer_create,
	.mode_valid = msaa_mode_valid,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs msaa_mode_config_helpers = {
	.atomic_commit_tail = msaa_commit_tail,
};

static int msaa_mode_config_init(struct drm_device *drm)
{
	struct drm_mode_config *config = &drm->mode_config;
	int ret = drmm_mode_config_init(drm);

	if (ret)
		return ret;
	config->funcs = &msaa_mode_config_funcs;
	config->helper_private = &msaa_mode_config_helpers;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MSAA_MAX_EXTENT;
	config->max_height = MSAA_MAX_EXTENT;
	config->preferred_depth = 24;
	config->async_page_flip = true;
	return drm_vblank_init(drm, 1);
}

static int msaa_add_objects(struct msaa_device *mdev, struct msaa_display *display,
			    bool multisampled)
{
	struct drm_plane *primary = msaa_primary_create(mdev, multisampled);
	struct drm_plane *cursor = IS_ERR(primary) ? primary : msaa_cursor_create(mdev);
	struct drm_encoder *encoder;
	int ret;

	if (IS_ERR(cursor))
		return PTR_ERR(cursor);
	ret = msaa_crtc_init(display, primary, cursor);
	if (ret)
		return ret;
	encoder = msaa_connector_init(display);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);
	/* A writeback connector always counts as connected. */
	return display->connected ? msaa_writeback_init(display, encoder) : 0;
}

/* drm_mode_config_reset() does not say if it ran out of memory. */
static int msaa_reset_states(struct drm_device *drm, struct msaa_display *display)
{
	drm_mode_config_reset(drm);
	if (!display->crtc.state || !display->crtc.primary->state || !display->crtc.cursor->state ||
	    !display->connector.state || (display->connected && !display->writeback.base.state))
		return -ENOMEM;
	return 0;
}

static void msaa_shutdown_work(struct work_struct *work)
{
	struct msaa_display *display = container_of(work, struct msaa_display, shutdown_work);

	drm_atomic_helper_shutdown(display->crtc.dev);
}

/* On a worker, since a signal to the caller would abort it and leave the timer running. */
void msaa_display_shutdown(struct msaa_display *display)
{
	INIT_WORK(&display->shutdown_work, msaa_shutdown_work);
	queue_work(system_long_wq, &display->shutdown_work);
	flush_work(&display->shutdown_work);
}

/* Without @multisampled, the primary plane takes only linear framebuffers. */
int msaa_display_init(struct msaa_device *mdev, bool connected, bool multisampled)
{
	struct drm_device *drm = &mdev->drm;
	struct msaa_display *display = drmm_kzalloc(drm, sizeof(*display), GFP_KERNEL);

	if (!display)
		return -ENOMEM;
	mdev->display = display;
	display->connected = connected;
	msaa_crc_init(display);

	return msaa_scanout_init(drm, display) ?: msaa_mode_config_init(drm) ?:
	       msaa_add_objects(mdev, display, multisampled) ?: msaa_reset_states(drm, display);
}
