// SPDX-License-Identifier: MIT
/* The memory of surfaces and textures: their own, or shared. */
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

HRESULT d3d9_create_memory(struct d3d9_device *device, struct texture_desc *desc,
			   const struct d3d9_format *format, HANDLE *shared,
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
	if (shared && FAILED(apply_sharing(desc, *shared)))
		return D3DERR_INVALIDCALL;

	ret = texture_create(&device->core, desc, result);
	if (!ret && shared && !*shared)
		*shared = shared_handle_of((*result)->levels);
	return ret == -ENOENT ? D3DERR_INVALIDCALL : d3d9_result(ret);
}
