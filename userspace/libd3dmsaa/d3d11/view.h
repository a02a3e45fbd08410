/* SPDX-License-Identifier: MIT */
#ifndef D3D11_VIEW_H
#define D3D11_VIEW_H

#include "texture.h"

/* In the order of both kinds' dimensions. */
enum view_shape {
	VIEW_2D,
	VIEW_2D_ARRAY,
	VIEW_2DMS,
	VIEW_2DMS_ARRAY,
};

struct view_desc {
	DXGI_FORMAT format;
	/* An enum view_shape, once it has been checked. */
	UINT shape;
	UINT mip;
	UINT first_slice;
	UINT slices;
	/* D3D11_DSV_* flags. */
	UINT flags;
};

struct d3d11_view {
	struct com_object object;
	/* With a hold. */
	struct d3d11_texture *texture;
	const struct msaa_format *format;
	struct view_desc desc;
};

/* These log why they return NULL. */
struct d3d11_view *d3d11_target_view_cast(const struct d3d11_device *device, void *iface);
struct d3d11_view *d3d11_depth_view_cast(const struct d3d11_device *device, void *iface);
bool d3d11_is_depth_view(void *iface);

#endif
