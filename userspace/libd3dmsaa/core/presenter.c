// SPDX-License-Identifier: MIT
#include "backend/window.h"
#include "presenter.h"
#include "transfer.h"
#include "util/log.h"

void presenter_default_size(const struct adapter *adapter, void *window, u32 *width, u32 *height)
{
	struct mode size = adapter->modes.desktop;

	if (*width && *height)
		return;
	if (window_is_real(window))
		window_get_size(window, &size.width, &size.height);
	*width = *width ?: size.width;
	*height = *height ?: size.height;
}

static int init_frame(struct surface *frame, const struct surface *like, u32 format,
		      enum surface_memory memory)
{
	const struct drm_msaa_surface_desc desc = {
		.format = format,
		.samples = 1,
		.width = surface_layout(like)->desc.width,
		.height = surface_layout(like)->desc.height,
		.layers = 1,
	};

	return surface_init(frame, like->device, &desc, memory);
}

int presenter_init(struct presenter *presenter, const struct surface *back)
{
	return init_frame(&presenter->front, back, surface_layout(back)->desc.format,
			  SURFACE_DEVICE_MEMORY);
}

void presenter_fini(struct presenter *presenter)
{
	surface_fini(&presenter->converted);
	surface_fini(&presenter->front);
	memset(presenter, 0, sizeof(*presenter));
}

struct surface *presenter_front(struct presenter *presenter)
{
	return &presenter->front;
}

static bool has_xrgb_bits(const struct surface *surface)
{
	u32 family = surface_layout(surface)->format->family;

	return family == DRM_MSAA_FORMAT_B8G8R8A8_UNORM || family == DRM_MSAA_FORMAT_B8G8R8X8_UNORM;
}

/* Floats hold linear light, and every other format what a screen expects. */
static u32 xrgb_format_for(const struct surface *surface)
{
	if (surface_layout(surface)->format->number == MSAA_FLOAT)
		return DRM_MSAA_FORMAT_B8G8R8X8_SRGB;
	return DRM_MSAA_FORMAT_B8G8R8X8_UNORM;
}

/* Points @frame at the front buffer's pixels in a form that a window takes. */
static int frame_for_window(struct presenter *presenter, struct region *frame)
{
	struct region front = surface_region(&presenter->front, 0);
	int ret;

	*frame = front;
	if (has_xrgb_bits(front.surface))
		return 0;
	if (!presenter->converted.storage) {
		ret = init_frame(&presenter->converted, front.surface,
				 xrgb_format_for(front.surface), SURFACE_HOST_MEMORY);
		if (ret)
			return ret;
	}
	frame->surface = &presenter->converted;
	return region_stretch(frame, &front, FILTER_POINT);
}

static int show_in_window(struct presenter *presenter, const struct present_request *request)
{
	struct msaa_image image;
	struct region frame;

	return IN_TURN(frame_for_window(presenter, &frame), region_map(&frame, ACCESS_READ, &image),
		       window_show(request->window, &image, request->from ?: &frame.box,
				   request->to));
}

int presenter_present(struct presenter *presenter, const struct present_request *request)
{
	struct region front = surface_region(&presenter->front, 0);
	struct region back = surface_region(request->back, 0);
	int ret = region_resolve(&front, &back, 0);

	if (ret || !window_is_real(request->window))
		return ret;
	return show_in_window(presenter, request);
}
