// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * The CRTC and its vblank. A frame begins at each multiple of the mode's period
 * on the monotonic clock, so timestamps need no state and a late timer causes no
 * drift.
 */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "display.h"

/* 0 until a mode has been set. */
static u32 msaa_frame_period(struct drm_crtc *crtc)
{
	return READ_ONCE(crtc->dev->vblank[drm_crtc_index(crtc)].framedur_ns);
}

static ktime_t msaa_frame_start(u32 period)
{
	return ns_to_ktime(div_u64(ktime_get_ns(), period) * period);
}

static int msaa_arm_vblank(struct drm_crtc *crtc)
{
	u32 period = msaa_frame_period(crtc);

	if (!period)
		return -EINVAL;
	hrtimer_start(&to_msaa_display(crtc)->vblank_timer,
		      ktime_add_ns(msaa_frame_start(period), period), HRTIMER_MODE_ABS);
	return 0;
}

/*
 * The timer stops by itself once vblanks are disabled. A .disable_vblank hook
 * could not wait for it, as that runs under a lock that the timer takes.
 */
static enum hrtimer_restart msaa_vblank(struct hrtimer *timer)
{
	struct msaa_display *display = container_of(timer, struct msaa_display, vblank_timer);

	if (drm_crtc_handle_vblank(&display->crtc)) {
		msaa_crc_vblank(display);
		msaa_arm_vblank(&display->crtc);
	}
	return HRTIMER_NORESTART;
}

static bool msaa_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				      bool in_vblank_irq)
{
	u32 period = msaa_frame_period(crtc);

	if (period)
		*time = msaa_frame_start(period);
	return period;
}

static void msaa_crtc_queue_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (!state->active || drm_crtc_vblank_get(crtc)) {
		drm_crtc_send_vblank_event(crtc, state->event);
	} else if (state->async_flip) {
		drm_crtc_send_vblank_event(crtc, state->event);
		drm_crtc_vblank_put(crtc);
	} else {
		drm_crtc_arm_vblank_event(crtc, state->event);
	}
	spin_unlock_irq(&crtc->dev->event_lock);
	state->event = NULL;
}

static void msaa_crtc_set_size(struct msaa_display *display, u32 width, u32 height)
{
	mutex_lock(&display->lock);
	msaa_crc_end_picture(display);
	display->picture.width = width;
	display->picture.height = height;
	mutex_unlock(&display->lock);
}

/* An ioctl that was under way at an unplug must not undo the shutdown that follows. */
static int msaa_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (new->enable && drm_atomic_crtc_needs_modeset(new) && drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;
	return 0;
}

static void msaa_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct msaa_display *display = to_msaa_display(crtc);

	/* Both planes change between the same two frames. */
	mutex_lock(&display->lock);
	msaa_crc_end_picture(display);
	display->picture.primary = display->next_primary;
	display->picture.cursor = display->next_cursor;
	mutex_unlock(&display->lock);

	/* Otherwise msaa_crtc_enable() is still to come. */
	if (!new->active || !drm_atomic_crtc_needs_modeset(new))
		msaa_crtc_queue_event(crtc, new);
}

static void msaa_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	drm_crtc_vblank_on(crtc);
	msaa_crtc_set_size(to_msaa_display(crtc), new->mode.hdisplay, new->mode.vdisplay);
	msaa_crtc_queue_event(crtc, new);
}

static void msaa_crtc_stop(struct drm_device *drm, void *data)
{
	struct msaa_display *display = data;

	drm_crtc_vblank_off(&display->crtc);
	hrtimer_cancel(&display->vblank_timer);
	cancel_work_sync(&display->crc_work);
}

static void msaa_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	msaa_crtc_set_size(to_msaa_display(crtc), 0, 0);
	msaa_crtc_stop(crtc->dev, to_msaa_display(crtc));
}

static const struct drm_crtc_helper_funcs msaa_crtc_helpers = {
	.atomic_check = msaa_crtc_check,
	.atomic_flush = msaa_crtc_flush,
	.atomic_enable = msaa_crtc_enable,
	.atomic_disable = msaa_crtc_disable,
};

static const struct drm_crtc_funcs msaa_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = msaa_arm_vblank,
	.get_vblank_timestamp = msaa_get_vblank_timestamp,
	.get_crc_sources = msaa_crc_get_sources,
	.verify_crc_source = msaa_crc_verify_source,
	.set_crc_source = msaa_crc_set_source,
};

int msaa_crtc_init(struct msaa_display *display, struct drm_plane *primary,
		   struct drm_plane *cursor)
{
	hrtimer_setup(&display->vblank_timer, msaa_vblank, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm_crtc_helper_add(&display->crtc, &msaa_crtc_helpers);
	/* The action is for a shutdown that has run out of memory. */
	return drmm_crtc_init_with_planes(primary->dev, &display->crtc, primary, cursor,
					  &msaa_crtc_funcs, NULL) ?:
	       drmm_add_action_or_reset(primary->dev, msaa_crtc_stop, display);
}
