// SPDX-License-Identifier: MIT
/* Win32 windows, which get their frames through GDI. */
#include "win32.h"

#include "present/window.h"

bool window_is_real(void *handle)
{
	return handle && IsWindow(handle);
}

void window_get_size(void *window, u32 *width, u32 *height)
{
	RECT client = {};

	GetClientRect(window, &client);
	*width = max(client.right, 1);
	*height = max(client.bottom, 1);
}

void window_set_size(void *window, u32 width, u32 height)
{
	RECT frame = { 0, 0, (LONG)width, (LONG)height };

	AdjustWindowRectEx(&frame, GetWindowLongW(window, GWL_STYLE), GetMenu(window) != NULL,
			   GetWindowLongW(window, GWL_EXSTYLE));
	SetWindowPos(window, NULL, 0, 0, frame.right - frame.left, frame.bottom - frame.top,
		     SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE);
}

/* Only around the frame, which would flicker if it were painted over first. */
static void fill_around(HDC context, const RECT *client, const RECT *frame, u32 color)
{
	int saved = SaveDC(context);

	ExcludeClipRect(context, frame->left, frame->top, frame->right, frame->bottom);
	SetDCBrushColor(context, RGB((u8)(color >> 16), (u8)(color >> 8), (u8)color));
	FillRect(context, client, GetStockObject(DC_BRUSH));
	RestoreDC(context, saved);
}

/* The bitmap has just the rows of @from, since GDI counts rows from the bottom. */
static void stretch(HDC context, const RECT *to, const struct msaa_image *image,
		    const struct msaa_box *from)
{
	const int height = (int)box_height(from);
	const BITMAPINFO bitmap = { {
		.biSize = sizeof(BITMAPINFOHEADER),
		.biWidth = (LONG)(image->layout->pitch / sizeof(u32)),
		.biHeight = -height,
		.biPlanes = 1,
		.biBitCount = 32,
	} };

	SetStretchBltMode(context, COLORONCOLOR);
	StretchDIBits(context, to->left, to->top, to->right - to->left, to->bottom - to->top,
		      (int)from->left, 0, (int)box_width(from), height,
		      image->base + (size_t)from->top * image->layout->pitch, &bitmap,
		      DIB_RGB_COLORS, SRCCOPY);
}

/* GDI draws nothing in a hidden or minimised window, and that is no failure. */
int window_show(void *window, const struct msaa_image *image, const struct msaa_box *from,
		const struct msaa_box *to, const u32 *background)
{
	HDC context = GetDCEx(window, NULL, DCX_USESTYLE | DCX_CACHE);
	RECT client = {}, frame;

	if (!context)
		return win32_failure(-EIO, "the window cannot be drawn in");
	GetClientRect(window, &client);
	frame = to ? (RECT){ (LONG)to->left, (LONG)to->top, (LONG)to->right, (LONG)to->bottom } :
		     client;
	if (background)
		fill_around(context, &client, &frame, *background);
	stretch(context, &frame, image, from);
	ReleaseDC(window, context);
	return 0;
}
