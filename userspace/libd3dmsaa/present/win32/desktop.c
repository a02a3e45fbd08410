// SPDX-License-Identifier: MIT
/* Wine's desktop. Full screen is a window with no frame; the display's mode never changes. */
#include "win32.h"

#include "present/desktop.h"
#include "present/window.h"

#define DEFAULT_REFRESH 60
#define FRAME_STYLES WS_OVERLAPPEDWINDOW
#define EXTENDED_FRAME_STYLES (WS_EX_OVERLAPPEDWINDOW | WS_EX_DLGMODALFRAME | WS_EX_STATICEDGE)

_Static_assert(MONITOR_NAME_SIZE == CCHDEVICENAME, "a monitor's name is Win32's");

/* Every adapter has the primary monitor. */
struct monitor desktop_monitor(u32 adapter_id)
{
	struct monitor monitor = { MonitorFromWindow(NULL, MONITOR_DEFAULTTOPRIMARY) };
	MONITORINFOEXA info = { .cbSize = sizeof(info) };
	DEVMODEA current = { .dmSize = sizeof(current) };

	if (!GetMonitorInfoA(monitor.handle, (MONITORINFO *)&info))
		return monitor;
	memcpy(monitor.name, info.szDevice, sizeof(monitor.name));
	EnumDisplaySettingsA(info.szDevice, ENUM_CURRENT_SETTINGS, &current);
	/* 0 and 1 stand for the hardware's default. */
	monitor.mode = (struct mode){ info.rcMonitor.right, info.rcMonitor.bottom,
				      current.dmDisplayFrequency > 1 ? current.dmDisplayFrequency :
								       DEFAULT_REFRESH };
	return monitor;
}

static LONG_PTR swap_procedure(HWND window, LONG_PTR procedure)
{
	if (IsWindowUnicode(window))
		return SetWindowLongPtrW(window, GWLP_WNDPROC, procedure);
	return SetWindowLongPtrA(window, GWLP_WNDPROC, procedure);
}

/*
 * Programs answer WM_SIZE by resizing the swap chain, which is half made or half
 * destroyed just now. So they hear nothing of the change until they next ask.
 */
static void reshape(const struct window_cover *shape, UINT flags)
{
	HWND window = shape->window;
	WNDPROC deaf = IsWindowUnicode(window) ? DefWindowProcW : DefWindowProcA;
	LONG_PTR procedure = swap_procedure(window, (LONG_PTR)deaf);
	u32 width, height;

	SetWindowLongW(window, GWL_STYLE, shape->style);
	SetWindowLongW(window, GWL_EXSTYLE, shape->extended_style);
	SetWindowPos(window, HWND_TOP, shape->x, shape->y, shape->width, shape->height,
		     flags | SWP_FRAMECHANGED | SWP_NOACTIVATE);
	swap_procedure(window, procedure);
	window_get_size(window, &width, &height);
	PostMessageW(window, WM_SIZE, SIZE_RESTORED, MAKELPARAM(width, height));
}

static struct window_cover shape_of(HWND window, const RECT *place)
{
	return (struct window_cover){
		.window = window,
		.x = place->left,
		.y = place->top,
		.width = place->right - place->left,
		.height = place->bottom - place->top,
		.style = GetWindowLongW(window, GWL_STYLE),
		.extended_style = GetWindowLongW(window, GWL_EXSTYLE),
	};
}

static void cover_monitor(struct window_cover *cover, HWND window)
{
	MONITORINFO monitor = { .cbSize = sizeof(monitor) };
	struct window_cover full;
	RECT place;

	if (!GetWindowRect(window, &place) ||
	    !GetMonitorInfoW(MonitorFromWindow(window, MONITOR_DEFAULTTOPRIMARY), &monitor))
		return;
	*cover = shape_of(window, &place);
	full = shape_of(window, &monitor.rcMonitor);
	full.style &= ~FRAME_STYLES;
	full.extended_style &= ~EXTENDED_FRAME_STYLES;
	reshape(&full, SWP_SHOWWINDOW);
}

/* A program that has given its window a frame again has placed it too. */
static void restore(struct window_cover *cover)
{
	LONG style = GetWindowLongW(cover->window, GWL_STYLE);

	cover->style = style | (cover->style & FRAME_STYLES);
	if (!(style & FRAME_STYLES))
		reshape(cover, SWP_NOZORDER);
}

void desktop_cover(struct window_cover *cover, void *window)
{
	if (window == cover->window)
		return;
	if (window_is_real(cover->window))
		restore(cover);
	cover->window = NULL;
	if (window_is_real(window))
		cover_monitor(cover, window);
}

void desktop_end_program(void)
{
	ExitProcess(0);
}
