// SPDX-License-Identifier: MIT
#include "sampler.h"
#include "shader.h"
#include "shading.h"

#define CONSTANTS_OF(object) \
	((struct constants){ (const u32 *)&(object), sizeof(object) / sizeof(u32) })

static HRESULT check_modes(const DWORD *render, bool unblended)
{
	DWORD blend = render[D3DRS_VERTEXBLEND];

	if (render[D3DRS_FOGENABLE] && (render[D3DRS_FOGTABLEMODE] > D3DFOG_LINEAR ||
					render[D3DRS_FOGVERTEXMODE] > D3DFOG_LINEAR))
		return invalid_call("D3DRS_FOGTABLEMODE or D3DRS_FOGVERTEXMODE is not a fog mode");
	if (!unblended && blend > D3DVBF_3WEIGHTS && blend != D3DVBF_TWEENING &&
	    blend != D3DVBF_0WEIGHTS)
		return invalid_call("D3DRS_VERTEXBLEND cannot be %u", blend);
	return D3D_OK;
}

static int find_programs(struct d3d9_device *device, const struct fixed_setting *setting,
			 const struct fixed_programs **programs)
{
	struct d3d9_settings *settings = &device->state.settings;
	int ret;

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
	ret = fixed_find_programs(&device->programs, &settings->values.fixed, setting, programs);
	return ret == -E2BIG ? -EINVAL : ret;
}

/* Returns the set of texture coordinates that a varying is part of, or -1. */
static int coordinate_set(const struct fixed_state *fixed, const struct fixed_setting *setting,
			  u32 varying)
{
	u32 stage = (varying - VARYING_TEXCOORD) / 4;

	if (varying >= FIXED_VARYINGS) {
		const struct sm1_port *port =
			&setting->pixel_shader->inputs[varying - FIXED_VARYINGS];

		return port->usage == D3DDECLUSAGE_TEXCOORD ? port->index : -1;
	}
	if (varying < VARYING_TEXCOORD || varying >= VARYING_FOG)
		return -1;
	return (int)(setting->vertex_shader ?
			     stage :
			     fixed->stages[stage][D3DTSS_TEXCOORDINDEX] % FIXED_STAGES);
}

/* Says which of a vertex's values are not simply interpolated. */
static void classify_values(struct draw *draw, const struct fixed_state *fixed,
			    const struct fixed_setting *setting, const struct varying_list *list)
{
	bool sprites = setting->purpose == FIXED_DRAWS_POINTS &&
		       fixed->render[D3DRS_POINTSPRITEENABLE];

	for (u32 i = 0; i < list->count; i++) {
		u32 varying = list->varyings[i],
		    part = (varying < FIXED_VARYINGS ? varying : varying - FIXED_VARYINGS) % 4;
		int set = coordinate_set(fixed, setting, varying);

		if (varying < VARYING_TEXCOORD && fixed->render[D3DRS_SHADEMODE] == D3DSHADE_FLAT)
			draw->flat |= 1ULL << i;
		if (set < 0)
			continue;
		if (fixed->render[set < 8 ? D3DRS_WRAP0 + set : D3DRS_WRAP8 + set - 8] & BIT(part))
			draw->wrapped |= 1ULL << i;
		if (sprites && part < ARRAY_SIZE(draw->sprite))
			draw->sprite[part] |= 1ULL << i;
	}
}

/* @code may be NULL. */
static HRESULT init_stage(struct shader *shader, struct shading *shading,
			  const struct d3d9_state *state, const struct sm1 *code, bool pixel)
{
	const struct d3d9_values *values = &state->settings.values;
	u32 first = pixel ? 0 : D3D9_FIRST_VERTEX_SAMPLER;
	struct constants *banks = shading->banks[pixel];
	HRESULT hr = D3D_OK;

	banks[0] = CONSTANTS_OF(values->fixed);
	banks[SM1_CONSTANT_BANK] = pixel ? CONSTANTS_OF(values->pixel_constants) :
					   CONSTANTS_OF(values->vertex_constants);
	banks[SM1_DEFINITION_BANK] = code ? CONSTANTS_OF(code->definitions) : (struct constants){};
	shader->banks = banks;
	shader->samplers = &shading->samplers[first];
	for (u32 i = 0; i < shader->program->sampler_count && hr == D3D_OK; i++) {
		u32 index = first + shader->program->samplers[i];
		const struct d3d9_texture *texture = state->settings.objects[SLOT_TEXTURES + index];

		shading->exposed |= texture && texture_is_exposed(texture->core);
		hr = d3d9_sampler_init(&shading->samplers[first + i], state, index);
	}
	return hr;
}

HRESULT shading_init(struct shading *shading, struct draw *draw, struct d3d9_device *device,
		     const struct vertex_source *source, enum fixed_purpose purpose)
{
	const struct fixed_state *fixed = &d3d9_values_of(device)->fixed;
	const struct d3d9_state *state = &device->state;
	struct fixed_setting setting = { purpose };
	const struct fixed_programs *programs;
	HRESULT hr;

	if (source)
		vertex_source_describe(source, &setting);
	if (purpose != FIXED_PROCESSES)
		setting.pixel_shader = d3d9_bound_code(state, SLOT_PIXEL_SHADER);
	for (u32 i = 0; i < FIXED_STAGES && !setting.pixel_shader; i++)
		setting.coordinates[i] = d3d9_sampler_coordinates(state, i);
	hr = IN_TURN(check_modes(fixed->render, setting.transformed || setting.vertex_shader),
		     d3d9_result(find_programs(device, &setting, &programs)));
	if (hr != D3D_OK)
		return hr;

	shading->exposed = false;
	draw->vertex_shader.program = programs->vertex;
	draw->pixel_shader.program = programs->pixel;
	draw->ports = setting.pixel_shader ? &programs->ports : NULL;
	draw->constants_version = device->constants_version;
	draw->clip_distances = programs->clip_distances;
	hr = init_stage(&draw->vertex_shader, shading, state, setting.vertex_shader, false);
	if (hr != D3D_OK || !programs->pixel)
		return hr;
	classify_values(draw, fixed, &setting, &programs->varyings);
	return init_stage(&draw->pixel_shader, shading, state, setting.pixel_shader, true);
}
