// SPDX-License-Identifier: MIT
#include "present/window.h"
#include "presenter.h"
#include "record.h"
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
	presenter_leave_fullscreen(presenter);
	surface_fini(&presenter->converted);
	surface_fini(&presenter->front);
	memset(presenter, 0, sizeof(*presenter));
}

struct region presenter_front(struct presenter *presenter)
{
	if (presenter->front_is_on_screen)
		return fullscreen_shown(presenter->fullscreen);
	return surface_region(&presenter->front, 0);
}

static bool has_xrgb_bits(const struct surface *surface)
{
	u32 family = surface_layout(surface)->format->family;

	return family == DRM_MSAA_FORMAT_B8G8R8A8_UNORM || family == DRM_MSAA_FORMAT_B8G8R8X8_UNORM;
}

static u32 xrgb_format_for(const struct surface *surface)
{
	if (has_xrgb_bits(surface))
		return surface_layout(surface)->desc.format;
	if (presenter_takes_linear_light(surface))
		return DRM_MSAA_FORMAT_B8G8R8X8_SRGB;
	return DRM_MSAA_FORMAT_B8G8R8X8_UNORM;
}

void presenter_enter_fullscreen(struct presenter *presenter, void *window, u32 refresh)
{
	struct surface *front = &presenter->front;
	const struct drm_msaa_surface_desc *desc = &surface_layout(front)->desc;
	const struct adapter *adapter = front->device->adapter;
	struct mode mode = { desc->width, desc->height, refresh ?: adapter->modes.desktop.refresh };

	if (!presenter->fullscreen && (*adapter->card || !window_is_real(window)))
		presenter->fullscreen = fullscreen_open(front, xrgb_format_for(front), &mode);
	if (presenter->fullscreen)
		mode = fullscreen_mode(presenter->fullscreen);
	adapter_withdraw_claim(&presenter->claim);
	adapter_claim_display(adapter, &presenter->claim, mode, desc->format);
}

static void close_screen(struct presenter *presenter)
{
	fullscreen_close(presenter->fullscreen);
	presenter->fullscreen = NULL;
	presenter->front_is_on_screen = false;
}

void presenter_leave_fullscreen(struct presenter *presenter)
{
	close_screen(presenter);
	adapter_withdraw_claim(&presenter->claim);
}

static int copy_box(struct surface *dst, const struct msaa_box *to, struct region src,
		    const struct msaa_box *from)
{
	const struct msaa_box frame = box_of_layout(surface_layout(dst));

	if (box_is_empty(to))
		return 0;
	src.box = box_move(from, &frame, &src.box);
	return region_copy(&(struct region){ dst, 0, *to }, &src);
}

int presenter_complete(struct presenter *presenter, struct surface *back,
		       const struct frame_changes *changes)
{
	const struct region last = presenter_front(presenter), drawn = surface_region(back, 0);
	struct surface whole = {};
	int ret = IN_TURN(init_frame(&whole, back, surface_layout(back)->desc.format,
				     SURFACE_HOST_MEMORY),
			  copy_box(&whole, &drawn.box, last, &drawn.box),
			  copy_box(&whole, &changes->scroll_to, last, &changes->scroll_from));

	for (u32 i = 0; i < changes->dirty_count && !ret; i++)
		ret = copy_box(&whole, &changes->dirty[i], drawn, &changes->dirty[i]);
	ret = ret ?: copy_box(back, &drawn.box, surface_region(&whole, 0), &drawn.box);
	surface_fini(&whole);
	return ret;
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
				   request->to, request->background));
}

static int resolve_into(struct region target, const struct present_request *request)
{
	struct region back = surface_region(request->back, 0);

	return region_resolve(&target, &back, 0);
}

static int resolve_into_front(struct presenter *presenter, const struct present_request *request)
{
	presenter->front_is_on_screen = false;
	return resolve_into(presenter_front(presenter), request);
}

/* What lies outside the request's target keeps the last frame's pixels. */
static int copy_to_screen(struct presenter *presenter, const struct present_request *request)
{
	struct region shown = fullscreen_shown(presenter->fullscreen);
	struct region next = fullscreen_next(presenter->fullscreen);
	struct region front = presenter_front(presenter);
	const struct msaa_box whole = front.box;
	const struct msaa_box to = box_intersect(request->to ?: &whole, &whole);
	int ret = 0;

	front.box = *(request->from ?: &whole);
	if (box_is_empty(&front.box) || box_is_empty(&to))
		return region_copy(&next, &shown);
	if (!box_contains(&to, &whole))
		ret = region_copy(&next, &shown);
	next.box = box_move(&to, &whole, &next.box);
	return ret ?: region_stretch(&next, &front, FILTER_POINT);
}

static int show_on_screen(struct presenter *presenter, const struct present_request *request)
{
	struct fullscreen *screen = presenter->fullscreen;
	bool direct = fullscreen_takes_resolves(screen) && !request->from && !request->to;
	int ret = fullscreen_acquire(screen, request->interval, !request->no_wait);

	if (ret)
		return ret;
	if (direct)
		ret = resolve_into(fullscreen_next(screen), request);
	else
		ret = resolve_into_front(presenter, request) ?: copy_to_screen(presenter, request);
	ret = ret ?: fullscreen_flip(screen, request->interval);
	if (!ret)
		presenter->front_is_on_screen = direct;
	return ret;
}

static bool shows_nothing(const struct present_request *request)
{
	return (request->from && box_is_empty(request->from)) ||
	       (request->to && box_is_empty(request->to));
}

static int show(struct presenter *presenter, const struct present_request *request)
{
	int ret;

	if (presenter->fullscreen) {
		ret = show_on_screen(presenter, request);
		if (ret != -EIO)
			return ret;
		close_screen(presenter);
	}
	ret = resolve_into_front(presenter, request);
	if (ret || shows_nothing(request) || !window_is_real(request->window))
		return ret;
	return show_in_window(presenter, request);
}

int presenter_present(struct presenter *presenter, const struct present_request *request)
{
	int ret = show(presenter, request);

	if (!ret && the_journal) {
		const struct region front = presenter_front(presenter);

		record_present(request->back, &front, xrgb_format_for(front.surface));
	}
	return ret;
}
