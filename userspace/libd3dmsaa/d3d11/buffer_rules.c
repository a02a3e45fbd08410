// SPDX-License-Identifier: MIT
/* Which buffers can exist. */
#include "buffer.h"

#define RAW D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS
#define STRUCTURED D3D11_RESOURCE_MISC_BUFFER_STRUCTURED
#define INDIRECT D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS
#define NOT_IMPLEMENTED                                           \
	(D3D11_RESOURCE_MISC_TILED | D3D11_RESOURCE_MISC_SHARED | \
	 D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX | D3D11_RESOURCE_MISC_SHARED_NTHANDLE)

#define SHADER_BINDINGS (D3D11_BIND_SHADER_RESOURCE | D3D11_BIND_UNORDERED_ACCESS)
#define CONSTANT_BYTES 16

HRESULT d3d11_check_pool_size(u64 size)
{
	if (size % DRM_MSAA_BLOCK_BYTES)
		return invalid_argument("the size of a tile pool is a multiple of 64 KiB");
	return S_OK;
}

static HRESULT check_pool(const struct d3d11_device *device, const D3D11_BUFFER_DESC *desc,
			  bool has_data)
{
	if (!d3d11_has_tiled_resources(device))
		return invalid_argument("the device has no tiled resources");
	if (desc->MiscFlags != D3D11_RESOURCE_MISC_TILE_POOL ||
	    desc->Usage != D3D11_USAGE_DEFAULT || desc->BindFlags || desc->CPUAccessFlags ||
	    has_data)
		return invalid_argument(
			"a tile pool is DEFAULT, with no other flags and no initial data");
	return d3d11_check_pool_size(desc->ByteWidth);
}

/* A program that never uses its stream output or unordered access still has a buffer to draw from.
 */
static UINT possible_bindings(D3D_FEATURE_LEVEL level)
{
	UINT bindings = INPUT_BINDINGS | D3D11_BIND_RENDER_TARGET | D3D11_BIND_STREAM_OUTPUT;

	if (level < D3D_FEATURE_LEVEL_10_0)
		return INPUT_BINDINGS & ~D3D11_BIND_SHADER_RESOURCE;
	return level < D3D_FEATURE_LEVEL_11_0 ? bindings : bindings | D3D11_BIND_UNORDERED_ACCESS;
}

static HRESULT check_bindings(const struct d3d11_device *device, const D3D11_BUFFER_DESC *desc)
{
	UINT impossible = desc->BindFlags & ~possible_bindings(device->level);

	if (impossible)
		return invalid_argument(
			"a buffer of this feature level cannot have the bind flags %#x",
			impossible);
	if ((desc->BindFlags & D3D11_BIND_CONSTANT_BUFFER) &&
	    (desc->BindFlags != D3D11_BIND_CONSTANT_BUFFER || desc->ByteWidth % CONSTANT_BYTES))
		return invalid_argument(
			"a constant buffer is a multiple of 16 bytes, and has no other bind flag");
	if (desc->BindFlags & (D3D11_BIND_STREAM_OUTPUT | D3D11_BIND_UNORDERED_ACCESS))
		log_info(
			"the buffer is allowed, but stream output and unordered access are not implemented");
	return S_OK;
}

static HRESULT check_structure(const D3D11_BUFFER_DESC *desc)
{
	UINT stride = desc->StructureByteStride;

	if (desc->MiscFlags != STRUCTURED || (desc->BindFlags & ~SHADER_BINDINGS))
		return invalid_argument(
			"a structured buffer is only for shaders' views, and has no other misc flag");
	if (!stride || stride % sizeof(u32) ||
	    stride > D3D11_REQ_MULTI_ELEMENT_STRUCTURE_SIZE_IN_BYTES || desc->ByteWidth % stride)
		return invalid_argument(
			"the stride %u is no multiple of 4 up to 2048 that divides the size",
			stride);
	return S_OK;
}

static HRESULT check_misc(const struct d3d11_device *device, const D3D11_BUFFER_DESC *desc)
{
	if (desc->MiscFlags & NOT_IMPLEMENTED)
		return refuse_missing(E_NOTIMPL, "tiled and shared buffers are not implemented");
	if (desc->MiscFlags & ~(RAW | STRUCTURED | INDIRECT))
		return invalid_argument("a buffer cannot have the misc flags %#x", desc->MiscFlags);
	if (desc->MiscFlags && device->level < D3D_FEATURE_LEVEL_11_0)
		return invalid_argument(
			"raw, structured and indirect buffers need feature level 11_0");
	if ((desc->MiscFlags & RAW) && !(desc->BindFlags & SHADER_BINDINGS))
		return invalid_argument("raw views need a bind flag for shaders' views");
	return desc->MiscFlags & STRUCTURED ? check_structure(desc) : S_OK;
}

HRESULT d3d11_buffer_check(const struct d3d11_device *device, const D3D11_BUFFER_DESC *desc,
			   const D3D11_SUBRESOURCE_DATA *data)
{
	struct d3d11_access access = D3D11_ACCESS_OF(desc);

	if (desc->MiscFlags & D3D11_RESOURCE_MISC_TILE_POOL)
		return check_pool(device, desc, data);
	if (!desc->ByteWidth || (data && !data->pSysMem))
		return invalid_argument("the size is 0, or the initial data NULL");
	/* Arguments are an input that has no bind flag. */
	if ((desc->MiscFlags & INDIRECT) && desc->Usage != D3D11_USAGE_STAGING)
		access.bindings |= INPUT_BINDINGS;
	return IN_TURN(check_misc(device, desc), d3d11_check_access(access, data),
		       check_bindings(device, desc));
}
