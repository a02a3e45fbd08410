// SPDX-License-Identifier: MIT
#include "sampler.h"

static bool is_shadow_map(const struct d3d9_texture *texture)
{
	return d3d9_format_is_depth(texture->format) && !texture->format->swizzle;
}

u32 d3d9_sampler_coordinates(const struct d3d9_state *state, u32 index)
{
	const struct d3d9_texture *texture = state->settings.objects[SLOT_TEXTURES + index];

	if (!texture || texture->core->desc.memory == TEXTURE_NOWHERE)
		return 0;
	return texture->core->desc.shape != TEXTURE_2D || is_shadow_map(texture) ? 3 : 2;
}

static HRESULT check_states(const DWORD *states, u32 index)
{
	for (u32 i = 0; i < 3; i++) {
		DWORD address = states[D3DSAMP_ADDRESSU + i],
		      filter = states[D3DSAMP_MAGFILTER + i];

		if (address < D3DTADDRESS_WRAP || address > D3DTADDRESS_MIRRORONCE)
			return invalid_call("sampler %u has the address mode %u, which is none",
					    index, address);
		if (filter > D3DTEXF_CONVOLUTIONMONO)
			return invalid_call("sampler %u has the filter %u, which is none", index,
					    filter);
	}
	return D3D_OK;
}

/* As on hardware, a filter that the caps do not offer is the linear one. */
static void apply_states(struct sampler *sampler, const DWORD *states)
{
	for (u32 i = 0; i < ARRAY_SIZE(sampler->address); i++)
		sampler->address[i] = states[D3DSAMP_ADDRESSU + i] - D3DTADDRESS_WRAP;
	sampler->border = color_from_argb(states[D3DSAMP_BORDERCOLOR]);
	sampler->magnify_linear = states[D3DSAMP_MAGFILTER] > D3DTEXF_POINT;
	sampler->minify_linear = states[D3DSAMP_MINFILTER] > D3DTEXF_POINT;
	sampler->mip_filter = min(states[D3DSAMP_MIPFILTER], (DWORD)MIP_LINEAR);
	sampler->anisotropy = 1;
	if (states[D3DSAMP_MINFILTER] == D3DTEXF_ANISOTROPIC)
		sampler->anisotropy = min(states[D3DSAMP_MAXANISOTROPY] ?: 1,
					  (DWORD)SAMPLER_MAX_ANISOTROPY);
}

static bool is_target(const struct d3d9_state *state, const struct d3d9_texture *texture)
{
	for (u32 i = 0; i < D3D9_MAX_TARGETS; i++) {
		if (state->targets[i] && state->targets[i]->texture == texture->core)
			return true;
	}
	return state->depth && state->depth->texture == texture->core;
}

/* A shader can name a level, so for it D3DSAMP_MAXMIPLEVEL cannot be where the levels start. */
static bool is_for_shader(const struct d3d9_state *state, u32 index)
{
	return index >= D3D9_FIRST_VERTEX_SAMPLER || state->settings.objects[SLOT_PIXEL_SHADER];
}

static HRESULT read_texture(struct sampler *sampler, const struct d3d9_state *state, u32 index)
{
	struct d3d9_texture *texture = state->settings.objects[SLOT_TEXTURES + index];
	const DWORD *states = state->settings.values.samplers[index];
	bool mipmapped = states[D3DSAMP_MIPFILTER] != D3DTEXF_NONE;
	u32 levels = texture->core->desc.levels;
	u32 finest = min(max(texture->lod, mipmapped ? states[D3DSAMP_MAXMIPLEVEL] : 0),
			 levels - 1);
	u32 first = is_for_shader(state, index) ? min(texture->lod, finest) : finest;
	struct texture *readable = NULL;
	HRESULT hr = IN_TURN(
		check_states(states, index),
		d3d9_result(mipmapped ? d3d9_texture_generate(texture) : 0),
		d3d9_result(texture_read(texture->core, is_target(state, texture), &readable)));

	if (hr != D3D_OK)
		return hr;
	memset(sampler, 0, sizeof(*sampler));
	sampler->levels = readable->grids + first;
	sampler->level_count = mipmapped ? levels - first : 1;
	sampler->limits_lod = finest > first;
	sampler->min_lod = (float)(finest - first);
	sampler->max_lod = (float)levels;
	sampler->shape = readable->desc.shape;
	sampler->format = texture->texels;
	if ((states[D3DSAMP_SRGBTEXTURE] & 1) && d3d9_format_reads_srgb(texture->format))
		texel_format_use_srgb(&sampler->format);
	sampler->shadow = is_shadow_map(texture);
	sampler->compare = COMPARE_LESS | COMPARE_EQUAL;
	sampler->lod_bias = state->settings.values.lod_bias[index];
	apply_states(sampler, states);
	return D3D_OK;
}

HRESULT d3d9_sampler_init(struct sampler *sampler, const struct d3d9_state *state, u32 index)
{
	static u8 texel[sizeof(u32)];
	static const struct texel_grid one_texel = {
		texel, sizeof(texel), sizeof(texel), { 1, 1, 1 }
	};

	if (d3d9_sampler_coordinates(state, index))
		return read_texture(sampler, state, index);
	memset(sampler, 0, sizeof(*sampler));
	sampler->levels = &one_texel;
	sampler->level_count = 1;
	sampler->anisotropy = 1;
	sampler->format.bytes = sizeof(texel);
	sampler->format.channel[MSAA_ALPHA].fill = 1;
	return D3D_OK;
}
