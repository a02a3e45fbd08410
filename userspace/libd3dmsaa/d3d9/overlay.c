// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "core/transfer.h"
#include "swapchain.h"

#define RAMP_LAST 255
#define RAMP_ONE 0xffff
/* Red, green and blue. In a back buffer they have at most ten bits each. */
#define COLORS 3
#define MAX_LEVELS 1024

/* Where a colour is in a pixel, and what the ramp makes of each of its levels. */
struct channel {
	u32 shift, top;
	u32 corrected[MAX_LEVELS];
};

static D3DGAMMARAMP identity_ramp(void)
{
	D3DGAMMARAMP ramp;

	for (u32 i = 0; i <= RAMP_LAST; i++)
		ramp.red[i] = ramp.green[i] = ramp.blue[i] = i * (RAMP_ONE / RAMP_LAST);
	return ramp;
}

static bool is_identity(const D3DGAMMARAMP *ramp)
{
	const D3DGAMMARAMP identity = identity_ramp();

	return !memcmp(ramp, &identity, sizeof(identity));
}

void d3d9_overlay_init(struct d3d9_overlay *overlay)
{
	overlay->ramp = identity_ramp();
}

void d3d9_overlay_drop_cursor(struct d3d9_overlay *overlay)
{
	free(overlay->cursor.pixels);
	overlay->cursor = (struct d3d9_cursor){ .position = overlay->cursor.position };
}

bool d3d9_overlay_shows(const struct d3d9_overlay *overlay)
{
	return overlay->cursor.visible || !is_identity(&overlay->ramp);
}

static u32 divide_to_nearest(u32 dividend, u32 divisor)
{
	return (dividend + divisor / 2) / divisor;
}

/* A level between two of the ramp's entries gets a mix of them. */
static void init_color(struct channel *color, const struct msaa_format *format, u32 channel,
		       const WORD *ramp)
{
	u32 top = (1U << format->channel[channel].bits) - 1;

	color->shift = format->channel[channel].shift;
	color->top = top;
	for (u32 level = 0; level <= top; level++) {
		u32 entry = level * RAMP_LAST / top, part = level * RAMP_LAST % top;
		u32 mix = ramp[entry] * (top - part) + ramp[entry + !!part] * part;

		color->corrected[level] = divide_to_nearest(mix, RAMP_ONE);
	}
}

static u32 level_in(const struct channel *color, u32 pixel)
{
	return pixel >> color->shift & color->top;
}

static u32 blend(const struct channel *colors, u32 pixel, D3DCOLOR over)
{
	u32 alpha = over >> 24, result = 0;

	for (u32 i = 0; i < COLORS; i++) {
		u32 source = (over >> (16 - 8 * i) & 0xff) * colors[i].top;
		u32 mix = source * alpha + level_in(&colors[i], pixel) * 255 * (255 - alpha);

		result |= divide_to_nearest(mix, 255 * 255) << colors[i].shift;
	}
	return result;
}

static void draw_cursor(const struct d3d9_cursor *cursor, const struct channel *colors,
			const struct msaa_image *image)
{
	const struct msaa_layout *layout = image->layout;

	for (u32 i = 0; i < cursor->width * cursor->height; i++) {
		s64 x = (s64)cursor->position.x - cursor->hot_spot.x + i % cursor->width;
		s64 y = (s64)cursor->position.y - cursor->hot_spot.y + i / cursor->width;
		u32 pixel = 0;

		if (x < 0 || y < 0 || x >= layout->desc.width || y >= layout->desc.height)
			continue;
		memcpy(&pixel, msaa_image_pixel(image, x, y), layout->format->bytes);
		pixel = blend(colors, pixel, cursor->pixels[i]);
		memcpy(msaa_image_pixel(image, x, y), &pixel, layout->format->bytes);
	}
}

static inline void correct_row(const struct channel *colors, u8 *row, u32 width, size_t bytes)
{
	for (u32 x = 0; x < width; x++, row += bytes) {
		u32 pixel = 0, result = 0;

		memcpy(&pixel, row, bytes);
		for (u32 i = 0; i < COLORS; i++)
			result |= colors[i].corrected[level_in(&colors[i], pixel)]
				  << colors[i].shift;
		memcpy(row, &result, bytes);
	}
}

static void correct(const struct channel *colors, const struct msaa_image *image)
{
	const struct msaa_layout *layout = image->layout;

	for (u32 y = 0; y < layout->desc.height; y++) {
		u8 *row = msaa_image_pixel(image, 0, y);

		/* A constant size makes the usual formats' copies plain moves. */
		if (layout->format->bytes == sizeof(u32))
			correct_row(colors, row, layout->desc.width, sizeof(u32));
		else
			correct_row(colors, row, layout->desc.width, layout->format->bytes);
	}
}

int d3d9_overlay_apply(const struct d3d9_overlay *overlay, struct surface *frame)
{
	const struct msaa_format *format = surface_layout(frame)->format;
	const struct region region = surface_region(frame, 0);
	struct channel colors[COLORS];
	struct msaa_image image;
	int ret = region_map(&region, ACCESS_WRITE, &image);

	if (ret)
		return ret;
	init_color(&colors[0], format, MSAA_RED, overlay->ramp.red);
	init_color(&colors[1], format, MSAA_GREEN, overlay->ramp.green);
	init_color(&colors[2], format, MSAA_BLUE, overlay->ramp.blue);
	if (overlay->cursor.visible)
		draw_cursor(&overlay->cursor, colors, &image);
	if (!is_identity(&overlay->ramp))
		correct(colors, &image);
	return 0;
}

void WINAPI d3d9_SetGammaRamp(IDirect3DDevice9 *iface, UINT chain, DWORD flags,
			      const D3DGAMMARAMP *ramp)
{
	DEVICE_CALL(iface);

	if (FAILED(ramp ? d3d9_check_chain_index(chain) : null_argument()))
		return;
	device->overlay.ramp = *ramp;
	if (device->swapchain->parameters.Windowed && !is_identity(ramp))
		log_caution("the gamma ramp applies only in full screen");
}

void WINAPI d3d9_GetGammaRamp(IDirect3DDevice9 *iface, UINT chain, D3DGAMMARAMP *ramp)
{
	DEVICE_CALL(iface);

	if (SUCCEEDED(ramp ? d3d9_check_chain_index(chain) : null_argument()))
		*ramp = device->overlay.ramp;
}

static HRESULT check_cursor(const struct d3d9_device *device, const D3DSURFACE_DESC *desc, UINT x,
			    UINT y)
{
	const D3DDISPLAYMODE mode = d3d9_current_mode(device->core.adapter);

	if (desc->Format != D3DFMT_A8R8G8B8)
		return invalid_call("a cursor has the format A8R8G8B8");
	if (__builtin_popcount(desc->Width) != 1 || __builtin_popcount(desc->Height) != 1 ||
	    desc->Width > mode.Width || desc->Height > mode.Height)
		return invalid_call("a cursor's sides are powers of two, and fit the display");
	if (x >= desc->Width || y >= desc->Height)
		return invalid_call("the hot spot is outside the cursor");
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetCursorProperties(IDirect3DDevice9 *iface, UINT x, UINT y,
					IDirect3DSurface9 *bitmap)
{
	DEVICE_CALL(iface);
	const struct d3d9_surface *surface = d3d9_surface_cast(device, bitmap);
	struct d3d9_cursor *cursor = &device->overlay.cursor;
	struct region region;
	D3DCOLOR *pixels;
	size_t pitch;
	int ret;

	if (!surface || FAILED(check_cursor(device, &surface->desc, x, y)))
		return D3DERR_INVALIDCALL;
	region = d3d9_surface_region(surface);
	pitch = surface->desc.Width * sizeof(*pixels);
	pixels = calloc(surface->desc.Height, pitch);
	ret = pixels ? region_read(&region, 0, pixels, pitch) : out_of_memory();
	free(ret ? pixels : cursor->pixels);
	if (ret)
		return d3d9_result(ret);

	cursor->pixels = pixels;
	cursor->width = surface->desc.Width;
	cursor->height = surface->desc.Height;
	cursor->hot_spot = (POINT){ (LONG)x, (LONG)y };
	if (device->swapchain->parameters.Windowed)
		log_caution(
			"the cursor is drawn only in full screen; a window keeps its own pointer");
	return D3D_OK;
}

void WINAPI d3d9_SetCursorPosition(IDirect3DDevice9 *iface, int x, int y, DWORD flags)
{
	DEVICE_CALL(iface);

	device->overlay.cursor.position = (POINT){ x, y };
}

WINBOOL WINAPI d3d9_ShowCursor(IDirect3DDevice9 *iface, WINBOOL show)
{
	DEVICE_CALL(iface);
	struct d3d9_cursor *cursor = &device->overlay.cursor;
	bool was_visible = cursor->visible;

	cursor->visible = show && cursor->pixels;
	return was_visible;
}
