// SPDX-License-Identifier: MIT
/* ID3D11RenderTargetView, ID3D11DepthStencilView and ID3D11ShaderResourceView. */
#include "com/missing.h"
#include "view.h"

/* Each kind of description ends with a union of structures of up to so many UINTs. */
#define MAX_MEMBERS 4
/* D3D11_DSV_DIMENSION has no buffer, and so is one less than the shape. */
#define DSV_SHAPE_OFFSET 1

struct view_kind {
	const void *vtable;
	struct com_class class;
};

static struct d3d11_view *to_view(void *iface)
{
	return iface;
}

static bool has_range(const struct view_desc *desc)
{
	switch (desc->shape) {
	case VIEW_1D:
	case VIEW_2D:
	case VIEW_2DMS:
	case VIEW_CUBE:
		return false;
	case VIEW_3D:
		return desc->binding != D3D11_BIND_SHADER_RESOURCE;
	default:
		return true;
	}
}

/* Finds what the members of the union stand for, which come in one order in all of them. */
static size_t list_members(struct view_desc *desc, UINT *members[MAX_MEMBERS])
{
	bool for_shaders = desc->binding == D3D11_BIND_SHADER_RESOURCE;
	bool has_mips = desc->shape != VIEW_BUFFER && desc->shape != VIEW_BUFFER_EX &&
			desc->shape != VIEW_2DMS && desc->shape != VIEW_2DMS_ARRAY;
	size_t count = 0;

	if (has_mips)
		members[count++] = &desc->mip;
	if (has_mips && for_shaders)
		members[count++] = &desc->mips;
	if (has_range(desc)) {
		members[count++] = &desc->first;
		members[count++] = &desc->count;
	}
	if (desc->shape == VIEW_BUFFER_EX && for_shaders)
		members[count++] = &desc->flags;
	return count;
}

static struct view_desc read_desc(UINT binding, DXGI_FORMAT format, UINT shape, const void *values)
{
	struct view_desc desc = { binding, format, shape, .mips = 1, .count = 1 };
	UINT *members[MAX_MEMBERS];

	for (size_t i = list_members(&desc, members); i--;)
		memcpy(members[i], (const UINT *)values + i, sizeof(UINT));
	return desc;
}

static void write_members(struct view_desc desc, void *values)
{
	UINT *members[MAX_MEMBERS];

	if (desc.shape == VIEW_CUBE_ARRAY)
		desc.count /= CUBE_FACES;
	for (size_t i = list_members(&desc, members); i--;)
		memcpy((UINT *)values + i, members[i], sizeof(UINT));
}

static void WINAPI target_GetDesc(ID3D11RenderTargetView *iface,
				  D3D11_RENDER_TARGET_VIEW_DESC *result)
{
	OBJECT_CALL(iface);
	const struct view_desc *own = &to_view(iface)->desc;
	D3D11_RENDER_TARGET_VIEW_DESC desc = { own->format, own->shape, .Texture2DArray = {} };

	write_members(*own, &desc.Texture2DArray);
	d3d11_put(result, desc);
}

static void WINAPI depth_GetDesc(ID3D11DepthStencilView *iface,
				 D3D11_DEPTH_STENCIL_VIEW_DESC *result)
{
	OBJECT_CALL(iface);
	const struct view_desc *own = &to_view(iface)->desc;
	D3D11_DEPTH_STENCIL_VIEW_DESC desc = { own->format, own->shape - DSV_SHAPE_OFFSET,
					       own->flags, .Texture2DArray = {} };

	write_members(*own, &desc.Texture2DArray);
	d3d11_put(result, desc);
}

static void WINAPI shader_GetDesc(ID3D11ShaderResourceView *iface,
				  D3D11_SHADER_RESOURCE_VIEW_DESC *result)
{
	OBJECT_CALL(iface);
	const struct view_desc *own = &to_view(iface)->desc;
	D3D11_SHADER_RESOURCE_VIEW_DESC desc = { own->format, own->shape, .Texture2DArray = {} };

	write_members(*own, &desc.Texture2DArray);
	d3d11_put(result, desc);
}

static void view_destroy(struct com_object *object)
{
	CHILD_CALL(object);
	struct d3d11_view *view = to_view(object);

	if (view->desc.binding == D3D11_BIND_SHADER_RESOURCE && view->grids[0].base)
		device_flush(&device->core);
	surface_fini(&view->row);
	com_drop(view->resource);
}

#define D3D11_DEFINE_VIEW(prefix, type)                                                       \
	D3D11_DEFINE_CHILD(prefix, type)                                                      \
	static void WINAPI prefix##_GetResource(type *iface, ID3D11Resource **resource)       \
	{                                                                                     \
		OBJECT_CALL(iface);                                                           \
		d3d11_put(resource, com_ref(to_view(iface)->resource));                       \
	}                                                                                     \
	static const type##Vtbl prefix##_vtable = {                                           \
		D3D11_CHILD_METHODS(prefix),                                                  \
		COM_METHOD(prefix, GetResource),                                              \
		COM_METHOD(prefix, GetDesc),                                                  \
	};                                                                                    \
	static const struct view_kind prefix##_kind = {                                       \
		.vtable = &prefix##_vtable,                                                   \
		.class.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11View, &IID_##type), \
		.class.destroy = view_destroy,                                                \
	};

D3D11_DEFINE_VIEW(target, ID3D11RenderTargetView)
D3D11_DEFINE_VIEW(depth, ID3D11DepthStencilView)
D3D11_DEFINE_VIEW(shader, ID3D11ShaderResourceView)

struct d3d11_view *d3d11_target_view_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &target_vtable, "render-target view");
}

struct d3d11_view *d3d11_depth_view_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &depth_vtable, "depth-stencil view");
}

struct d3d11_view *d3d11_shader_view_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &shader_vtable, "shader resource view");
}

bool d3d11_is_depth_view(void *iface)
{
	return com_cast(iface, &depth_vtable);
}

static u32 aspects_shown(const struct d3d11_view *view, const struct d3d11_format *format)
{
	if (view->desc.binding != D3D11_BIND_SHADER_RESOURCE)
		return view->format->aspects;
	if (!(view->resource->access.bindings & D3D11_BIND_DEPTH_STENCIL))
		return DRM_MSAA_ASPECT_COLOR;
	return format->flags & FORMAT_STENCIL ? DRM_MSAA_ASPECT_STENCIL : DRM_MSAA_ASPECT_DEPTH;
}

static int attach_row(struct d3d11_view *view)
{
	const struct drm_msaa_surface_desc desc = {
		.format = view->format->id,
		.samples = 1,
		.width = view->desc.count,
		.height = 1,
		.layers = 1,
	};
	u32 bytes = view->desc.count * view->format->bytes;
	const struct foreign_memory row = { view->buffer->bytes +
						    (size_t)view->desc.first * view->format->bytes,
					    bytes, bytes, -1 };

	return surface_attach(&view->row, &d3d11_device_of(view)->core, &desc, SURFACE_HOST_MEMORY,
			      &row);
}

static int init_view(struct d3d11_view *view, struct d3d11_resource *resource,
		     const struct view_desc *desc)
{
	bool is_buffer = resource->dimension == D3D11_RESOURCE_DIMENSION_BUFFER;
	bool in_words = is_buffer && (!desc->format || desc->flags);
	const struct d3d11_format *format = d3d11_format_find(in_words ? DXGI_FORMAT_R32_UINT :
									 desc->format);

	com_bind(view->resource, resource);
	view->texture = is_buffer ? NULL : (struct d3d11_texture *)resource;
	view->buffer = is_buffer ? (struct d3d11_buffer *)resource : NULL;
	view->desc = *desc;
	view->format = d3d11_format_bits(format);
	view->codec = format->codec;
	view->texels = d3d11_format_texels(format);
	view->aspects = aspects_shown(view, format);
	return is_buffer && desc->binding == D3D11_BIND_RENDER_TARGET ? attach_row(view) : 0;
}

/* Unless it is @given, @desc has only its binding. */
static HRESULT create_view(struct d3d11_device *device, const struct view_kind *kind,
			   ID3D11Resource *iface, struct view_desc *desc, bool given, void **result)
{
	struct d3d11_resource *resource = d3d11_is_buffer(iface) ?
						  (void *)d3d11_buffer_cast(device, iface) :
						  (void *)d3d11_texture_cast(device, iface);
	struct d3d11_view *view;
	HRESULT hr;

	OUT(result)
	if (!resource)
		return E_INVALIDARG;
	if (!given)
		d3d11_view_default(resource, desc);
	hr = d3d11_view_check(resource, desc);
	if (hr || !result)
		return hr ?: S_FALSE;

	view = com_create(sizeof(*view) + desc->mips * sizeof(struct texel_grid), kind->vtable,
			  &kind->class, &device->object);
	if (!view)
		return E_OUTOFMEMORY;
	hr = d3d11_result(init_view(view, resource, desc));
	if (SUCCEEDED(hr))
		*result = com_ref(view);
	com_drop(view);
	return hr;
}

HRESULT WINAPI d3d11_CreateRenderTargetView(ID3D11Device2 *iface, ID3D11Resource *resource,
					    const D3D11_RENDER_TARGET_VIEW_DESC *given,
					    ID3D11RenderTargetView **result)
{
	DEVICE_CALL(iface);
	struct view_desc desc = { D3D11_BIND_RENDER_TARGET };

	if (given)
		desc = read_desc(desc.binding, given->Format, given->ViewDimension,
				 &given->Texture2DArray);
	return create_view(device, &target_kind, resource, &desc, given, (void **)result);
}

HRESULT WINAPI d3d11_CreateDepthStencilView(ID3D11Device2 *iface, ID3D11Resource *resource,
					    const D3D11_DEPTH_STENCIL_VIEW_DESC *given,
					    ID3D11DepthStencilView **result)
{
	DEVICE_CALL(iface);
	struct view_desc desc = { D3D11_BIND_DEPTH_STENCIL };

	if (given) {
		desc = read_desc(desc.binding, given->Format,
				 (UINT)given->ViewDimension + DSV_SHAPE_OFFSET,
				 &given->Texture2DArray);
		desc.flags = given->Flags;
	}
	return create_view(device, &depth_kind, resource, &desc, given, (void **)result);
}

HRESULT WINAPI d3d11_CreateShaderResourceView(ID3D11Device2 *iface, ID3D11Resource *resource,
					      const D3D11_SHADER_RESOURCE_VIEW_DESC *given,
					      ID3D11ShaderResourceView **result)
{
	DEVICE_CALL(iface);
	struct view_desc desc = { D3D11_BIND_SHADER_RESOURCE };

	if (given)
		desc = read_desc(desc.binding, given->Format, given->ViewDimension,
				 &given->Texture2DArray);
	return create_view(device, &shader_kind, resource, &desc, given, (void **)result);
}
