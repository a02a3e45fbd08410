// SPDX-License-Identifier: MIT
/* The memory of textures. */
#include <stdlib.h>

#include "texture.h"
#include "transfer.h"
#include "util/log.h"

#define ROW_ALIGNMENT 4
/* As much as malloc() gives. */
#define LEVEL_ALIGNMENT 16

u32 texture_extent(const struct texture_desc *desc, u32 level, u32 axis)
{
	const u32 sizes[] = { desc->base.width, desc->base.height, desc->base.layers };

	return axis == 2 && desc->shape != TEXTURE_3D ? sizes[2] : max(sizes[axis] >> level, 1U);
}

u32 texture_full_levels(const struct texture_desc *desc)
{
	return fls64(desc->base.width | desc->base.height |
		     (desc->shape == TEXTURE_3D ? desc->base.layers : 1));
}

struct msaa_box texture_blocks(const struct texture_desc *desc, const struct msaa_box *texels)
{
	u32 width = desc->codec ? desc->codec->block_width : 1;
	u32 height = desc->codec ? desc->codec->block_height : 1;

	return (struct msaa_box){ texels->left / width, texels->top / height,
				  DIV_ROUND_UP((u64)texels->right, width),
				  DIV_ROUND_UP((u64)texels->bottom, height) };
}

static bool is_in_host(const struct texture_desc *desc, u32 level)
{
	if (desc->memory == TEXTURE_NOWHERE)
		return false;
	return desc->memory <= TEXTURE_MOVABLE || (level && desc->generated);
}

static struct drm_msaa_surface_desc describe_level(const struct texture_desc *desc, u32 level)
{
	const struct msaa_box texels = { 0, 0, texture_extent(desc, level, 0),
					 texture_extent(desc, level, 1) };
	const struct msaa_box blocks = texture_blocks(desc, &texels);
	struct drm_msaa_surface_desc surface = desc->base;

	surface.width = blocks.right;
	surface.height = blocks.bottom * (desc->slack ? 2 : 1);
	surface.layers = texture_extent(desc, level, 2);
	return surface;
}

/* Leaves the address out. */
static struct foreign_memory host_rows(const struct texture_desc *desc,
				       const struct drm_msaa_surface_desc *level)
{
	u32 pitch = ALIGN(level->width * msaa_format_get(level->format)->bytes,
			  desc->aligned ? MSAA_CACHE_LINE : ROW_ALIGNMENT);

	return (struct foreign_memory){
		.size = ALIGN((u64)pitch * level->height * level->layers, LEVEL_ALIGNMENT),
		.pitch = pitch,
		.dmabuf = -1,
	};
}

static int allocate_host_memory(struct texture *texture)
{
	const struct texture_desc *desc = &texture->desc;
	u64 size = 0;

	for (u32 i = 0; i < desc->levels; i++) {
		const struct drm_msaa_surface_desc level = describe_level(desc, i);

		size += is_in_host(desc, i) ? host_rows(desc, &level).size : 0;
	}
	if (!size)
		return 0;
	if (desc->memory != TEXTURE_IN_HOST) {
		int ret = device_charge(texture->device, size);

		if (ret)
			return ret;
		texture->charge = size;
	}
	texture->host_memory = size <= PTRDIFF_MAX ? calloc(1, size) : NULL;
	return texture->host_memory ? 0 : out_of_memory();
}

static int import_level(struct surface *surface, struct device *device, int fd,
			const struct drm_msaa_surface_desc *expected)
{
	int ret = surface_import(surface, device, fd);

	if (!ret && memcmp(&surface_layout(surface)->desc, expected, sizeof(*expected)) != 0)
		return refuse(-ENOENT, "the shared surface differs from the one asked for");
	return ret;
}

/* Moves @next, which is in the host memory, past what the level takes of it. */
static int init_level(struct texture *texture, u32 index, u8 **next)
{
	const struct texture_desc *desc = &texture->desc;
	const struct drm_msaa_surface_desc level = describe_level(desc, index);
	struct surface *surface = &texture->levels[index];
	struct foreign_memory rows = host_rows(desc, &level);

	if (is_in_host(desc, index)) {
		rows.map = *next;
		*next += rows.size;
		return surface_attach(surface, texture->device, &level, SURFACE_HOST_MEMORY, &rows);
	}
	if (desc->memory == TEXTURE_NOWHERE)
		return surface_init_empty(surface, texture->device, &level);
	if (desc->memory == TEXTURE_IMPORTED)
		return import_level(surface, texture->device, desc->fd, &level);
	return surface_init(surface, texture->device, &level,
			    desc->memory == TEXTURE_SHARED ? SURFACE_SHARED_MEMORY :
							     SURFACE_DEVICE_MEMORY);
}

struct texel_grid texture_grid(const struct texture *texture, u32 level, u32 layer)
{
	const struct msaa_image image = operand_image(surface_operand(&texture->levels[level]),
						      layer);
	struct texel_grid grid = { image.base, image.layout->layer_stride, image.layout->pitch };

	for (u32 axis = 0; axis < ARRAY_SIZE(grid.size); axis++)
		grid.size[axis] = texture_extent(&texture->desc, level, axis);
	grid.size[2] -= layer;
	if (image.layout->kind != DRM_MSAA_LAYOUT_LINEAR)
		grid.image = image;
	return grid;
}

static struct texture *new_texture(struct device *device, const struct texture_desc *desc)
{
	struct texture *texture =
		calloc(1, sizeof(*texture) + desc->levels * (sizeof(struct surface) +
							     sizeof(struct texel_grid)));

	if (!texture)
		return NULL;
	texture->device = device;
	texture->desc = *desc;
	texture->grids = (struct texel_grid *)&texture->levels[desc->levels];
	return texture;
}

/* Completes a texture that has its levels, if @ret says so. */
static int finish_texture(struct texture *texture, int ret, struct texture **result)
{
	if (ret) {
		texture_destroy(texture);
		return ret;
	}
	for (u32 i = 0; i < texture->desc.levels && texture->levels[i].storage; i++) {
		texture->grids[i] = texture_grid(texture, i, 0);
		if (texture->desc.memory == TEXTURE_MOVABLE)
			texture->levels[i].movable = texture;
	}
	*result = texture;
	return 0;
}

int texture_create(struct device *device, const struct texture_desc *desc, struct texture **result)
{
	struct texture *texture = new_texture(device, desc);
	u8 *next;
	int ret;

	if (!texture)
		return out_of_memory();
	ret = adapter_check_size(device->adapter, &desc->base) ?: allocate_host_memory(texture);
	next = texture->host_memory;
	for (u32 i = 0; i < desc->levels && !ret; i++)
		ret = init_level(texture, i, &next);
	return finish_texture(texture, ret, result);
}

int texture_import(struct device *device, int fd, struct texture **result)
{
	const struct texture_desc desc = { .levels = 1, .memory = TEXTURE_IMPORTED, .fd = fd };
	struct texture *texture = new_texture(device, &desc);
	int ret;

	if (!texture)
		return out_of_memory();
	ret = surface_import(texture->levels, device, fd);
	if (!ret)
		texture->desc.base = surface_layout(texture->levels)->desc;
	return finish_texture(texture, ret, result);
}

/* Leaves @other with the memory that @texture had. */
static void exchange_memory(struct texture *texture, struct texture *other)
{
	for (u32 i = 0; i < texture->desc.levels; i++) {
		struct storage *old = texture->levels[i].storage;

		texture->levels[i].storage = other->levels[i].storage;
		texture->levels[i].movable = NULL;
		texture->grids[i] = other->grids[i];
		other->levels[i].storage = old;
	}
	texture->desc.memory = other->desc.memory;
	other->host_memory = texture->host_memory;
	other->charge = texture->charge;
	texture->host_memory = NULL;
	texture->charge = 0;
}

int surface_leave_host(struct surface *surface)
{
	struct texture *texture = surface->movable, *moved = NULL;
	struct texture_desc desc;
	int ret;

	if (!texture)
		return 0;
	desc = texture->desc;
	desc.memory = TEXTURE_IN_BACKEND;
	ret = texture_create(texture->device, &desc, &moved);
	/* A level that was never written is still all zeros. */
	for (u32 i = 0; i < desc.levels && !ret; i++)
		ret = texture->levels[i].version ?
			      surface_copy(&moved->levels[i], &texture->levels[i]) :
			      0;
	if (!ret)
		exchange_memory(texture, moved);
	texture_destroy(moved);
	return ret;
}

void texture_destroy(struct texture *texture)
{
	while (texture) {
		struct texture *copy = texture->copy;

		for (u32 i = 0; i < texture->desc.levels; i++)
			surface_fini(&texture->levels[i]);
		texture->device->charged -= texture->charge;
		free(texture->host_memory);
		free(texture);
		texture = copy;
	}
}
