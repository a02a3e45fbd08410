// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Framebuffers. All that can fail about showing a buffer fails when one is added. */
#include <linux/slab.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_plane.h>

#include "../msaa_drv.h"
#include "../msaa_gem.h"
#include "display.h"
#include "framebuffer.h"

static const struct {
	u32 fourcc;
	u32 format;
} msaa_fourccs[] = {
	{ DRM_FORMAT_XRGB8888, DRM_MSAA_FORMAT_B8G8R8X8_UNORM },
	{ DRM_FORMAT_ARGB8888, DRM_MSAA_FORMAT_B8G8R8A8_UNORM },
	{ DRM_FORMAT_XBGR8888, DRM_MSAA_FORMAT_R8G8B8X8_UNORM },
	{ DRM_FORMAT_ABGR8888, DRM_MSAA_FORMAT_R8G8B8A8_UNORM },
	{ DRM_FORMAT_XRGB2101010, DRM_MSAA_FORMAT_B10G10R10A2_UNORM },
	{ DRM_FORMAT_ARGB2101010, DRM_MSAA_FORMAT_B10G10R10A2_UNORM },
	{ DRM_FORMAT_XBGR2101010, DRM_MSAA_FORMAT_R10G10B10A2_UNORM },
	{ DRM_FORMAT_ABGR2101010, DRM_MSAA_FORMAT_R10G10B10A2_UNORM },
	{ DRM_FORMAT_RGB565, DRM_MSAA_FORMAT_B5G6R5_UNORM },
	{ DRM_FORMAT_XRGB1555, DRM_MSAA_FORMAT_B5G5R5X1_UNORM },
	{ DRM_FORMAT_ARGB1555, DRM_MSAA_FORMAT_B5G5R5A1_UNORM },
};

static_assert(ARRAY_SIZE(msaa_fourccs) == MSAA_FOURCC_COUNT);

u32 msaa_fourcc_get(unsigned int index)
{
	return msaa_fourccs[index].fourcc;
}

const struct msaa_format *msaa_fourcc_format(u32 fourcc)
{
	unsigned int i;

	for (i = 0; i < MSAA_FOURCC_COUNT; i++) {
		if (msaa_fourccs[i].fourcc == fourcc)
			return msaa_format_get(msaa_fourccs[i].format);
	}
	return NULL;
}

static int msaa_describe_rows(struct drm_device *drm, struct msaa_layout *layout,
			      const struct msaa_format *format, u32 width, u32 height)
{
	const struct drm_msaa_surface_desc desc = {
		.format = format->id,
		.samples = 1,
		.width = width,
		.height = height,
		.layers = 1,
	};
	const char *why;
	int ret = msaa_layout_init(layout, to_msaa_device(drm)->profile, &desc, &why);

	return ret ? msaa_reject(drm, ret, why) : 0;
}

static int msaa_place_linear(struct msaa_framebuffer *fb, const struct msaa_bo *bo)
{
	const struct drm_framebuffer *base = &fb->base;
	const char *why;
	int ret;

	if (base->pitches[0] % base->format->cpp[0])
		return msaa_reject(base->dev, -EINVAL, "the pitch is not whole pixels");
	ret = msaa_describe_rows(base->dev, &fb->layout, msaa_fourcc_format(base->format->format),
				 base->width, base->height);
	if (ret)
		return ret;
	ret = msaa_layout_place(&fb->layout, base->pitches[0], base->offsets[0], msaa_bo_size(bo),
				&why);
	return ret ? msaa_reject(base->dev, ret, why) : 0;
}

/* sRGB, and alpha in the place of padding, make no difference to a screen. */
static bool msaa_shows_as(const struct msaa_format *format, const struct msaa_format *shown)
{
	return format->aspects == DRM_MSAA_ASPECT_COLOR && format->bytes == shown->bytes &&
	       (format->number == MSAA_UNORM || format->number == MSAA_SRGB) &&
	       !memcmp(format->channel, shown->channel, MSAA_ALPHA * sizeof(*format->channel));
}

/* The request only has to agree with the surface's description. It chooses an array slice. */
static int msaa_place_multisampled(struct msaa_framebuffer *fb, struct msaa_bo *bo)
{
	const struct drm_framebuffer *base = &fb->base;
	struct msaa_layout *layout = &fb->layout;
	u64 layer, rest;

	if (!msaa_bo_is_surface(bo) || bo->layout.kind != DRM_MSAA_LAYOUT_TILED_16X16 ||
	    base->modifier != DRM_MSAA_MODIFIER(bo->layout.desc.samples))
		return msaa_reject(base->dev, -EINVAL, "the buffer is not what the modifier says");

	*layout = bo->layout;
	if (!msaa_shows_as(layout->format, msaa_fourcc_format(base->format->format)) ||
	    base->width != layout->desc.width || base->height != layout->desc.height ||
	    base->pitches[0] != layout->pitch / MSAA_TILE)
		return msaa_reject(base->dev, -EINVAL, "not the surface's format, size or pitch");

	layer = div64_u64_rem(base->offsets[0] - layout->offset, layout->layer_stride, &rest);
	if (base->offsets[0] < layout->offset || rest || layer >= layout->desc.layers)
		return msaa_reject(base->dev, -EINVAL, "no array slice starts at the offset");
	layout->offset = base->offsets[0];
	return msaa_describe_rows(base->dev, &fb->band, layout->format,
				  min_t(u32, base->width, MSAA_MAX_MODE), MSAA_TILE);
}

static const struct drm_framebuffer_funcs msaa_framebuffer_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
};

static int msaa_framebuffer_init(struct msaa_framebuffer *fb, struct msaa_bo *bo)
{
	struct drm_framebuffer *base = &fb->base;
	int ret;

	ret = base->modifier ? msaa_place_multisampled(fb, bo) : msaa_place_linear(fb, bo);
	if (ret)
		return ret;
	ret = msaa_bo_vmap(bo);
	if (ret)
		return msaa_reject(base->dev, ret, "cannot map the buffer");

	fb->image = msaa_image_of(&fb->layout, bo->map.vaddr, 0);
	base->obj[0] = &bo->shmem.base;
	return drm_framebuffer_init(base->dev, base, &msaa_framebuffer_funcs);
}

/* drm_gem_fb_init_with_funcs() would publish the framebuffer before its layout is checked. */
struct drm_framebuffer *
msaa_framebuffer_create(struct drm_device *drm, struct drm_file *file,
			MSAA_IF_FB_FORMAT_INFO(const struct drm_format_info *info)
			const struct drm_mode_fb_cmd2 *request)
{
	struct msaa_framebuffer *fb;
	struct msaa_bo *bo;
	int ret = -ENOMEM;

	if (!drm_any_plane_has_format(drm, request->pixel_format, request->modifier[0]))
		return ERR_PTR(msaa_reject(drm, -EINVAL, "no such format or modifier"));
	bo = msaa_bo_lookup(file, request->handles[0]);
	if (IS_ERR(bo))
		return ERR_CAST(bo);

	fb = kzalloc(sizeof(*fb), GFP_KERNEL_ACCOUNT);
	if (fb) {
		drm_helper_mode_fill_fb_struct(drm, &fb->base,
					       MSAA_IF_FB_FORMAT_INFO(info) request);
		ret = msaa_framebuffer_init(fb, bo);
	}
	if (ret) {
		kfree(fb);
		msaa_bo_put(bo);
		return ERR_PTR(ret);
	}
	return &fb->base;
}
