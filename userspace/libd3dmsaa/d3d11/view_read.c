// SPDX-License-Identifier: MIT
/* What the sampler is told of a shader resource view. */
#include <math.h>

#include "view.h"

static enum texture_shape shape_of(enum view_shape shape)
{
	switch (shape) {
	case VIEW_BUFFER:
	case VIEW_BUFFER_EX:
		return TEXTURE_BUFFER;
	case VIEW_1D:
	case VIEW_1D_ARRAY:
		return TEXTURE_1D;
	case VIEW_3D:
		return TEXTURE_3D;
	case VIEW_CUBE:
	case VIEW_CUBE_ARRAY:
		return TEXTURE_CUBE;
	default:
		return TEXTURE_2D;
	}
}

static bool is_layered(enum view_shape shape)
{
	return shape == VIEW_1D_ARRAY || shape == VIEW_2D_ARRAY || shape == VIEW_2DMS_ARRAY ||
	       shape == VIEW_CUBE_ARRAY;
}

/* Queued draws point at the old one, so they come first if the texels have moved. */
static void set_grid(struct d3d11_view *view, UINT index, const struct texel_grid *grid)
{
	struct texel_grid *known = &view->grids[index];

	if (known->base == grid->base && known->pitch == grid->pitch &&
	    known->layer_stride == grid->layer_stride &&
	    !memcmp(&known->image, &grid->image, sizeof(grid->image)))
		return;
	if (known->base)
		device_flush(&d3d11_device_of(view)->core);
	*known = *grid;
}

static void read_buffer(struct d3d11_view *view)
{
	size_t element = d3d11_element_bytes(view->buffer, &view->desc),
	       bytes = view->desc.count * element;
	const struct texel_grid grid = {
		.base = view->buffer->bytes + view->desc.first * element,
		.size = { bytes / view->format->bytes, 1, 1 },
	};

	set_grid(view, 0, &grid);
	view->buffer->in_queue = true;
}

struct texel_grid d3d11_view_grid(const struct d3d11_view *view, const struct texture *texture,
				  UINT index)
{
	struct texel_grid grid = texture_grid(texture, view->desc.mip + index, view->desc.first);

	grid.size[2] = min(grid.size[2], view->desc.count);
	return grid;
}

static int read_texture(struct d3d11_view *view, bool is_target)
{
	struct texture *readable;
	int ret = texture_read_as(view->texture->core, view->codec, is_target, &readable);

	for (UINT i = 0; i < view->desc.mips && !ret; i++) {
		const struct texel_grid grid = d3d11_view_grid(view, readable, i);

		set_grid(view, i, &grid);
	}
	return ret;
}

static int read_view(struct d3d11_view *view, bool is_target, struct sampler *sampler)
{
	if (view->texture) {
		int ret = read_texture(view, is_target);

		if (ret)
			return ret;
		sampler->positions = view->texture->mips->pattern.positions;
		sampler->resource_lod = fmaxf(view->texture->min_lod - (float)view->desc.mip, 0);
	} else {
		read_buffer(view);
	}
	sampler->levels = view->grids;
	sampler->level_count = view->desc.mips;
	sampler->shape = shape_of(view->desc.shape);
	sampler->layered = is_layered(view->desc.shape);
	sampler->format = view->texels;
	sampler->strict = true;
	return 0;
}

int d3d11_view_read(struct d3d11_view *view, struct sampler *sampler)
{
	return read_view(view, false, sampler);
}

int d3d11_view_read_copy(struct d3d11_view *view, struct sampler *sampler)
{
	return read_view(view, true, sampler);
}
