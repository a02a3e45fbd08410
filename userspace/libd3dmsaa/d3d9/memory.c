// SPDX-License-Identifier: MIT
/* The memory of surfaces and textures: their own, shared, or the application's. */
#include "surface.h"

static HRESULT apply_sharing(struct texture_desc *desc, HANDLE handle)
{
	if (desc->memory == TEXTURE_IN_HOST || desc->memory == TEXTURE_NOWHERE)
		return invalid_call("only a resource in device memory can be shared");
	if (desc->levels > 1)
		return invalid_call("a shared texture has one level");
	desc->memory = handle ? TEXTURE_IMPORTED : TEXTURE_SHARED;
	desc->fd = shared_handle_fd(handle);
	return D3D_OK;
}

/* The rows have no gaps. */
static int attach_rows(struct texture *texture, void *memory)
{
	struct drm_msaa_surface_desc level = texture->desc.base;
	const struct msaa_box texels = { 0, 0, level.width, level.height };
	const struct msaa_box blocks = texture_blocks(&texture->desc, &texels);
	u32 pitch = blocks.right * msaa_format_get(level.format)->bytes;
	const struct foreign_memory rows = {
		.map = memory, .size = (u64)pitch * blocks.bottom, .pitch = pitch, .dmabuf = -1
	};
	int ret;

	level.width = blocks.right;
	level.height = blocks.bottom;
	ret = surface_attach(texture->levels, texture->device, &level, SURFACE_HOST_MEMORY, &rows);
	if (ret)
		return ret;
	texture->desc.memory = TEXTURE_IN_HOST;
	texture->grids[0] = texture_grid(texture, 0, 0);
	/* It is as if it were locked for good. */
	texture->locks = 1;
	return 0;
}

static HRESULT wrap_user_memory(struct d3d9_device *device, struct texture_desc *desc, void *memory,
				struct texture **result)
{
	if (desc->shape != TEXTURE_2D || desc->levels > 1)
		return invalid_call("the application's memory can hold only one plain level");
	if (!memory)
		return d3d9_result(texture_create(&device->core, desc, result));
	if (desc->slack)
		return invalid_call("this format cannot be in the application's memory");
	desc->memory = TEXTURE_NOWHERE;
	return d3d9_result(texture_create(&device->core, desc, result) ?:
				   attach_rows(*result, memory));
}

HRESULT d3d9_create_memory(struct d3d9_device *device, struct texture_desc *desc,
			   const struct d3d9_format *format, D3DPOOL pool, HANDLE *shared,
			   struct texture **result)
{
	const struct codec *codec = format->codec;
	int ret;

	desc->codec = codec;
	/* A program may write as many bytes as the pitch that it is told makes room for. */
	desc->slack = format->flags & FORMAT_BYTE_PITCH;
	if (format->d3d == D3DFMT_NULL)
		desc->memory = TEXTURE_NOWHERE;
	if (codec && !desc->slack &&
	    (desc->base.width % codec->block_width || desc->base.height % codec->block_height))
		return invalid_call("the size is not a whole number of the format's blocks");
	if (shared && pool == D3DPOOL_SYSTEMMEM && device->extended)
		return wrap_user_memory(device, desc, *shared, result);
	if (shared && FAILED(apply_sharing(desc, *shared)))
		return D3DERR_INVALIDCALL;

	ret = texture_create(&device->core, desc, result);
	if (!ret && shared && !*shared)
		*shared = shared_handle_of((*result)->levels);
	return ret == -ENOENT ? D3DERR_INVALIDCALL : d3d9_result(ret);
}
