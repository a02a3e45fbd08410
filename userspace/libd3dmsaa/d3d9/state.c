// SPDX-License-Identifier: MIT
/* Scenes, and the states that have a number. Their values are checked when something is drawn. */
#include "state_block.h"

#define AMD_COVERAGE_ON MAKEFOURCC('A', '2', 'M', '1')
#define AMD_COVERAGE_OFF MAKEFOURCC('A', '2', 'M', '0')
#define AMD_INSTANCING MAKEFOURCC('I', 'N', 'S', 'T')
#define AMD_CENTROID MAKEFOURCC('C', 'E', 'N', 'T')
#define AMD_RESOLVE_DEPTH 0x7fa05000
#define AMD_FETCH4_ON MAKEFOURCC('G', 'E', 'T', '4')
#define AMD_FETCH4_OFF MAKEFOURCC('G', 'E', 'T', '1')

void d3d9_state_release(struct d3d9_state *state)
{
	for (u32 i = 0; i < D3D9_MAX_TARGETS; i++)
		com_bind(state->targets[i], NULL);
	com_bind(state->depth, NULL);
	com_bind(state->recording, NULL);
	settings_release(&state->settings);
}

struct d3d9_settings *d3d9_settings_to_change(struct d3d9_device *device)
{
	return device->state.recording ? &device->state.recording->settings :
					 &device->state.settings;
}

HRESULT d3d9_set_value(struct d3d9_device *device, const void *value, const void *data, size_t size)
{
	size_t offset = (const u8 *)value - (const u8 *)d3d9_values_of(device);

	if (!data)
		return null_argument();
	if (offset < offsetof(struct d3d9_values, samplers) && memcmp(value, data, size) != 0)
		device->constants_version++;
	settings_write(d3d9_settings_to_change(device), offset, data, size);
	return D3D_OK;
}

struct msaa_box d3d9_drawable_area(const struct d3d9_state *state)
{
	const struct d3d9_values *values = &state->settings.values;
	const D3DVIEWPORT9 *viewport = &values->fixed.viewport;
	struct msaa_box area = {
		.left = viewport->X,
		.top = viewport->Y,
		.right = min((u64)viewport->X + viewport->Width, MSAA_MAX_EXTENT),
		.bottom = min((u64)viewport->Y + viewport->Height, MSAA_MAX_EXTENT),
	};

	if (values->fixed.render[D3DRS_SCISSORTESTENABLE])
		return clip_rect(&values->scissor, &area);
	return area;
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
	return type < FIXED_RENDER_STATES ? D3D_OK : invalid_call("%u is not a render state", type);
}

/* Drivers take some values of D3DRS_POINTSIZE as commands, which leave the size alone. */
static HRESULT set_point_size(struct d3d9_device *device, DWORD value)
{
	DWORD coverage = value == AMD_COVERAGE_ON;

	switch (value) {
	case AMD_COVERAGE_ON:
	case AMD_COVERAGE_OFF:
		return d3d9_set(device, alpha_to_coverage, &coverage);
	case AMD_RESOLVE_DEPTH:
		if (!device->state.recording)
			return d3d9_resolve_depth(device);
		device->state.recording->resolves_depth = true;
		return D3D_OK;
	case AMD_INSTANCING:
	case AMD_CENTROID:
		return D3D_OK;
	default:
		return d3d9_set(device, fixed.point_size, &value);
	}
}

HRESULT WINAPI d3d9_SetRenderState(IDirect3DDevice9 *iface, D3DRENDERSTATETYPE type, DWORD value)
{
	DEVICE_CALL(iface);

	return IN_TURN(check_render_state(type), d3d9_set(device, fixed.render[type], &value),
		       type == D3DRS_POINTSIZE ? set_point_size(device, value) : D3D_OK);
}

HRESULT WINAPI d3d9_GetRenderState(IDirect3DDevice9 *iface, D3DRENDERSTATETYPE type, DWORD *value)
{
	DEVICE_CALL(iface);

	return check_render_state(type) ?:
					  d3d9_get(value, d3d9_render_states(&device->state)[type]);
}

/* Windows reports no error for a stage, a sampler or a state of theirs that does not exist. */
static bool is_stage_state(DWORD stage, D3DTEXTURESTAGESTATETYPE type)
{
	if (stage >= FIXED_STAGES || type >= FIXED_STAGE_STATES)
		return refuse(false, "there is no state %u of a texture stage %u", type, stage);
	return true;
}

HRESULT WINAPI d3d9_SetTextureStageState(IDirect3DDevice9 *iface, DWORD stage,
					 D3DTEXTURESTAGESTATETYPE type, DWORD value)
{
	DEVICE_CALL(iface);

	if (!is_stage_state(stage, type))
		return D3D_OK;
	return d3d9_set(device, fixed.stages[stage][type], &value);
}

HRESULT WINAPI d3d9_GetTextureStageState(IDirect3DDevice9 *iface, DWORD stage,
					 D3DTEXTURESTAGESTATETYPE type, DWORD *value)
{
	DEVICE_CALL(iface);
	const struct fixed_state *fixed = &d3d9_values_of(device)->fixed;

	return d3d9_get(value, is_stage_state(stage, type) ? fixed->stages[stage][type] : 0);
}

int d3d9_sampler_index(DWORD number)
{
	if (number < D3D9_PIXEL_SAMPLERS)
		return (int)number;
	if (number >= D3DDMAPSAMPLER && number <= D3DVERTEXTEXTURESAMPLER3)
		return (int)(D3D9_PIXEL_SAMPLERS + number - D3DDMAPSAMPLER);
	return refuse(-1, "there is no sampler %u", number);
}

static int find_sampler_state(DWORD number, D3DSAMPLERSTATETYPE type)
{
	if (type >= D3D9_SAMPLER_STATES)
		return refuse(-1, "%u is not a sampler state", type);
	return d3d9_sampler_index(number);
}

HRESULT WINAPI d3d9_SetSamplerState(IDirect3DDevice9 *iface, DWORD number, D3DSAMPLERSTATETYPE type,
				    DWORD value)
{
	DEVICE_CALL(iface);
	int index = find_sampler_state(number, type);

	if (index < 0)
		return D3D_OK;
	if (type == D3DSAMP_MIPMAPLODBIAS && value == AMD_FETCH4_ON)
		log_caution("Fetch4 is not offered, and stays off");
	else if (type == D3DSAMP_MIPMAPLODBIAS && value != AMD_FETCH4_OFF)
		d3d9_set(device, lod_bias[index], &value);
	return d3d9_set(device, samplers[index][type], &value);
}

HRESULT WINAPI d3d9_GetSamplerState(IDirect3DDevice9 *iface, DWORD number, D3DSAMPLERSTATETYPE type,
				    DWORD *value)
{
	DEVICE_CALL(iface);
	int index = find_sampler_state(number, type);

	return d3d9_get(value, index < 0 ? 0 : d3d9_values_of(device)->samplers[index][type]);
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

/* Fixed-function programs turn patches off, which is all that they can be. */
HRESULT WINAPI d3d9_SetNPatchMode(IDirect3DDevice9 *iface, float segments)
{
	API_CALL(NULL);

	return segments > 1 ? refuse_missing(E_NOTIMPL, "N-patches are not implemented") : D3D_OK;
}

float WINAPI d3d9_GetNPatchMode(IDirect3DDevice9 *iface)
{
	return 0;
}
