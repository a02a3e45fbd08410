// SPDX-License-Identifier: MIT
/* The device's state that is objects. Binding one adds no reference that the application sees. */
#include "buffer.h"
#include "com/missing.h"
#include "texture.h"

static HRESULT bind_surface(struct d3d9_device *device, struct d3d9_surface **slot,
			    IDirect3DSurface9 *iface, DWORD usage)
{
	struct d3d9_surface *surface = iface ? d3d9_surface_cast(device, iface) : NULL;

	if (iface && !surface)
		return D3DERR_INVALIDCALL;
	if (surface && !(surface->desc.Usage & usage))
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
	struct d3d9_values *values = d3d9_values_of(device);
	const D3DSURFACE_DESC *desc;
	HRESULT hr;

	if (!index && !target)
		return invalid_call("render target 0 cannot be NULL");
	hr = IN_TURN(check_target_index(index),
		     bind_surface(device, &state->targets[index], target, D3DUSAGE_RENDERTARGET));
	if (FAILED(hr) || index)
		return hr;

	desc = &state->targets[0]->desc;
	values->fixed.viewport = (D3DVIEWPORT9){ 0, 0, desc->Width, desc->Height, 0, 1 };
	values->scissor = (RECT){ 0, 0, (LONG)desc->Width, (LONG)desc->Height };
	device->constants_version++;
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
	const struct d3d9_stream_layout layout = { offset, stride };

	if (vertices && !d3d9_vertex_buffer_cast(device, vertices))
		return D3DERR_INVALIDCALL;
	if (stream >= D3D9_MAX_STREAMS)
		return vertices ? invalid_call("there is no stream %u", stream) : D3D_OK;
	settings_bind(d3d9_settings_to_change(device), SLOT_STREAMS + stream, vertices);
	return d3d9_set(device, streams[stream], &layout);
}

HRESULT WINAPI d3d9_GetStreamSource(IDirect3DDevice9 *iface, UINT stream,
				    IDirect3DVertexBuffer9 **vertices, UINT *offset, UINT *stride)
{
	DEVICE_CALL(iface);
	const struct d3d9_settings *settings = &device->state.settings;

	OUT(vertices)
	if (stream >= D3D9_MAX_STREAMS)
		return invalid_call("there is no stream %u", stream);
	if (!vertices || !stride)
		return null_argument();
	*vertices = com_ref(settings->objects[SLOT_STREAMS + stream]);
	*stride = settings->values.streams[stream].stride;
	if (offset)
		*offset = settings->values.streams[stream].offset;
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetStreamSourceFreq(IDirect3DDevice9 *iface, UINT stream, UINT frequency)
{
	DEVICE_CALL(iface);

	if (stream >= D3D9_MAX_STREAMS)
		return invalid_call("there is no stream %u", stream);
	if (!frequency || ((frequency & D3DSTREAMSOURCE_INSTANCEDATA) &&
			   (!stream || (frequency & D3DSTREAMSOURCE_INDEXEDDATA))))
		return invalid_call("stream %u cannot have the frequency %#x", stream, frequency);
	if (frequency > 1 && frequency < D3DSTREAMSOURCE_INDEXEDDATA)
		log_caution("as on hardware, a frequency with neither flag has no effect");
	return d3d9_set(device, frequencies[stream], &frequency);
}

HRESULT WINAPI d3d9_GetStreamSourceFreq(IDirect3DDevice9 *iface, UINT stream, UINT *frequency)
{
	DEVICE_CALL(iface);

	if (stream >= D3D9_MAX_STREAMS)
		return invalid_call("there is no stream %u", stream);
	return d3d9_get(frequency, d3d9_values_of(device)->frequencies[stream]);
}

HRESULT WINAPI d3d9_SetIndices(IDirect3DDevice9 *iface, IDirect3DIndexBuffer9 *indices)
{
	DEVICE_CALL(iface);

	if (indices && !d3d9_index_buffer_cast(device, indices))
		return D3DERR_INVALIDCALL;
	settings_bind(d3d9_settings_to_change(device), SLOT_INDICES, indices);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetIndices(IDirect3DDevice9 *iface, IDirect3DIndexBuffer9 **indices)
{
	DEVICE_CALL(iface);

	return d3d9_get(indices, com_ref(device->state.settings.objects[SLOT_INDICES]));
}

HRESULT WINAPI d3d9_SetTexture(IDirect3DDevice9 *iface, DWORD sampler, IDirect3DBaseTexture9 *bound)
{
	DEVICE_CALL(iface);
	struct d3d9_texture *texture = bound ? d3d9_texture_cast(device, bound) : NULL;
	int index = d3d9_sampler_index(sampler);

	if (bound && !texture)
		return D3DERR_INVALIDCALL;
	if (texture && texture->resource.pool == D3DPOOL_SCRATCH)
		return invalid_call("a scratch texture cannot be sampled");
	if (index >= 0)
		settings_bind(d3d9_settings_to_change(device), SLOT_TEXTURES + index, texture);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetTexture(IDirect3DDevice9 *iface, DWORD sampler,
			       IDirect3DBaseTexture9 **texture)
{
	DEVICE_CALL(iface);
	int index = d3d9_sampler_index(sampler);

	return d3d9_get(texture,
			index < 0 ? NULL :
				    com_ref(device->state.settings.objects[SLOT_TEXTURES + index]));
}
