// SPDX-License-Identifier: MIT
#include "vertices.h"

/* Where a vertex has D3DMCS_COLOR1 and D3DMCS_COLOR2; D3DMCS_MATERIAL has no place. */
struct color_offsets {
	u32 of[D3DMCS_COLOR2 + 1];
};

/* Texture coordinates come last, and nothing reads them. */
static u32 lay_out(DWORD fvf, bool transformed, struct color_offsets *offsets)
{
	u32 size = (transformed ? 4 : 3) * sizeof(float);

	if (fvf & D3DFVF_NORMAL)
		size += 3 * sizeof(float);
	if (fvf & D3DFVF_PSIZE)
		size += sizeof(float);
	if (fvf & D3DFVF_DIFFUSE) {
		offsets->of[D3DMCS_COLOR1] = size;
		size += sizeof(D3DCOLOR);
	}
	if (fvf & D3DFVF_SPECULAR) {
		offsets->of[D3DMCS_COLOR2] = size;
		size += sizeof(D3DCOLOR);
	}
	return size;
}

static struct color_source material_source(const struct d3d9_state *state,
					   const struct color_offsets *offsets,
					   D3DRENDERSTATETYPE selector,
					   const D3DCOLORVALUE *material)
{
	DWORD choice = state->render[selector];

	return (struct color_source){
		.offset = state->render[D3DRS_COLORVERTEX] && choice <= D3DMCS_COLOR2 ?
				  offsets->of[choice] :
				  0,
		.constant = { { material->r, material->g, material->b, material->a } },
	};
}

static void init_lighting(struct vertex_source *source, const struct d3d9_state *state,
			  const struct color_offsets *offsets)
{
	const D3DMATERIAL9 *material = &state->material;

	source->lit = true;
	source->diffuse = material_source(state, offsets, D3DRS_DIFFUSEMATERIALSOURCE,
					  &material->Diffuse);
	source->ambient = material_source(state, offsets, D3DRS_AMBIENTMATERIALSOURCE,
					  &material->Ambient);
	source->emissive = material_source(state, offsets, D3DRS_EMISSIVEMATERIALSOURCE,
					   &material->Emissive);
	source->ambient_light = color_from_argb(state->render[D3DRS_AMBIENT]);
}

static void init_transform(struct vertex_source *source, const struct d3d9_state *state)
{
	const D3DVIEWPORT9 *viewport = &state->viewport;
	float half_width = (float)viewport->Width / 2, half_height = (float)viewport->Height / 2;
	D3DMATRIX world_view = d3d9_multiply(&state->transforms[D3DTS_WORLD],
					     &state->transforms[D3DTS_VIEW]);

	source->transform = d3d9_multiply(&world_view, &state->transforms[D3DTS_PROJECTION]);
	source->viewport = (struct viewport){
		.scale = { half_width, -half_height, viewport->MaxZ - viewport->MinZ },
		.offset = { (float)viewport->X + half_width, (float)viewport->Y + half_height,
			    viewport->MinZ },
	};
}

HRESULT vertex_source_init(struct vertex_source *source, const struct d3d9_state *state)
{
	DWORD position = state->fvf & D3DFVF_POSITION_MASK;
	struct color_offsets offsets = {};

	if (!position)
		return invalid_call("the FVF has no position");
	if (position != D3DFVF_XYZ && position != D3DFVF_XYZRHW)
		return refuse(E_NOTIMPL, "only the positions XYZ and XYZRHW are implemented");

	source->transformed = position == D3DFVF_XYZRHW;
	source->size = lay_out(state->fvf, source->transformed, &offsets);
	source->diffuse = (struct color_source){ offsets.of[D3DMCS_COLOR1], { { 1, 1, 1, 1 } } };
	source->lit = false;
	if (source->transformed)
		return D3D_OK;

	init_transform(source, state);
	if (state->render[D3DRS_LIGHTING])
		init_lighting(source, state, &offsets);
	return D3D_OK;
}

static struct color read_color(const struct color_source *source, const u8 *vertex)
{
	D3DCOLOR argb;

	if (!source->offset)
		return source->constant;
	memcpy(&argb, vertex + source->offset, sizeof(argb));
	return color_from_argb(argb);
}

static struct color light(const struct vertex_source *source, const u8 *vertex)
{
	struct color ambient = read_color(&source->ambient, vertex);
	struct color result = read_color(&source->emissive, vertex);

	for (u32 i = 0; i < MSAA_ALPHA; i++)
		result.channel[i] = saturate(result.channel[i] +
					     ambient.channel[i] * source->ambient_light.channel[i]);
	result.channel[MSAA_ALPHA] =
		saturate(read_color(&source->diffuse, vertex).channel[MSAA_ALPHA]);
	return result;
}

void vertex_source_fetch(const void *context, u32 index, struct vertex *vertex)
{
	const struct vertex_source *source = context;
	const float(*m)[4] = source->transform.m;
	s64 number = source->base_vertex +
		     (source->indices ? vertex_source_index(source, index) : index);
	const u8 *data = source->data + number * source->stride;
	float in[3], out[4];

	if (source->transformed) {
		memcpy(out, data, sizeof(out));
	} else {
		memcpy(in, data, sizeof(in));
		for (u32 i = 0; i < 4; i++)
			out[i] = in[0] * m[0][i] + in[1] * m[1][i] + in[2] * m[2][i] + m[3][i];
	}
	*vertex = (struct vertex){ out[0], out[1], out[2], out[3],
				   source->lit ? light(source, data) :
						 read_color(&source->diffuse, data) };
}
