// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The primary and the cursor plane. They can be placed and cropped, but not scaled. */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>

#include "../msaa_drv.h"
#include "display.h"
#include "framebuffer.h"

struct msaa_plane {
	struct drm_plane base;
};

/* Scan-out relies on this. The helper's clipping overflows at INT_MIN. */
static bool msaa_is_clipped(const struct drm_rect *dst, const struct drm_display_mode *mode)
{
	return dst->x1 >= 0 && dst->x2 <= mode->hdisplay &&
	       dst->y1 >= 0 && dst->y2 <= mode->vdisplay;
}

static int msaa_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, true, true);
	if (!ret && new->visible && !msaa_is_clipped(&new->dst, &crtc_state->mode))
		return msaa_reject(plane->dev, -ERANGE, "the plane is too far off the screen");
	return ret;
}

/* Also turns the plane off. */
static void msaa_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct msaa_display *display = to_msaa_device(plane->dev)->display;
	bool cursor = plane->type == DRM_PLANE_TYPE_CURSOR;

	*(cursor ? &display->next_cursor : &display->next_primary) = (struct msaa_layer){
		.fb = new->visible ? to_msaa_framebuffer(new->fb) : NULL,
		.src_x = new->src.x1 >> 16,
		.src_y = new->src.y1 >> 16,
		.dst = new->dst,
	};
}

static bool msaa_offers(const struct msaa_profile *profile, u32 fourcc, u32 samples)
{
	const struct msaa_format *format = msaa_fourcc_format(fourcc);

	return msaa_profile_levels(profile, format, 0, samples) ||
	       msaa_profile_levels(profile, format, DRM_MSAA_USAGE_NONMASKABLE, samples);
}

/* The core takes this hook's word in place of the plane's list of modifiers. */
static bool msaa_plane_has_modifier(struct drm_plane *plane, u32 fourcc, u64 modifier)
{
	u32 samples;

	for (samples = 2; plane->modifier_count > 1 && samples <= DRM_MSAA_MAX_SAMPLES; samples++) {
		if (modifier == DRM_MSAA_MODIFIER(samples))
			return msaa_offers(to_msaa_device(plane->dev)->profile, fourcc, samples);
	}
	return modifier == DRM_FORMAT_MOD_LINEAR;
}

static const struct drm_plane_helper_funcs msaa_plane_helpers = {
	.prepare_fb = drm_gem_plane_helper_prepare_fb,
	.atomic_check = msaa_plane_check,
	.atomic_update = msaa_plane_update,
};

static const struct drm_plane_funcs msaa_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
	.format_mod_supported = msaa_plane_has_modifier,
};

static struct drm_plane *msaa_plane_create(struct msaa_device *mdev, enum drm_plane_type type,
					   const u32 *fourccs, unsigned int fourcc_count,
					   const u64 *modifiers)
{
	struct msaa_plane *plane;

	plane = drmm_universal_plane_alloc(&mdev->drm, struct msaa_plane, base, 0,
					   &msaa_plane_funcs, fourccs, fourcc_count, modifiers,
					   type, NULL);
	if (IS_ERR(plane))
		return ERR_CAST(plane);
	drm_plane_helper_add(&plane->base, &msaa_plane_helpers);
	return &plane->base;
}

struct drm_plane *msaa_primary_create(struct msaa_device *mdev, bool multisampled)
{
	u64 modifiers[DRM_MSAA_MAX_SAMPLES + 1] = { DRM_FORMAT_MOD_LINEAR };
	u32 fourccs[MSAA_FOURCC_COUNT];
	unsigned int i, count = 1;

	for (i = 0; i < MSAA_FOURCC_COUNT; i++)
		fourccs[i] = msaa_fourcc_get(i);
	for (i = 2; multisampled && i <= DRM_MSAA_MAX_SAMPLES; i++) {
		if (msaa_offers(mdev->profile, DRM_FORMAT_XRGB8888, i))
			modifiers[count++] = DRM_MSAA_MODIFIER(i);
	}
	modifiers[count] = DRM_FORMAT_MOD_INVALID;
	return msaa_plane_create(mdev, DRM_PLANE_TYPE_PRIMARY, fourccs, MSAA_FOURCC_COUNT,
				 modifiers);
}

struct drm_plane *msaa_cursor_create(struct msaa_device *mdev)
{
	static const u32 fourcc = DRM_FORMAT_ARGB8888;

	return msaa_plane_create(mdev, DRM_PLANE_TYPE_CURSOR, &fourcc, 1, NULL);
}
