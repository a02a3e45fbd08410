/* SPDX-License-Identifier: MIT */
/* The garden under a Dear ImGui window that chooses its sample count. */
#ifndef EXAMPLES_IMGUI_VIEWER_H
#define EXAMPLES_IMGUI_VIEWER_H

#include <d3d9.h>

extern "C" {
#include "../garden/garden.h"
}

class viewer
{
public:
	/* It starts with the best multisampling up to 4x. @window may be NULL. */
	viewer(HWND window, UINT width, UINT height);
	~viewer();
	viewer(const viewer &) = delete;
	viewer &operator=(const viewer &) = delete;

	/* Between these two, more can be added to ImGui's frame. */
	void begin_frame();
	void present(float angle);

	IDirect3DDevice9 *device = nullptr;

private:
	void reset();

	IDirect3D9 *d3d;
	struct garden *garden = nullptr;
	D3DPRESENT_PARAMETERS parameters;
	/* A D3DMULTISAMPLE_TYPE. */
	int chosen = D3DMULTISAMPLE_NONE;
	bool alpha_to_coverage = true;
};

#endif
