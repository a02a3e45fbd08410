// SPDX-License-Identifier: MIT
#include "sampler.h"
#include "shading.h"

static HRESULT check_modes(const DWORD *render, bool transformed)
{
	DWORD blend = render[D3DRS_VERTEXBLEND];

	if (render[D3DRS_FOGENABLE] && (render[D3DRS_FOGTABLEMODE] > D3DFOG_LINEAR ||
					render[D3DRS_FOGVERTEXMODE] > D3DFOG_LINEAR))
		return invalid_call("D3DRS_FOGTABLEMODE or D3DRS_FOGVERTEXMODE is not a fog mode");
	if (!transformed && blend > D3DVBF_3WEIGHTS && blend != D3DVBF_TWEENING &&
	    blend != D3DVBF_0WEIGHTS)
		return invalid_call("D3DRS_VERTEXBLEND cannot be %u", blend);
	return D3D_OK;
}

static int find_programs(struct d3d9_device *device, const struct fixed_setting *setting,
			 const struct fixed_programs **programs)
{
	struct d3d9_settings *settings = &device->state.settings;

	if (device->state.lights_changed) {
		light_list_activate(&settings->lights, &settings->values.fixed);
		device->state.lights_changed = false;
		device->constants_version++;
	}
	if (fixed_cache_is_full(&device->programs)) {
		device_flush(&device->core);
		fixed_cache_clear(&device->programs);
		device->constants_version++;
	}
	return fixed_find_programs(&device->programs, &settings->values.fixed, setting, programs);
}

/* Says which of the pixel program's inputs are not simply interpolated. */
static void classify_inputs(struct draw *draw, const struct fixed_state *fixed, bool points)
{
	const struct program *program = draw->pixel_shader.program;
	bool sprites = points && fixed->render[D3DRS_POINTSPRITEENABLE];

	for (u32 i = 0; i < program->input_count; i++) {
		u32 name = program->inputs[i], part = name % 4, set;

		if (name < VARYING_TEXCOORD && fixed->render[D3DRS_SHADEMODE] == D3DSHADE_FLAT)
			draw->flat |= 1ULL << i;
		if (name < VARYING_TEXCOORD || name >= VARYING_FOG)
			continue;
		set = fixed->stages[(name - VARYING_TEXCOORD) / 4][D3DTSS_TEXCOORDINDEX];
		if (fixed->render[D3DRS_WRAP0 + set % FIXED_STAGES] & BIT(part))
			draw->wrapped |= 1ULL << i;
		if (sprites && part < ARRAY_SIZE(draw->sprite))
			draw->sprite[part] |= 1ULL << i;
	}
}

static HRESULT init_samplers(struct shading *shading, const struct d3d9_state *state,
			     const struct program *program)
{
	HRESULT hr = D3D_OK;

	shading->exposed = false;
	for (u32 i = 0; i < program->sampler_count && hr == D3D_OK; i++) {
		u32 index = program->samplers[i];
		const struct d3d9_texture *texture = state->settings.objects[SLOT_TEXTURES + index];

		shading->exposed |= texture_is_exposed(texture->core);
		hr = d3d9_sampler_init(&shading->samplers[i], state, index);
	}
	return hr;
}

HRESULT shading_init(struct shading *shading, struct draw *draw, struct d3d9_device *device,
		     const struct vertex_source *source, enum fixed_purpose purpose)
{
	const struct fixed_state *fixed = &d3d9_values_of(device)->fixed;
	const struct shader shader = { .banks = &shading->constants };
	struct fixed_setting setting = { purpose };
	const struct fixed_programs *programs;
	HRESULT hr;

	shading->constants = (struct constants){ (const u32 *)fixed, sizeof(*fixed) / sizeof(u32) };
	if (source)
		vertex_source_describe(source, &setting);
	for (u32 i = 0; i < FIXED_STAGES; i++)
		setting.coordinates[i] = d3d9_sampler_coordinates(&device->state, i);
	hr = IN_TURN(check_modes(fixed->render, setting.transformed),
		     d3d9_result(find_programs(device, &setting, &programs)));
	if (hr != D3D_OK)
		return hr;

	draw->vertex_shader = shader;
	draw->vertex_shader.program = programs->vertex;
	draw->pixel_shader = shader;
	draw->pixel_shader.program = programs->pixel;
	draw->constants_version = device->constants_version;
	draw->clip_distances = programs->clip_distances;
	if (!programs->pixel)
		return D3D_OK;
	draw->pixel_shader.samplers = shading->samplers;
	classify_inputs(draw, fixed, purpose == FIXED_DRAWS_POINTS);
	return init_samplers(shading, &device->state, programs->pixel);
}
