// SPDX-License-Identifier: MIT
#include "key.h"
#include "shader/sm1/sm1.h"
#include "util/log.h"

static const D3DTEXTURESTAGESTATETYPE operation_states[STAGE_PARTS][4] = {
	{ D3DTSS_COLORARG0, D3DTSS_COLORARG1, D3DTSS_COLORARG2, D3DTSS_COLOROP },
	{ D3DTSS_ALPHAARG0, D3DTSS_ALPHAARG1, D3DTSS_ALPHAARG2, D3DTSS_ALPHAOP },
};

/* A bit for each that it reads. */
static u32 arguments_of(DWORD op)
{
	switch (op) {
	case D3DTOP_DISABLE:
	case D3DTOP_BUMPENVMAP:
	case D3DTOP_BUMPENVMAPLUMINANCE:
		return 0;
	case D3DTOP_SELECTARG1:
	case D3DTOP_PREMODULATE:
		return BIT(1);
	case D3DTOP_SELECTARG2:
		return BIT(2);
	case D3DTOP_MULTIPLYADD:
	case D3DTOP_LERP:
		return BIT(0) | BIT(1) | BIT(2);
	default:
		return BIT(1) | BIT(2);
	}
}

static int read_operation(struct stage_operation *operation, const DWORD *states, u32 stage,
			  u32 part)
{
	DWORD op = states[operation_states[part][3]];

	if (op < D3DTOP_DISABLE || op > D3DTOP_LERP)
		return refuse(-EINVAL, "stage %u has the operation %u, which is none", stage, op);
	operation->op = op;
	for (u32 i = 0; i < ARRAY_SIZE(operation->arguments); i++) {
		DWORD argument = arguments_of(op) & BIT(i) ? states[operation_states[part][i]] : 0;

		if ((argument & ~(D3DTA_COMPLEMENT | D3DTA_ALPHAREPLICATE)) > D3DTA_CONSTANT)
			return refuse(-EINVAL, "stage %u has the argument %#x, which is none",
				      stage, argument);
		operation->arguments[i] = argument;
	}
	return 0;
}

static bool does_nothing(const struct stage_operation *operation, bool has_texture)
{
	for (u32 i = 0; !has_texture && i < ARRAY_SIZE(operation->arguments); i++) {
		if ((operation->arguments[i] & D3DTA_SELECTMASK) == D3DTA_TEXTURE)
			return true;
	}
	return operation->op == D3DTOP_DISABLE;
}

static int read_coordinates(struct fixed_key *key, const DWORD *states, u32 index)
{
	DWORD source = states[D3DTSS_TEXCOORDINDEX], flags = states[D3DTSS_TEXTURETRANSFORMFLAGS];
	DWORD count = flags & ~D3DTTFF_PROJECTED;
	struct stage_key *stage = &key->stages[index];

	if (source >> GENERATION_SHIFT > D3DTSS_TCI_SPHEREMAP >> GENERATION_SHIFT)
		return refuse(-EINVAL, "stage %u has the D3DTSS_TEXCOORDINDEX %#x", index, source);
	if (key->sprites)
		return 0;
	stage->generation = key->transformed ? 0 : source >> GENERATION_SHIFT;
	stage->set = min(source & (BIT(GENERATION_SHIFT) - 1), FIXED_STAGES);
	/* Windows takes any other count as D3DTTFF_DISABLE. */
	stage->count = count <= D3DTTFF_COUNT4 ? count : 0;
	stage->projected = (flags & D3DTTFF_PROJECTED) && key->purpose != FIXED_PROCESSES;
	return 0;
}

/* Returns 1 if the cascade ends before this stage: at one that is off or lacks its texture. */
static int read_stage(struct fixed_key *key, const DWORD *states, u32 index, u32 coordinates)
{
	bool has_texture = coordinates;
	struct stage_key stage = { .to_temporary = states[D3DTSS_RESULTARG] == D3DTA_TEMP,
				   .coordinates = coordinates };
	int ret = read_operation(&stage.parts[COLOR_PART], states, index, COLOR_PART);

	if (ret || does_nothing(&stage.parts[COLOR_PART], has_texture))
		return ret ?: 1;
	ret = read_operation(&stage.parts[ALPHA_PART], states, index, ALPHA_PART);
	if (ret)
		return ret;
	if (does_nothing(&stage.parts[ALPHA_PART], has_texture))
		stage.parts[ALPHA_PART] = (struct stage_operation){ D3DTOP_SELECTARG1,
								    { [1] = D3DTA_CURRENT } };
	key->stages[key->stage_count++] = stage;
	return has_texture ? read_coordinates(key, states, index) : 0;
}

static int read_stages(struct fixed_key *key, const struct fixed_state *state,
		       const u8 *coordinates)
{
	int ret = 0;

	for (u32 i = 0; i < FIXED_STAGES && !ret; i++)
		ret = key->purpose == FIXED_PROCESSES || key->pixel_shader ?
			      read_coordinates(key, state->stages[i], i) :
			      read_stage(key, state->stages[i], i, coordinates[i]);
	if (key->stage_count)
		key->stages[key->stage_count - 1].to_temporary = false;
	return min(ret, 0);
}

/* A blend that the vertices have nothing for is off. */
static void read_blending(struct fixed_key *key, const DWORD *render)
{
	DWORD mode = render[D3DRS_VERTEXBLEND];
	bool indexed = render[D3DRS_INDEXEDVERTEXBLENDENABLE] && key->parts[ELEMENT_INDICES];

	if (mode == D3DVBF_TWEENING) {
		key->blending = key->parts[ELEMENT_POSITION1] ? BLENDING_TWEEN : BLENDING_NONE;
	} else if (mode == D3DVBF_0WEIGHTS) {
		key->blending = indexed ? BLENDING_INDEXED : BLENDING_NONE;
	} else if (mode != D3DVBF_DISABLE && key->parts[ELEMENT_WEIGHTS]) {
		key->blending = indexed ? BLENDING_INDEXED : BLENDING_FIRST_MATRICES;
		key->weights = mode;
	}
}

static void read_lighting(struct fixed_key *key, const struct fixed_state *state)
{
	static const D3DRENDERSTATETYPE selectors[MATERIAL_COLORS] = {
		D3DRS_DIFFUSEMATERIALSOURCE,
		D3DRS_AMBIENTMATERIALSOURCE,
		D3DRS_SPECULARMATERIALSOURCE,
		D3DRS_EMISSIVEMATERIALSOURCE,
	};

	key->lighting = true;
	for (u32 i = 0; i < state->light_count; i++)
		key->lights[i] = state->lights[i].Type;
	for (u32 i = 0; i < MATERIAL_COLORS && state->render[D3DRS_COLORVERTEX]; i++) {
		DWORD source = state->render[selectors[i]];

		if ((source == D3DMCS_COLOR1 && key->parts[ELEMENT_DIFFUSE]) ||
		    (source == D3DMCS_COLOR2 && key->parts[ELEMENT_SPECULAR]))
			key->sources[i] = source;
	}
}

static void read_geometry(struct fixed_key *key, const struct fixed_state *state)
{
	const DWORD *render = state->render;

	read_blending(key, render);
	if (render[D3DRS_LIGHTING])
		read_lighting(key, state);
	key->normalize = render[D3DRS_NORMALIZENORMALS];
	key->local_viewer = render[D3DRS_LOCALVIEWER];
	key->scale_points = key->purpose != FIXED_DRAWS && render[D3DRS_POINTSCALEENABLE];
}

static void read_fog(struct fixed_key *key, const struct fixed_state *state)
{
	const D3DMATRIX *lens = &state->projection;

	key->fog = true;
	key->table_fog = state->render[D3DRS_FOGTABLEMODE];
	if (key->table_fog) {
		key->fog_by_w = lens->_14 || lens->_24 || lens->_34 || lens->_44 != 1;
	} else if (!key->transformed) {
		key->vertex_fog = state->render[D3DRS_FOGVERTEXMODE];
		key->range_fog = state->render[D3DRS_RANGEFOGENABLE];
	}
}

int fixed_key_init(struct fixed_key *key, const struct fixed_state *state,
		   const struct fixed_setting *setting)
{
	memset(key, 0, sizeof(*key));
	memcpy(key->parts, setting->parts, sizeof(key->parts));
	key->purpose = setting->purpose;
	key->transformed = setting->transformed;
	key->specular = state->render[D3DRS_SPECULARENABLE];
	key->sprites = key->purpose == FIXED_DRAWS_POINTS && state->render[D3DRS_POINTSPRITEENABLE];
	key->vertex_shader = setting->vertex_shader ? setting->vertex_shader->serial : 0;
	key->pixel_shader = setting->pixel_shader ? setting->pixel_shader->serial : 0;
	if (!key->transformed && !key->vertex_shader)
		read_geometry(key, state);
	if (!key->transformed && state->render[D3DRS_CLIPPING])
		key->clip_planes = state->render[D3DRS_CLIPPLANEENABLE] &
				   (BIT(FIXED_CLIP_PLANES) - 1);
	if (state->render[D3DRS_FOGENABLE])
		read_fog(key, state);
	return read_stages(key, state, setting->coordinates);
}
