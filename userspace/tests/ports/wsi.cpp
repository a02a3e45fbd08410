// SPDX-License-Identifier: MIT
/* The handles of DXVK Native's <wsi/native_wsi.h>, for the window system that is chosen. */
#include <wsi/native_wsi.h>

int main()
{
	using namespace dxvk::wsi;
	HWND window = &window;

	return toHwnd(fromHwnd(window)) != window || toHmonitor(FIRST_DISPLAY) != HMONITOR(1) ||
	       fromHmonitor(HMONITOR(3)) != FIRST_DISPLAY + 2;
}
