// SPDX-License-Identifier: MIT
/* ID3D11Texture1D, ID3D11Texture2D and ID3D11Texture3D. */
#include "texture.h"

static struct d3d11_texture *to_texture(void *iface)
{
	return iface;
}

static void WINAPI texture1d_GetDesc(ID3D11Texture1D *iface, D3D11_TEXTURE1D_DESC *result)
{
	OBJECT_CALL(iface);
	const D3D11_TEXTURE2D_DESC *own = &to_texture(iface)->desc;
	const D3D11_TEXTURE1D_DESC desc = { TEXTURE_COMMON_MEMBERS(own),
					    .ArraySize = own->ArraySize };

	d3d11_put(result, desc);
}

static void WINAPI texture2d_GetDesc(ID3D11Texture2D *iface, D3D11_TEXTURE2D_DESC *desc)
{
	OBJECT_CALL(iface);

	d3d11_put(desc, to_texture(iface)->desc);
}

static void WINAPI texture3d_GetDesc(ID3D11Texture3D *iface, D3D11_TEXTURE3D_DESC *result)
{
	OBJECT_CALL(iface);
	const D3D11_TEXTURE2D_DESC *own = &to_texture(iface)->desc;
	const D3D11_TEXTURE3D_DESC desc = { TEXTURE_COMMON_MEMBERS(own), .Height = own->Height,
					    .Depth = to_texture(iface)->core->desc.base.layers };

	d3d11_put(result, desc);
}

static bool texture_subresource(struct com_object *object, UINT index, struct region *region)
{
	CHILD_CALL(object);

	if (index >= d3d11_subresource_count(&to_texture(object)->desc))
		return false;
	*region = d3d11_subresource(to_texture(object), index);
	return true;
}

static void destroy_texture(struct com_object *object)
{
	CHILD_CALL(object);
	struct d3d11_texture *texture = to_texture(object);

	texture_destroy(texture->core);
	com_drop(texture->pool);
	d3d11_resource_fini(&texture->resource);
}

struct texture_kind {
	const void *vtable;
	struct com_class class;
};

#define D3D11_DEFINE_TEXTURE(prefix, type)                                                        \
	D3D11_DEFINE_RESOURCE(prefix, type)                                                       \
	static const type##Vtbl prefix##_vtable = {                                               \
		D3D11_RESOURCE_METHODS(prefix),                                                   \
		COM_METHOD(prefix, GetDesc),                                                      \
	};                                                                                        \
	static const struct texture_kind prefix##_kind = {                                        \
		.vtable = &prefix##_vtable,                                                       \
		.class.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11Resource, &IID_##type), \
		.class.other_interface = dxgi_texture_interface,                                  \
		.class.subresource = texture_subresource,                                         \
		.class.destroy = destroy_texture,                                                 \
	};

D3D11_DEFINE_TEXTURE(texture1d, ID3D11Texture1D)
D3D11_DEFINE_TEXTURE(texture2d, ID3D11Texture2D)
D3D11_DEFINE_TEXTURE(texture3d, ID3D11Texture3D)

struct d3d11_texture *d3d11_texture_cast(const struct d3d11_device *device, void *iface)
{
	const struct com_object *other = com_cast(iface, &texture1d_vtable) ?:
						 com_cast(iface, &texture3d_vtable);

	return d3d11_child_cast(device, iface, other ? other->vtable : &texture2d_vtable,
				"texture");
}

bool d3d11_find_subresource(struct d3d11_texture *texture, UINT index, struct region *region)
{
	return texture_subresource(&texture->resource.object, index, region) ||
	       refuse(false, "the texture has no subresource %u", index);
}

struct d3d11_texture *d3d11_texture_wrap(struct d3d11_device *device,
					 const struct texture_plan *plan, struct texture *core)
{
	static const struct texture_kind *const kinds[] = {
		[D3D11_RESOURCE_DIMENSION_TEXTURE1D] = &texture1d_kind,
		[D3D11_RESOURCE_DIMENSION_TEXTURE2D] = &texture2d_kind,
		[D3D11_RESOURCE_DIMENSION_TEXTURE3D] = &texture3d_kind,
	};
	const struct texture_kind *kind = kinds[plan->dimension];
	struct d3d11_texture *texture = com_create(sizeof(*texture), kind->vtable, &kind->class,
						   &device->object);

	if (!texture) {
		texture_destroy(core);
		return NULL;
	}
	dxgi_texture_init(&texture->dxgi);
	texture->desc = plan->desc;
	texture->format = d3d11_format_find(plan->desc.Format);
	texture->core = core;
	texture->mips = core->levels;
	if (!d3d11_resource_init(&texture->resource, plan->dimension, D3D11_ACCESS_OF(&plan->desc),
				 d3d11_subresource_count(&plan->desc)))
		return texture;
	com_drop(texture);
	return NULL;
}
