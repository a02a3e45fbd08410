// SPDX-License-Identifier: MIT
/* Brings a texture's texels into a form and a state that can be sampled. */
#include "texture.h"
#include "texture/mipmap.h"
#include "transfer.h"

/* Completes the draws and jobs that write the level, and the draws that read anything. */
static int settle(struct texture *texture, u32 level)
{
	const struct region region = surface_region(&texture->levels[level], 0);
	struct msaa_image image;

	return region_map(&region, ACCESS_READ, &image);
}

int texture_generate(struct texture *texture, const struct texel_format *texels, bool mean)
{
	const struct texture_desc *desc = &texture->desc;
	int ret;

	if (!desc->generated || (texture->generated_from == texture->levels[0].version + 1 &&
				 !texture_is_exposed(texture)))
		return 0;
	ret = settle(texture, 0);
	if (ret)
		return ret;

	for (u32 i = 1; i < desc->levels; i++) {
		for (u32 layer = 0; layer < desc->base.layers; layer++)
			mipmap_halve(texels, &texture->grids[i], &texture->grids[i - 1], layer,
				     mean);
		texture->levels[i].version++;
	}
	texture->generated_from = texture->levels[0].version + 1;
	return 0;
}

static int create_copy(struct texture *texture)
{
	struct texture_desc desc = { texture->desc.base, texture->desc.shape,
				     texture->desc.levels };

	if (texture->desc.codec)
		desc.base.format = texture->desc.codec->decoded;
	return texture_create(texture->device, &desc, &texture->copy);
}

static int copy_level(struct texture *texture, u32 level)
{
	struct surface *from = &texture->levels[level], *to = &texture->copy->levels[level];
	int ret = settle(texture, level);

	for (u32 layer = 0; layer < texture->grids[level].size[2] && !ret; layer++) {
		const struct region target = surface_region(to, layer);

		if (texture->desc.codec)
			codec_decode_layer(texture->desc.codec, surface_layout(from)->format->bytes,
					   &texture->copy->grids[level], &texture->grids[level],
					   layer);
		else
			ret = region_copy(&target, &(struct region){ from, layer, target.box });
	}
	to->version = ret ? 0 : from->version + 1;
	return ret;
}

static int update_copy(struct texture *texture)
{
	int ret = texture->copy ? 0 : create_copy(texture);

	for (u32 i = 0; i < texture->desc.levels && !ret; i++) {
		if (texture->copy->levels[i].version != texture->levels[i].version + 1 ||
		    texture_is_exposed(texture))
			ret = copy_level(texture, i);
	}
	return ret;
}

int texture_read(struct texture *texture, bool is_target, struct texture **readable)
{
	struct msaa_image image;
	int ret = 0;

	/* Only another process can have made rows that the sampler cannot take. */
	if (texture->desc.codec || is_target || texture->grids[0].pitch % sizeof(u32)) {
		ret = update_copy(texture);
		*readable = texture->copy;
		return ret;
	}
	*readable = texture;
	for (u32 i = 0; texture->desc.memory > TEXTURE_CHARGED && i < texture->desc.levels; i++)
		ret = ret ?: surface_map(&texture->levels[i], 0, ACCESS_READ, &image);
	return ret;
}
