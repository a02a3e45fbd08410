// SPDX-License-Identifier: MIT
/* IDirect3DStateBlock9, and the device's methods that make one. */
#include "com/missing.h"
#include "state_block.h"

#define MARK(settings, member) \
	settings_mark(settings, &(settings)->values.member, sizeof((settings)->values.member))

/* clang-format off */
static const u8 pixel_render_states[] = {
	D3DRS_ZENABLE, D3DRS_ZWRITEENABLE, D3DRS_ZFUNC, D3DRS_DEPTHBIAS, D3DRS_SLOPESCALEDEPTHBIAS,
	D3DRS_FILLMODE, D3DRS_SHADEMODE, D3DRS_LASTPIXEL, D3DRS_ANTIALIASEDLINEENABLE,
	D3DRS_SCISSORTESTENABLE, D3DRS_ALPHATESTENABLE, D3DRS_ALPHAREF, D3DRS_ALPHAFUNC,
	D3DRS_FOGSTART, D3DRS_FOGEND, D3DRS_FOGDENSITY, D3DRS_TEXTUREFACTOR,
	D3DRS_STENCILENABLE, D3DRS_STENCILREF, D3DRS_STENCILMASK, D3DRS_STENCILWRITEMASK,
	D3DRS_STENCILFUNC, D3DRS_STENCILFAIL, D3DRS_STENCILZFAIL, D3DRS_STENCILPASS,
	D3DRS_TWOSIDEDSTENCILMODE, D3DRS_CCW_STENCILFUNC, D3DRS_CCW_STENCILFAIL,
	D3DRS_CCW_STENCILZFAIL, D3DRS_CCW_STENCILPASS,
	D3DRS_ALPHABLENDENABLE, D3DRS_BLENDOP, D3DRS_SRCBLEND, D3DRS_DESTBLEND, D3DRS_BLENDFACTOR,
	D3DRS_SEPARATEALPHABLENDENABLE, D3DRS_BLENDOPALPHA, D3DRS_SRCBLENDALPHA,
	D3DRS_DESTBLENDALPHA, D3DRS_DITHERENABLE, D3DRS_SRGBWRITEENABLE, D3DRS_COLORWRITEENABLE,
	D3DRS_COLORWRITEENABLE1, D3DRS_COLORWRITEENABLE2, D3DRS_COLORWRITEENABLE3,
	D3DRS_WRAP0, D3DRS_WRAP1, D3DRS_WRAP2, D3DRS_WRAP3, D3DRS_WRAP4, D3DRS_WRAP5, D3DRS_WRAP6,
	D3DRS_WRAP7, D3DRS_WRAP8, D3DRS_WRAP9, D3DRS_WRAP10, D3DRS_WRAP11, D3DRS_WRAP12,
	D3DRS_WRAP13, D3DRS_WRAP14, D3DRS_WRAP15,
};

static const u8 vertex_render_states[] = {
	D3DRS_CULLMODE, D3DRS_SHADEMODE, D3DRS_CLIPPING, D3DRS_CLIPPLANEENABLE,
	D3DRS_MULTISAMPLEANTIALIAS, D3DRS_MULTISAMPLEMASK,
	D3DRS_FOGENABLE, D3DRS_FOGCOLOR, D3DRS_FOGTABLEMODE, D3DRS_FOGVERTEXMODE, D3DRS_FOGSTART,
	D3DRS_FOGEND, D3DRS_FOGDENSITY, D3DRS_RANGEFOGENABLE,
	D3DRS_LIGHTING, D3DRS_AMBIENT, D3DRS_SPECULARENABLE, D3DRS_LOCALVIEWER,
	D3DRS_NORMALIZENORMALS, D3DRS_COLORVERTEX, D3DRS_DIFFUSEMATERIALSOURCE,
	D3DRS_AMBIENTMATERIALSOURCE, D3DRS_SPECULARMATERIALSOURCE, D3DRS_EMISSIVEMATERIALSOURCE,
	D3DRS_VERTEXBLEND, D3DRS_INDEXEDVERTEXBLENDENABLE, D3DRS_TWEENFACTOR,
	D3DRS_POINTSIZE, D3DRS_POINTSIZE_MIN, D3DRS_POINTSIZE_MAX, D3DRS_POINTSPRITEENABLE,
	D3DRS_POINTSCALEENABLE, D3DRS_POINTSCALE_A, D3DRS_POINTSCALE_B, D3DRS_POINTSCALE_C,
	D3DRS_PATCHEDGESTYLE, D3DRS_POSITIONDEGREE, D3DRS_NORMALDEGREE, D3DRS_MINTESSELLATIONLEVEL,
	D3DRS_MAXTESSELLATIONLEVEL, D3DRS_ENABLEADAPTIVETESSELLATION, D3DRS_ADAPTIVETESS_X,
	D3DRS_ADAPTIVETESS_Y, D3DRS_ADAPTIVETESS_Z, D3DRS_ADAPTIVETESS_W,
};
/* clang-format on */

static void mark_pixel_state(struct d3d9_settings *settings)
{
	for (size_t i = 0; i < ARRAY_SIZE(pixel_render_states); i++)
		MARK(settings, fixed.render[pixel_render_states[i]]);
	for (u32 i = 0; i < D3D9_SAMPLERS; i++)
		settings_mark(settings, settings->values.samplers[i],
			      D3DSAMP_DMAPOFFSET * sizeof(DWORD));
	MARK(settings, lod_bias);
	MARK(settings, fixed.stages);
	MARK(settings, pixel_constants);
	settings->has_object = 1ULL << SLOT_PIXEL_SHADER;
}

static void mark_vertex_state(struct d3d9_settings *settings)
{
	for (size_t i = 0; i < ARRAY_SIZE(vertex_render_states); i++)
		MARK(settings, fixed.render[vertex_render_states[i]]);
	for (u32 i = 0; i < D3D9_SAMPLERS; i++)
		MARK(settings, samplers[i][D3DSAMP_DMAPOFFSET]);
	for (u32 i = 0; i < FIXED_STAGES; i++) {
		MARK(settings, fixed.stages[i][D3DTSS_TEXCOORDINDEX]);
		MARK(settings, fixed.stages[i][D3DTSS_TEXTURETRANSFORMFLAGS]);
	}
	MARK(settings, fixed.point_size);
	MARK(settings, alpha_to_coverage);
	MARK(settings, vertex_constants);
	MARK(settings, frequencies);
	settings->has_object = 1ULL << SLOT_DECLARATION | 1ULL << SLOT_VERTEX_SHADER;
}

static void mark_all_state(struct d3d9_settings *settings)
{
	settings_mark(settings, &settings->values, sizeof(settings->values));
	settings->has_object = (1ULL << D3D9_SLOTS) - 1;
}

static struct d3d9_state_block *to_block(void *iface)
{
	return iface;
}

static HRESULT check_not_recording(const struct d3d9_device *device)
{
	return device->state.recording ? invalid_call("a state block is being recorded") : D3D_OK;
}

static HRESULT WINAPI block_Capture(IDirect3DStateBlock9 *iface)
{
	CHILD_CALL(iface);
	struct d3d9_state_block *block = to_block(iface);

	if (check_not_recording(device) != D3D_OK)
		return D3DERR_INVALIDCALL;
	settings_copy(&block->settings, &device->state.settings, &block->settings);
	block->resolves_depth = false;
	light_list_update(&block->settings.lights, &device->state.settings.lights);
	return D3D_OK;
}

static HRESULT WINAPI block_Apply(IDirect3DStateBlock9 *iface)
{
	CHILD_CALL(iface);
	const struct d3d9_state_block *block = to_block(iface);
	struct d3d9_settings *current = &device->state.settings;
	HRESULT hr = IN_TURN(check_not_recording(device),
			     light_list_merge(&current->lights, &block->settings.lights));

	if (FAILED(hr))
		return hr;
	settings_copy(current, &block->settings, &block->settings);
	device->state.lights_changed = true;
	device->constants_version++;
	return block->resolves_depth ? d3d9_resolve_depth(device) : D3D_OK;
}

COM_DEFINE_UNKNOWN(block, IDirect3DStateBlock9)
D3D9_DEFINE_GET_DEVICE(block, IDirect3DStateBlock9)

static const IDirect3DStateBlock9Vtbl block_vtable = {
	COM_UNKNOWN_METHODS(block),
	COM_METHOD(block, GetDevice),
	COM_METHOD(block, Capture),
	COM_METHOD(block, Apply),
};

static void block_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	settings_release(&to_block(object)->settings);
}

static const struct com_class block_class = {
	.iids = COM_IIDS(&IID_IDirect3DStateBlock9),
	.destroy = block_destroy,
};

static HRESULT create_block(struct d3d9_device *device, struct d3d9_state_block **block)
{
	if (check_not_recording(device) != D3D_OK)
		return D3DERR_INVALIDCALL;
	*block = com_create(sizeof(**block), &block_vtable, &block_class, &device->object);
	if (!*block)
		return E_OUTOFMEMORY;
	(*block)->object.census = &device->reset_blockers;
	return D3D_OK;
}

static HRESULT take_lights(struct light_list *lights, const struct light_list *current)
{
	HRESULT hr = light_list_merge(lights, current);

	for (size_t i = 0; i < lights->count; i++)
		lights->lights[i].parts = LIGHT_PARAMETERS | LIGHT_SWITCH;
	return hr;
}

HRESULT WINAPI d3d9_CreateStateBlock(IDirect3DDevice9 *iface, D3DSTATEBLOCKTYPE type,
				     IDirect3DStateBlock9 **result)
{
	DEVICE_CALL(iface);
	struct d3d9_state_block *block = NULL;
	HRESULT hr;

	OUT(result)
	if (!result)
		return null_argument();
	if (type < D3DSBT_ALL || type > D3DSBT_VERTEXSTATE)
		return invalid_call("%u is not a type of state block", type);
	hr = create_block(device, &block);
	if (hr == D3D_OK && type != D3DSBT_PIXELSTATE)
		hr = take_lights(&block->settings.lights, &device->state.settings.lights);
	if (hr != D3D_OK) {
		com_drop(block);
		return hr;
	}

	if (type == D3DSBT_PIXELSTATE)
		mark_pixel_state(&block->settings);
	else if (type == D3DSBT_VERTEXSTATE)
		mark_vertex_state(&block->settings);
	else
		mark_all_state(&block->settings);
	settings_copy(&block->settings, &device->state.settings, &block->settings);
	*result = com_hand_over(block);
	return D3D_OK;
}

HRESULT WINAPI d3d9_BeginStateBlock(IDirect3DDevice9 *iface)
{
	DEVICE_CALL(iface);

	return create_block(device, &device->state.recording);
}

HRESULT WINAPI d3d9_EndStateBlock(IDirect3DDevice9 *iface, IDirect3DStateBlock9 **result)
{
	DEVICE_CALL(iface);

	if (!result)
		return null_argument();
	if (!device->state.recording)
		return invalid_call("no state block is being recorded");
	*result = com_hand_over(device->state.recording);
	device->state.recording = NULL;
	return D3D_OK;
}
