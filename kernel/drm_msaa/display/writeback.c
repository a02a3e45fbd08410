// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The writeback connector. A job is done within its commit. */
#include <linux/dma-fence.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "../msaa_drv.h"
#include "display.h"
#include "framebuffer.h"

/* Both take the lines of the scan-out as they are. */
static const u32 msaa_writeback_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888 };

static bool msaa_writeback_takes(const struct drm_framebuffer *fb)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(msaa_writeback_formats); i++) {
		if (fb->format->format == msaa_writeback_formats[i])
			return fb->modifier == DRM_FORMAT_MOD_LINEAR;
	}
	return false;
}

static int msaa_writeback_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc_state,
				struct drm_connector_state *state)
{
	const struct drm_framebuffer *fb = state->writeback_job ? state->writeback_job->fb : NULL;

	if (!fb)
		return 0;
	if (fb->width != crtc_state->mode.hdisplay || fb->height != crtc_state->mode.vdisplay)
		return msaa_reject(encoder->dev, -EINVAL, "the writeback is not the mode's size");
	if (!msaa_writeback_takes(fb))
		return msaa_reject(encoder->dev, -EINVAL, "no such writeback format");
	return 0;
}

/*
 * Runs the job in @state, if there is one, and returns it to be cleaned up.
 * drm_writeback_signal_completion() would leave that to a system workqueue,
 * which could get to it after the device or the module is gone.
 */
struct drm_writeback_job *msaa_writeback_run(struct msaa_display *display,
					     struct drm_atomic_commit *state)
{
	struct drm_connector_state *new = NULL;
	struct drm_writeback_job *job;

	if (display->connected)
		new = drm_atomic_get_new_connector_state(state, &display->writeback.base);
	if (!new || !new->writeback_job || !new->writeback_job->fb)
		return NULL;
	job = new->writeback_job;
	new->writeback_job = NULL;

	mutex_lock(&display->lock);
	msaa_scanout_copy(display, to_msaa_framebuffer(job->fb));
	mutex_unlock(&display->lock);
	if (job->out_fence)
		dma_fence_signal(job->out_fence);
	return job;
}

static int msaa_writeback_get_modes(struct drm_connector *connector)
{
	return drm_add_modes_noedid(connector, MSAA_MAX_MODE, MSAA_MAX_MODE);
}

static const struct drm_encoder_helper_funcs msaa_writeback_encoder_helpers = {
	.atomic_check = msaa_writeback_check,
};

static const struct drm_connector_helper_funcs msaa_writeback_helpers = {
	.get_modes = msaa_writeback_get_modes,
};

static const struct drm_connector_funcs msaa_writeback_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* @clone is the encoder that may drive the output at the same time. */
int msaa_writeback_init(struct msaa_display *display, struct drm_encoder *clone)
{
	struct drm_writeback_connector *writeback = &display->writeback;
	int ret;

	drm_connector_helper_add(&writeback->base, &msaa_writeback_helpers);
	ret = drm_writeback_connector_init(clone->dev, writeback, &msaa_writeback_funcs,
					   &msaa_writeback_encoder_helpers, msaa_writeback_formats,
					   ARRAY_SIZE(msaa_writeback_formats),
					   clone->possible_crtcs);
	if (ret)
		return ret;

	clone->possible_clones = drm_encoder_mask(clone) | drm_encoder_mask(&writeback->encoder);
	writeback->encoder.possible_clones = clone->possible_clones;
	return 0;
}
