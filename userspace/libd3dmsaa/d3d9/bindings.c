// SPDX-License-Identifier: MIT
/* The device's state that is objects. Binding one adds no reference that the application sees. */
#include "buffer.h"
#include "com/missing.h"
#include "surface.h"

void d3d9_state_release(struct d3d9_state *state)
{
	for (u32 i = 0; i < D3D9_MAX_TARGETS; i++)
		com_bind(state->targets[i], NULL);
	com_bind(state->depth, NULL);
	com_bind(state->vertices, NULL);
	com_bind(state->indices, NULL);
}

static HRESULT bind_surface(struct d3d9_device *device, struct d3d9_surface **slot,
			    IDirect3DSurface9 *iface, DWORD usage)
{
	struct d3d9_surface *surface = iface ? d3d9_surface_cast(device, iface) : NULL;

	if (iface && !surface)
		return D3DERR_INVALIDCALL;
	if (surface && surface->desc.Usage != usage)
		return invalid_call("the surface was not made for this use");
	com_bind(*slot, surface);
	return D3D_OK;
}

static HRESULT get_surface(struct d3d9_surface *bound, IDirect3DSurface9 **result)
{
	if (!result)
		return null_argument();
	*result = com_ref(bound);
	return bound ? D3D_OK : refuse(D3DERR_NOTFOUND, "no surface is bound there");
}

static HRESULT check_target_index(DWORD index)
{
	return index < D3D9_MAX_TARGETS ? D3D_OK :
					  invalid_call("there is no render target %u", index);
}

HRESULT WINAPI d3d9_SetRenderTarget(IDirect3DDevice9 *iface, DWORD index, IDirect3DSurface9 *target)
{
	DEVICE_CALL(iface);
	struct d3d9_state *state = &device->state;
	const D3DSURFACE_DESC *desc;
	HRESULT hr;

	if (!index && !target)
		return invalid_call("render target 0 cannot be NULL");
	hr = IN_TURN(check_target_index(index),
		     bind_surface(device, &state->targets[index], target, D3DUSAGE_RENDERTARGET));
	if (FAILED(hr) || index)
		return hr;

	desc = &state->targets[0]->desc;
	state->viewport = (D3DVIEWPORT9){ 0, 0, desc->Width, desc->Height, 0, 1 };
	state->scissor = (RECT){ 0, 0, (LONG)desc->Width, (LONG)desc->Height };
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetRenderTarget(IDirect3DDevice9 *iface, DWORD index,
				    IDirect3DSurface9 **target)
{
	DEVICE_CALL(iface);

	OUT(target)
	return check_target_index(index) ?: get_surface(device->state.targets[index], target);
}

HRESULT WINAPI d3d9_SetDepthStencilSurface(IDirect3DDevice9 *iface, IDirect3DSurface9 *surface)
{
	DEVICE_CALL(iface);

	return bind_surface(device, &device->state.depth, surface, D3DUSAGE_DEPTHSTENCIL);
}

HRESULT WINAPI d3d9_GetDepthStencilSurface(IDirect3DDevice9 *iface, IDirect3DSurface9 **surface)
{
	DEVICE_CALL(iface);

	return get_surface(device->state.depth, surface);
}

HRESULT WINAPI d3d9_SetStreamSource(IDirect3DDevice9 *iface, UINT stream,
				    IDirect3DVertexBuffer9 *vertices, UINT offset, UINT stride)
{
	DEVICE_CALL(iface);
	struct d3d9_buffer *buffer = vertices ? d3d9_vertex_buffer_cast(device, vertices) : NULL;

	if (vertices && !buffer)
		return D3DERR_INVALIDCALL;
	if (stream)
		return buffer ? invalid_call("there is only stream 0") : D3D_OK;
	com_bind(device->state.vertices, buffer);
	device->state.vertex_offset = offset;
	device->state.vertex_stride = stride;
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetStreamSource(IDirect3DDevice9 *iface, UINT stream,
				    IDirect3DVertexBuffer9 **vertices, UINT *offset, UINT *stride)
{
	DEVICE_CALL(iface);

	OUT(vertices)
	if (stream)
		return invalid_call("there is only stream 0");
	if (!vertices || !stride)
		return null_argument();
	*vertices = com_ref(device->state.vertices);
	*stride = device->state.vertex_stride;
	if (offset)
		*offset = device->state.vertex_offset;
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetIndices(IDirect3DDevice9 *iface, IDirect3DIndexBuffer9 *indices)
{
	DEVICE_CALL(iface);
	struct d3d9_buffer *buffer = indices ? d3d9_index_buffer_cast(device, indices) : NULL;

	if (indices && !buffer)
		return D3DERR_INVALIDCALL;
	com_bind(device->state.indices, buffer);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetIndices(IDirect3DDevice9 *iface, IDirect3DIndexBuffer9 **indices)
{
	DEVICE_CALL(iface);

	return d3d9_get(indices, com_ref(device->state.indices));
}

/* There are no textures or shaders, but fixed-function programs make sure that none is bound. */
static HRESULT bind_nothing(const void *object)
{
	return object ? invalid_call("the object is not of this device") : D3D_OK;
}

HRESULT WINAPI d3d9_SetTexture(IDirect3DDevice9 *iface, DWORD stage, IDirect3DBaseTexture9 *texture)
{
	API_CALL(NULL);

	return bind_nothing(texture);
}

HRESULT WINAPI d3d9_GetTexture(IDirect3DDevice9 *iface, DWORD stage,
			       IDirect3DBaseTexture9 **texture)
{
	API_CALL(NULL);

	return d3d9_get(texture, NULL);
}

HRESULT WINAPI d3d9_SetVertexShader(IDirect3DDevice9 *iface, IDirect3DVertexShader9 *shader)
{
	API_CALL(NULL);

	return bind_nothing(shader);
}

HRESULT WINAPI d3d9_GetVertexShader(IDirect3DDevice9 *iface, IDirect3DVertexShader9 **shader)
{
	API_CALL(NULL);

	return d3d9_get(shader, NULL);
}

HRESULT WINAPI d3d9_SetPixelShader(IDirect3DDevice9 *iface, IDirect3DPixelShader9 *shader)
{
	API_CALL(NULL);

	return bind_nothing(shader);
}

HRESULT WINAPI d3d9_GetPixelShader(IDirect3DDevice9 *iface, IDirect3DPixelShader9 **shader)
{
	API_CALL(NULL);

	return d3d9_get(shader, NULL);
}
