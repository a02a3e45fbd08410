// SPDX-License-Identifier: MIT
/* The device's state that is plain values. They are checked when something is drawn. */
#include "texture/pixel.h"
#include "swapchain.h"

#define FLOAT_ONE 0x3f800000
#define AMD_COVERAGE_ON MAKEFOURCC('A', '2', 'M', '1')
#define AMD_COVERAGE_OFF MAKEFOURCC('A', '2', 'M', '0')

static const DWORD default_render_states[D3D9_RENDER_STATES] = {
	[D3DRS_FILLMODE] = D3DFILL_SOLID,
	[D3DRS_SHADEMODE] = D3DSHADE_GOURAUD,
	[D3DRS_ZWRITEENABLE] = TRUE,
	[D3DRS_LASTPIXEL] = TRUE,
	[D3DRS_SRCBLEND] = D3DBLEND_ONE,
	[D3DRS_DESTBLEND] = D3DBLEND_ZERO,
	[D3DRS_CULLMODE] = D3DCULL_CCW,
	[D3DRS_ZFUNC] = D3DCMP_LESSEQUAL,
	[D3DRS_ALPHAFUNC] = D3DCMP_ALWAYS,
	[D3DRS_FOGEND] = FLOAT_ONE,
	[D3DRS_FOGDENSITY] = FLOAT_ONE,
	[D3DRS_STENCILFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_STENCILZFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_STENCILPASS] = D3DSTENCILOP_KEEP,
	[D3DRS_STENCILFUNC] = D3DCMP_ALWAYS,
	[D3DRS_STENCILMASK] = ~0U,
	[D3DRS_STENCILWRITEMASK] = ~0U,
	[D3DRS_TEXTUREFACTOR] = ~0U,
	[D3DRS_CLIPPING] = TRUE,
	[D3DRS_LIGHTING] = TRUE,
	[D3DRS_COLORVERTEX] = TRUE,
	[D3DRS_LOCALVIEWER] = TRUE,
	[D3DRS_DIFFUSEMATERIALSOURCE] = D3DMCS_COLOR1,
	[D3DRS_SPECULARMATERIALSOURCE] = D3DMCS_COLOR2,
	[D3DRS_POINTSIZE] = FLOAT_ONE,
	[D3DRS_POINTSIZE_MIN] = FLOAT_ONE,
	[D3DRS_POINTSCALE_A] = FLOAT_ONE,
	[D3DRS_MULTISAMPLEANTIALIAS] = TRUE,
	[D3DRS_MULTISAMPLEMASK] = ~0U,
	[D3DRS_COLORWRITEENABLE] = ALL_CHANNELS,
	[D3DRS_BLENDOP] = D3DBLENDOP_ADD,
	[D3DRS_POSITIONDEGREE] = D3DDEGREE_CUBIC,
	[D3DRS_NORMALDEGREE] = D3DDEGREE_LINEAR,
	[D3DRS_MINTESSELLATIONLEVEL] = FLOAT_ONE,
	[D3DRS_MAXTESSELLATIONLEVEL] = FLOAT_ONE,
	[D3DRS_ADAPTIVETESS_Z] = FLOAT_ONE,
	[D3DRS_CCW_STENCILFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_CCW_STENCILZFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_CCW_STENCILPASS] = D3DSTENCILOP_KEEP,
	[D3DRS_CCW_STENCILFUNC] = D3DCMP_ALWAYS,
	[D3DRS_COLORWRITEENABLE1] = ALL_CHANNELS,
	[D3DRS_COLORWRITEENABLE2] = ALL_CHANNELS,
	[D3DRS_COLORWRITEENABLE3] = ALL_CHANNELS,
	[D3DRS_BLENDFACTOR] = ~0U,
	[D3DRS_SRCBLENDALPHA] = D3DBLEND_ONE,
	[D3DRS_DESTBLENDALPHA] = D3DBLEND_ZERO,
	[D3DRS_BLENDOPALPHA] = D3DBLENDOP_ADD,
};

void d3d9_state_reset(struct d3d9_device *device)
{
	struct d3d9_state *state = &device->state;

	memset(state, 0, sizeof(*state));
	memcpy(state->render, default_render_states, sizeof(state->render));
	state->render[D3DRS_ZENABLE] = device->auto_depth ? D3DZB_TRUE : D3DZB_FALSE;
	state->render[D3DRS_POINTSIZE_MAX] = float_bits(D3D9_MAX_POINT_SIZE);
	state->point_size = 1;
	state->software_vertices = device->creation.BehaviorFlags &
				   D3DCREATE_SOFTWARE_VERTEXPROCESSING;
	for (u32 i = 0; i < D3D9_TRANSFORMS; i++)
		state->transforms[i] = (D3DMATRIX){ ._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1 };

	com_bind(state->depth, device->auto_depth);
	d3d9_SetRenderTarget(&device->iface, 0, &device->swapchain->buffers[0]->iface);
}

struct msaa_box d3d9_drawable_area(const struct d3d9_state *state)
{
	const D3DVIEWPORT9 *viewport = &state->viewport;
	struct msaa_box area = {
		.left = viewport->X,
		.top = viewport->Y,
		.right = min((u64)viewport->X + viewport->Width, MSAA_MAX_EXTENT),
		.bottom = min((u64)viewport->Y + viewport->Height, MSAA_MAX_EXTENT),
	};

	return state->render[D3DRS_SCISSORTESTENABLE] ? clip_rect(&state->scissor, &area) : area;
}

HRESULT WINAPI d3d9_BeginScene(IDirect3DDevice9 *iface)
{
	DEVICE_CALL(iface);

	if (device->state.in_scene)
		return invalid_call("a scene has begun already");
	device->state.in_scene = true;
	return D3D_OK;
}

HRESULT WINAPI d3d9_EndScene(IDirect3DDevice9 *iface)
{
	DEVICE_CALL(iface);

	if (!device->state.in_scene)
		return invalid_call("no scene has begun");
	device->state.in_scene = false;
	return D3D_OK;
}

static HRESULT check_render_state(D3DRENDERSTATETYPE type)
{
	return type < D3D9_RENDER_STATES ? D3D_OK : invalid_call("%u is not a render state", type);
}

HRESULT WINAPI d3d9_SetRenderState(IDirect3DDevice9 *iface, D3DRENDERSTATETYPE type, DWORD value)
{
	DEVICE_CALL(iface);
	struct d3d9_state *state = &device->state;

	if (FAILED(check_render_state(type)))
		return D3DERR_INVALIDCALL;
	state->render[type] = value;
	if (type != D3DRS_POINTSIZE)
		return D3D_OK;
	if (value == AMD_COVERAGE_ON || value == AMD_COVERAGE_OFF)
		state->alpha_to_coverage = value == AMD_COVERAGE_ON;
	else
		state->point_size = float_from_bits(value);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetRenderState(IDirect3DDevice9 *iface, D3DRENDERSTATETYPE type, DWORD *value)
{
	DEVICE_CALL(iface);

	return check_render_state(type) ?: d3d9_get(value, device->state.render[type]);
}

/* Copies a setter's value from the application's @pointer. */
#define set_state(field, pointer) ((pointer) ? ((field) = *(pointer), D3D_OK) : null_argument())

HRESULT WINAPI d3d9_SetViewport(IDirect3DDevice9 *iface, const D3DVIEWPORT9 *viewport)
{
	DEVICE_CALL(iface);

	return set_state(device->state.viewport, viewport);
}

HRESULT WINAPI d3d9_GetViewport(IDirect3DDevice9 *iface, D3DVIEWPORT9 *viewport)
{
	DEVICE_CALL(iface);

	return d3d9_get(viewport, device->state.viewport);
}

HRESULT WINAPI d3d9_SetScissorRect(IDirect3DDevice9 *iface, const RECT *rect)
{
	DEVICE_CALL(iface);

	return set_state(device->state.scissor, rect);
}

HRESULT WINAPI d3d9_GetScissorRect(IDirect3DDevice9 *iface, RECT *rect)
{
	DEVICE_CALL(iface);

	return d3d9_get(rect, device->state.scissor);
}

HRESULT WINAPI d3d9_SetMaterial(IDirect3DDevice9 *iface, const D3DMATERIAL9 *material)
{
	DEVICE_CALL(iface);

	return set_state(device->state.material, material);
}

HRESULT WINAPI d3d9_GetMaterial(IDirect3DDevice9 *iface, D3DMATERIAL9 *material)
{
	DEVICE_CALL(iface);

	return d3d9_get(material, device->state.material);
}

static HRESULT check_transform(D3DTRANSFORMSTATETYPE type)
{
	if (type == D3DTS_VIEW || type == D3DTS_PROJECTION ||
	    (type >= D3DTS_TEXTURE0 && type <= D3DTS_TEXTURE7) ||
	    (type >= D3DTS_WORLD && type < D3D9_TRANSFORMS))
		return D3D_OK;
	return invalid_call("%u is not a transform", type);
}

HRESULT WINAPI d3d9_SetTransform(IDirect3DDevice9 *iface, D3DTRANSFORMSTATETYPE type,
				 const D3DMATRIX *matrix)
{
	DEVICE_CALL(iface);

	return check_transform(type) ?: set_state(device->state.transforms[type], matrix);
}

HRESULT WINAPI d3d9_GetTransform(IDirect3DDevice9 *iface, D3DTRANSFORMSTATETYPE type,
				 D3DMATRIX *matrix)
{
	DEVICE_CALL(iface);

	return check_transform(type) ?: d3d9_get(matrix, device->state.transforms[type]);
}

D3DMATRIX d3d9_multiply(const D3DMATRIX *first, const D3DMATRIX *second)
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

HRESULT WINAPI d3d9_MultiplyTransform(IDirect3DDevice9 *iface, D3DTRANSFORMSTATETYPE type,
				      const D3DMATRIX *matrix)
{
	DEVICE_CALL(iface);

	if (!matrix)
		return null_argument();
	if (FAILED(check_transform(type)))
		return D3DERR_INVALIDCALL;
	device->state.transforms[type] = d3d9_multiply(matrix, &device->state.transforms[type]);
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetFVF(IDirect3DDevice9 *iface, DWORD fvf)
{
	DEVICE_CALL(iface);

	device->state.fvf = fvf;
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetFVF(IDirect3DDevice9 *iface, DWORD *fvf)
{
	DEVICE_CALL(iface);

	return d3d9_get(fvf, device->state.fvf);
}

/* Both kinds of processing are the same code. */
HRESULT WINAPI d3d9_SetSoftwareVertexProcessing(IDirect3DDevice9 *iface, WINBOOL software)
{
	DEVICE_CALL(iface);

	if (!(device->creation.BehaviorFlags & D3DCREATE_MIXED_VERTEXPROCESSING) &&
	    device->state.software_vertices != !!software)
		return invalid_call("only a device with mixed vertex processing can switch");
	device->state.software_vertices = software;
	return D3D_OK;
}

WINBOOL WINAPI d3d9_GetSoftwareVertexProcessing(IDirect3DDevice9 *iface)
{
	DEVICE_CALL(iface);

	return device->state.software_vertices;
}
