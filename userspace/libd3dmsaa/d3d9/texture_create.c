// SPDX-License-Identifier: MIT
/* The device's methods that make a texture, and the rules for them. */
#include <stdlib.h>

#include "com/missing.h"
#include "texture.h"

#define TEXTURE_USAGES (D3D9_TARGET_USAGES | D3DUSAGE_DYNAMIC | D3DUSAGE_AUTOGENMIPMAP)

struct request {
	D3DRESOURCETYPE type;
	UINT width, height, layers, levels;
	DWORD usage;
	D3DFORMAT format;
	D3DPOOL pool;
	HANDLE *shared;
};

static HRESULT check_usage(const struct d3d9_device *device, const struct request *request)
{
	DWORD usage = request->usage;
	D3DPOOL pool = request->pool;

	if (usage & ~(TEXTURE_USAGES | d3d9_idle_usages(device)))
		return invalid_call("no texture can have the usage %#x", usage);
	if ((usage & D3D9_TARGET_USAGES) && (pool != D3DPOOL_DEFAULT || (usage & D3DUSAGE_DYNAMIC)))
		return invalid_call("a target has to be in D3DPOOL_DEFAULT, and cannot be dynamic");
	if ((usage & D3DUSAGE_DYNAMIC) && (pool == D3DPOOL_MANAGED || pool == D3DPOOL_SCRATCH))
		return invalid_call("a managed or scratch texture cannot be dynamic");
	if ((usage & D3DUSAGE_AUTOGENMIPMAP) && (pool >= D3DPOOL_SYSTEMMEM || request->levels > 1))
		return invalid_call(
			"generated levels need a level count of 0 or 1, and the device's memory");
	return D3D_OK;
}

static HRESULT check_format(const struct request *request, const struct d3d9_format *format)
{
	if (!format || !d3d9_format_serves(format, request->type, request->usage & TEXTURE_USAGES))
		return invalid_call("no such texture has the format %#x and the usage %#x",
				    request->format, request->usage);
	if (d3d9_format_is_depth(format) && request->pool != D3DPOOL_DEFAULT)
		return invalid_call("a depth texture has to be in D3DPOOL_DEFAULT");
	if (request->type == D3DRTYPE_VOLUMETEXTURE &&
	    max(request->width, request->height) > D3D9_MAX_VOLUME_EXTENT)
		return invalid_call("the volume is larger than MaxVolumeExtent");
	return D3D_OK;
}

/* The levels past one texel that a program asks for are left out. */
static struct texture_desc describe(const struct request *request, const struct d3d9_format *format)
{
	bool wants_generated = request->usage & D3DUSAGE_AUTOGENMIPMAP;
	struct texture_desc desc = {
		.base = { .format = format->id,
			  .samples = 1,
			  .width = request->width,
			  .height = request->height,
			  .layers = request->layers },
		.shape = request->type == D3DRTYPE_CUBETEXTURE ? TEXTURE_CUBE : TEXTURE_2D,
		.generated = wants_generated && d3d9_format_generates_levels(format),
	};

	if (request->type == D3DRTYPE_VOLUMETEXTURE)
		desc.shape = TEXTURE_3D;
	desc.levels = texture_full_levels(&desc);
	if (!desc.generated)
		desc.levels = wants_generated ? 1 : min(request->levels ?: UINT32_MAX, desc.levels);

	if (request->pool == D3DPOOL_DEFAULT)
		desc.memory = (request->usage & D3D9_TARGET_USAGES) ||
					      d3d9_format_is_depth(format) ?
				      TEXTURE_IN_BACKEND :
				      TEXTURE_CHARGED;
	return desc;
}

static void init_parts(struct d3d9_texture *texture, const struct request *request)
{
	const struct texture_desc *core = &texture->core->desc;
	bool volume = core->shape == TEXTURE_3D;
	bool lockable = request->pool != D3DPOOL_DEFAULT || (request->usage & D3DUSAGE_DYNAMIC) ||
			(texture->format->flags & (FORMAT_BYTE_PITCH | FORMAT_LOCKABLE_DEPTH));

	for (u32 i = 0; i < texture->faces * texture->levels; i++) {
		struct d3d9_surface *part = &texture->parts[i];
		u32 level = i % texture->levels;

		*part = (struct d3d9_surface){
			.desc = { request->format, volume ? D3DRTYPE_VOLUME : D3DRTYPE_SURFACE,
				  request->usage, request->pool,
				  .Width = texture_extent(core, level, 0),
				  .Height = texture_extent(core, level, 1) },
			.depth = volume ? texture_extent(core, level, 2) : 1,
			.format = texture->format,
			.texture = texture->core,
			.level = level,
			.face = i / texture->levels,
			.container = &texture->resource.object,
			.flags = lockable ? SURFACE_LOCKABLE : 0,
		};
		(volume ? d3d9_volume_init_part : d3d9_surface_init_part)(part, part->container);
		d3d9_mark_dirty(part, NULL);
	}
}

static HRESULT create(struct d3d9_device *device, const struct request *request,
		      const struct d3d9_format *format, void **result)
{
	struct texture_desc desc = describe(request, format);
	u32 faces = desc.shape == TEXTURE_CUBE ? CUBE_FACES : 1;
	u32 levels = desc.generated ? 1 : desc.levels;
	struct d3d9_texture *texture = d3d9_texture_allocate(device, request->type, request->pool,
							     faces * levels);
	HRESULT hr;

	if (!texture)
		return E_OUTOFMEMORY;
	hr = d3d9_create_memory(device, &desc, format, request->pool, request->shared,
				&texture->core);
	if (hr == D3D_OK && request->pool == D3DPOOL_SYSTEMMEM) {
		texture->dirty = calloc(faces, sizeof(*texture->dirty));
		hr = texture->dirty ? D3D_OK : refuse(E_OUTOFMEMORY, "out of memory");
	}
	if (hr != D3D_OK) {
		com_drop(texture);
		return hr;
	}

	texture->format = format;
	texture->texels = d3d9_format_texels(format);
	texture->faces = faces;
	texture->levels = levels;
	texture->generation_filter = D3DTEXF_LINEAR;
	init_parts(texture, request);
	d3d9_surface_record(texture->parts);
	*result = com_hand_over(texture);
	return D3D_OK;
}

static HRESULT check_and_create(struct d3d9_device *device, const struct request *request,
				void **result)
{
	const struct d3d9_format *format = d3d9_format_find(request->format);

	OUT(result)
	if (!result)
		return null_argument();
	return IN_TURN(d3d9_check_pool(device, request->pool), check_usage(device, request),
		       check_format(request, format), create(device, request, format, result));
}

HRESULT WINAPI d3d9_CreateTexture(IDirect3DDevice9 *iface, UINT width, UINT height, UINT levels,
				  DWORD usage, D3DFORMAT format, D3DPOOL pool,
				  IDirect3DTexture9 **result, HANDLE *shared)
{
	DEVICE_CALL(iface);
	const struct request request = { D3DRTYPE_TEXTURE, width, height, 1, levels, usage,
					 format,	   pool,  shared };

	return check_and_create(device, &request, (void **)result);
}

HRESULT WINAPI d3d9_CreateCubeTexture(IDirect3DDevice9 *iface, UINT side, UINT levels, DWORD usage,
				      D3DFORMAT format, D3DPOOL pool,
				      IDirect3DCubeTexture9 **result, HANDLE *shared)
{
	DEVICE_CALL(iface);
	const struct request request = {
		D3DRTYPE_CUBETEXTURE, side, side, CUBE_FACES, levels, usage, format, pool, shared
	};

	return check_and_create(device, &request, (void **)result);
}

HRESULT WINAPI d3d9_CreateVolumeTexture(IDirect3DDevice9 *iface, UINT width, UINT height,
					UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
					D3DPOOL pool, IDirect3DVolumeTexture9 **result,
					HANDLE *shared)
{
	DEVICE_CALL(iface);
	const struct request request = {
		D3DRTYPE_VOLUMETEXTURE, width, height, depth, levels, usage, format, pool, shared
	};

	return check_and_create(device, &request, (void **)result);
}
