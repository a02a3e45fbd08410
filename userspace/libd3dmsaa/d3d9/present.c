// SPDX-License-Identifier: MIT
/* A back buffer's way to the presenter. */
#include "core/transfer.h"
#include "swapchain.h"
#include "util/clock.h"

/* MinGW-w64's headers lack these. */
#define PRESENT_DONOTFLIP 0x4
#define PRESENT_FLIPRESTART 0x8
#define PRESENT_VIDEO_RESTRICT_TO_MONITOR 0x10
#define PRESENT_FORCEIMMEDIATE 0x100

static HRESULT check_flags(const D3DPRESENT_PARAMETERS *parameters, DWORD flags)
{
	/* The second has no effect, as the caps lack D3DCAPS3_LINEAR_TO_SRGB_PRESENTATION. */
	DWORD allowed = D3DPRESENT_DONOTWAIT | D3DPRESENT_LINEAR_CONTENT;

	if (parameters->SwapEffect == D3DSWAPEFFECT_FLIPEX)
		allowed |= PRESENT_FLIPRESTART | PRESENT_VIDEO_RESTRICT_TO_MONITOR |
			   PRESENT_FORCEIMMEDIATE | (parameters->Windowed ? 0 : PRESENT_DONOTFLIP);
	if (flags & ~allowed)
		return invalid_call("this swap chain does not take the flags %#x",
				    flags & ~allowed);
	return D3D_OK;
}

static void rotate_buffers(const struct d3d9_swapchain *chain)
{
	struct surface *surfaces[ARRAY_SIZE(chain->buffers)];

	for (u32 i = 0; i < chain->buffer_count; i++)
		surfaces[i] = d3d9_surface_core(chain->buffers[i]);
	surface_rotate(surfaces, chain->buffer_count);
}

/* The constants for two to four refreshes are single bits. */
static u32 refreshes_per_frame(UINT interval, DWORD flags)
{
	if (interval == D3DPRESENT_INTERVAL_IMMEDIATE || (flags & PRESENT_FORCEIMMEDIATE))
		return 0;
	return max(__builtin_ffs((int)interval), 1);
}

static int resolve_into(struct d3d9_swapchain *chain, struct surface *frame)
{
	const struct surface *front = &chain->presenter.front;
	const struct region back = d3d9_surface_region(chain->buffers[0]);
	int ret = frame->storage ? 0 :
				   surface_init(frame, front->device, &surface_layout(front)->desc,
						SURFACE_DEVICE_MEMORY);

	return ret ?: region_resolve(&(struct region){ frame, 0, back.box }, &back, 0);
}

/* The bare frame is kept, since a read-back of the front buffer has no overlay on Windows. */
static int present_overlaid(struct d3d9_swapchain *chain, struct present_request request)
{
	request.back = &chain->overlaid;
	return IN_TURN(resolve_into(chain, &chain->overlaid),
		       d3d9_overlay_apply(&d3d9_device_of(chain)->overlay, &chain->overlaid),
		       presenter_present(&chain->presenter, &request),
		       resolve_into(chain, &chain->bare));
}

static int present(struct d3d9_swapchain *chain, const RECT *src_rect, const RECT *dst_rect,
		   HWND window, DWORD flags)
{
	bool overlaid = !chain->parameters.Windowed &&
			d3d9_overlay_shows(&d3d9_device_of(chain)->overlay);
	struct msaa_box from = d3d9_surface_region(chain->buffers[0]).box;
	struct msaa_box to = { 0, 0, MSAA_MAX_EXTENT, MSAA_MAX_EXTENT };
	const struct present_request request = {
		.back = d3d9_surface_core(chain->buffers[0]),
		.window = window ?: chain->parameters.hDeviceWindow,
		.from = src_rect ? &from : NULL,
		.to = dst_rect ? &to : NULL,
		.interval = refreshes_per_frame(chain->parameters.PresentationInterval, flags),
		.no_wait = flags & D3DPRESENT_DONOTWAIT,
	};
	int ret;

	if (src_rect)
		from = clip_rect(src_rect, &from);
	if (dst_rect)
		to = clip_rect(dst_rect, &to);

	ret = overlaid ? present_overlaid(chain, request) :
			 presenter_present(&chain->presenter, &request);
	if (ret)
		return ret;
	chain->front_is_overlaid = overlaid;
	rotate_buffers(chain);
	return 0;
}

static void count_frame(D3DPRESENTSTATS *statistics, const struct adapter *adapter)
{
	u64 time = clock_now();

	statistics->PresentCount++;
	statistics->PresentRefreshCount = d3d9_refresh_count(adapter, time);
	statistics->SyncRefreshCount = statistics->PresentRefreshCount;
	statistics->SyncQPCTime.QuadPart = (LONGLONG)time;
}

HRESULT d3d9_swapchain_present(struct d3d9_swapchain *chain, const RECT *src_rect,
			       const RECT *dst_rect, HWND window, DWORD flags)
{
	struct d3d9_device *device = d3d9_device_of(chain);
	HRESULT hr = check_flags(&chain->parameters, flags) ?: d3d9_check_not_lost(device);
	int ret = 0;

	if (FAILED(hr))
		return hr;
	if (!(flags & PRESENT_DONOTFLIP))
		ret = present(chain, src_rect, dst_rect, window, flags);
	if (ret)
		return d3d9_check_alive(device) ?: d3d9_result(ret);
	count_frame(&chain->statistics, device->core.adapter);
	return D3D_OK;
}

int d3d9_swapchain_copy_front(struct d3d9_swapchain *chain, struct region screen)
{
	struct region front = chain->front_is_overlaid ? surface_region(&chain->bare, 0) :
							 presenter_front(&chain->presenter);
	const struct msaa_box size = { 0, 0, box_width(&front.box), box_height(&front.box) };
	struct region frame = screen;
	const struct pixel black = { { 0xff000000 } };
	struct msaa_image image;

	frame.box = box_intersect(&size, &screen.box);
	front.box = box_move(&frame.box, &size, &front.box);
	return IN_TURN(region_map(&front, ACCESS_READ, &image),
		       region_fill(&screen, &black, &pixel_all_bits),
		       region_stretch(&frame, &front, FILTER_POINT));
}
