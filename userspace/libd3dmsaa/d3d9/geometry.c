// SPDX-License-Identifier: MIT
/* The state that places what is drawn: transforms, the viewport, the scissor and clip planes. */
#include "device.h"

static HRESULT find_transform(struct d3d9_device *device, D3DTRANSFORMSTATETYPE type,
			      D3DMATRIX **matrix)
{
	struct fixed_state *fixed = &d3d9_values_of(device)->fixed;

	if (type == D3DTS_VIEW)
		*matrix = &fixed->view;
	else if (type == D3DTS_PROJECTION)
		*matrix = &fixed->projection;
	else if (type >= D3DTS_TEXTURE0 && type <= D3DTS_TEXTURE7)
		*matrix = &fixed->texture[type - D3DTS_TEXTURE0];
	else if (type >= D3DTS_WORLD && type < D3DTS_WORLDMATRIX(FIXED_WORLD_MATRICES))
		*matrix = &fixed->world[type - D3DTS_WORLD];
	else
		return invalid_call("%u is not a transform", type);
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetTransform(IDirect3DDevice9 *iface, D3DTRANSFORMSTATETYPE type,
				 const D3DMATRIX *matrix)
{
	DEVICE_CALL(iface);
	D3DMATRIX *current;

	return IN_TURN(find_transform(device, type, &current),
		       d3d9_set_value(device, current, matrix, sizeof(*matrix)));
}

HRESULT WINAPI d3d9_GetTransform(IDirect3DDevice9 *iface, D3DTRANSFORMSTATETYPE type,
				 D3DMATRIX *matrix)
{
	DEVICE_CALL(iface);
	D3DMATRIX *current;

	return find_transform(device, type, &current) ?: d3d9_get(matrix, *current);
}

static D3DMATRIX multiply(const D3DMATRIX *first, const D3DMATRIX *second)
{
	D3DMATRIX product = {};

	for (u32 row = 0; row < 4; row++) {
		for (u32 i = 0; i < 4; i++) {
			for (u32 column = 0; column < 4; column++)
				product.m[row][column] += first->m[row][i] * second->m[i][column];
		}
	}
	return product;
}

/* As on Windows, a state block does not record this. */
HRESULT WINAPI d3d9_MultiplyTransform(IDirect3DDevice9 *iface, D3DTRANSFORMSTATETYPE type,
				      const D3DMATRIX *matrix)
{
	DEVICE_CALL(iface);
	D3DMATRIX *current;

	if (!matrix)
		return null_argument();
	if (find_transform(device, type, &current) != D3D_OK)
		return D3DERR_INVALIDCALL;
	*current = multiply(matrix, current);
	device->constants_version++;
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetViewport(IDirect3DDevice9 *iface, const D3DVIEWPORT9 *viewport)
{
	DEVICE_CALL(iface);

	return d3d9_set(device, fixed.viewport, viewport);
}

HRESULT WINAPI d3d9_GetViewport(IDirect3DDevice9 *iface, D3DVIEWPORT9 *viewport)
{
	DEVICE_CALL(iface);

	return d3d9_get(viewport, d3d9_values_of(device)->fixed.viewport);
}

HRESULT WINAPI d3d9_SetScissorRect(IDirect3DDevice9 *iface, const RECT *rect)
{
	DEVICE_CALL(iface);

	return d3d9_set(device, scissor, rect);
}

HRESULT WINAPI d3d9_GetScissorRect(IDirect3DDevice9 *iface, RECT *rect)
{
	DEVICE_CALL(iface);

	return d3d9_get(rect, d3d9_values_of(device)->scissor);
}

/* Windows takes an index that is too high as the last. */
static u32 clip_plane_index(DWORD index)
{
	return min(index, FIXED_CLIP_PLANES - 1U);
}

HRESULT WINAPI d3d9_SetClipPlane(IDirect3DDevice9 *iface, DWORD index, const float *plane)
{
	DEVICE_CALL(iface);

	return d3d9_set(device, fixed.clip_planes[clip_plane_index(index)], plane);
}

HRESULT WINAPI d3d9_GetClipPlane(IDirect3DDevice9 *iface, DWORD index, float *plane)
{
	DEVICE_CALL(iface);

	if (!plane)
		return null_argument();
	for (u32 i = 0; i < 4; i++)
		plane[i] = d3d9_values_of(device)->fixed.clip_planes[clip_plane_index(index)][i];
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetClipStatus(IDirect3DDevice9 *iface, const D3DCLIPSTATUS9 *status)
{
	DEVICE_CALL(iface);

	if (!status)
		return null_argument();
	device->state.clip_status = *status;
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetClipStatus(IDirect3DDevice9 *iface, D3DCLIPSTATUS9 *status)
{
	DEVICE_CALL(iface);

	return d3d9_get(status, device->state.clip_status);
}
