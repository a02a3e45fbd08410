// SPDX-License-Identifier: MIT
/* ID3D11RenderTargetView and ID3D11DepthStencilView. */
#include "com/missing.h"
#include "view.h"

/* The two kinds of description have different types, but members of the same names. */
#define READ_DESC(out, in, dimension_2d)                                                    \
	do {                                                                                \
		*(out) = (struct view_desc){ .format = (in)->Format,                        \
					     .shape = (in)->ViewDimension - (dimension_2d), \
					     .slices = 1 };                                 \
		if ((out)->shape <= VIEW_2D_ARRAY)                                          \
			(out)->mip = (in)->Texture2D.MipSlice;                              \
		if ((out)->shape == VIEW_2D_ARRAY) {                                        \
			(out)->first_slice = (in)->Texture2DArray.FirstArraySlice;          \
			(out)->slices = (in)->Texture2DArray.ArraySize;                     \
		} else if ((out)->shape == VIEW_2DMS_ARRAY) {                               \
			(out)->first_slice = (in)->Texture2DMSArray.FirstArraySlice;        \
			(out)->slices = (in)->Texture2DMSArray.ArraySize;                   \
		}                                                                           \
	} while (0)

#define WRITE_DESC(out, in, dimension_2d)                                            \
	do {                                                                         \
		memset(out, 0, sizeof(*(out)));                                      \
		(out)->Format = (in)->format;                                        \
		(out)->ViewDimension = (in)->shape + (dimension_2d);                 \
		(out)->Texture2D.MipSlice = (in)->mip;                               \
		if ((in)->shape == VIEW_2D_ARRAY) {                                  \
			(out)->Texture2DArray.FirstArraySlice = (in)->first_slice;   \
			(out)->Texture2DArray.ArraySize = (in)->slices;              \
		} else if ((in)->shape == VIEW_2DMS_ARRAY) {                         \
			(out)->Texture2DMSArray.FirstArraySlice = (in)->first_slice; \
			(out)->Texture2DMSArray.ArraySize = (in)->slices;            \
		}                                                                    \
	} while (0)

struct view_kind {
	UINT binding;
	const void *vtable;
	struct com_class class;
};

static struct d3d11_view *to_view(void *iface)
{
	return iface;
}

static void WINAPI target_GetDesc(ID3D11RenderTargetView *iface,
				  D3D11_RENDER_TARGET_VIEW_DESC *result)
{
	API_CALL(NULL);
	D3D11_RENDER_TARGET_VIEW_DESC desc;

	WRITE_DESC(&desc, &to_view(iface)->desc, D3D11_RTV_DIMENSION_TEXTURE2D);
	d3d11_put(result, desc);
}

static void WINAPI depth_GetDesc(ID3D11DepthStencilView *iface,
				 D3D11_DEPTH_STENCIL_VIEW_DESC *result)
{
	API_CALL(NULL);
	D3D11_DEPTH_STENCIL_VIEW_DESC desc;

	WRITE_DESC(&desc, &to_view(iface)->desc, D3D11_DSV_DIMENSION_TEXTURE2D);
	desc.Flags = to_view(iface)->desc.flags;
	d3d11_put(result, desc);
}

static void view_destroy(struct com_object *object)
{
	com_drop(to_view(object)->texture);
}

#define D3D11_DEFINE_VIEW(prefix, type, bind_flag)                                            \
	D3D11_DEFINE_CHILD(prefix, type)                                                      \
	static void WINAPI prefix##_GetResource(type *iface, ID3D11Resource **resource)       \
	{                                                                                     \
		API_CALL(NULL);                                                               \
		d3d11_put(resource, com_ref(to_view(iface)->texture));                        \
	}                                                                                     \
	static const type##Vtbl prefix##_vtable = {                                           \
		D3D11_CHILD_METHODS(prefix),                                                  \
		COM_METHOD(prefix, GetResource),                                              \
		COM_METHOD(prefix, GetDesc),                                                  \
	};                                                                                    \
	static const struct view_kind prefix##_kind = {                                       \
		.binding = (bind_flag),                                                       \
		.vtable = &prefix##_vtable,                                                   \
		.class.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11View, &IID_##type), \
		.class.destroy = view_destroy,                                                \
	};

D3D11_DEFINE_VIEW(target, ID3D11RenderTargetView, D3D11_BIND_RENDER_TARGET)
D3D11_DEFINE_VIEW(depth, ID3D11DepthStencilView, D3D11_BIND_DEPTH_STENCIL)

struct d3d11_view *d3d11_target_view_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &target_vtable, "render-target view");
}

struct d3d11_view *d3d11_depth_view_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &depth_vtable, "depth-stencil view");
}

bool d3d11_is_depth_view(void *iface)
{
	return com_cast(iface, &depth_vtable);
}

static struct view_desc default_desc(const struct d3d11_texture *texture)
{
	struct view_desc desc = { .slices = texture->desc.ArraySize };

	if (d3d11_is_multisampled(texture))
		desc.shape = desc.slices > 1 ? VIEW_2DMS_ARRAY : VIEW_2DMS;
	else
		desc.shape = desc.slices > 1 ? VIEW_2D_ARRAY : VIEW_2D;
	return desc;
}

static bool can_be_seen_as(const struct d3d11_texture *texture, const struct d3d11_format *format)
{
	if (!d3d11_same_family(format, texture->format))
		return false;
	return format == texture->format || texture->format->kind == FORMAT_TYPELESS ||
	       (texture->back_buffer == BACK_BUFFER_FLIPPED &&
		d3d11_format_bits(format)->number == MSAA_SRGB);
}

static HRESULT check_format(const struct d3d11_texture *texture, UINT binding,
			    struct view_desc *desc)
{
	const struct d3d11_format *format;

	desc->format = desc->format ?: texture->desc.Format;
	format = d3d11_format_find(desc->format);
	if (!(texture->desc.BindFlags & binding))
		return invalid_argument("the texture lacks the bind flag %#x", binding);
	if (!format || format->kind != FORMAT_TYPED || !(d3d11_format_bindings(format) & binding))
		return invalid_argument("this kind of view cannot have the format %u",
					desc->format);
	if (!can_be_seen_as(texture, format))
		return invalid_argument("a texture of format %u cannot be seen as %u",
					texture->desc.Format, desc->format);
	if (desc->flags & ~(D3D11_DSV_READ_ONLY_DEPTH | D3D11_DSV_READ_ONLY_STENCIL))
		return invalid_argument("the flags %#x are unknown", desc->flags);
	return S_OK;
}

static HRESULT check_range(const struct d3d11_texture *texture, struct view_desc *desc)
{
	UINT total = texture->desc.ArraySize;

	if (desc->shape > VIEW_2DMS_ARRAY ||
	    (d3d11_is_multisampled(texture) && desc->shape < VIEW_2DMS))
		return invalid_argument("the view's dimension does not suit the texture");
	if (desc->slices == ~0U)
		desc->slices = total - desc->first_slice;
	if (desc->mip >= texture->desc.MipLevels || desc->first_slice >= total || !desc->slices ||
	    desc->slices > total - desc->first_slice)
		return invalid_argument(
			"the view is empty, or has a mip level or slice that the texture lacks");
	return S_OK;
}

/* @given may be NULL. */
static HRESULT create_view(struct d3d11_device *device, const struct view_kind *kind,
			   ID3D11Resource *resource, const struct view_desc *given, void **result)
{
	struct d3d11_texture *texture = d3d11_texture_cast(device, resource);
	struct d3d11_view *view;
	struct view_desc desc;
	HRESULT hr;

	OUT(result)
	if (!texture)
		return E_INVALIDARG;
	desc = given ? *given : default_desc(texture);
	hr = IN_TURN(check_format(texture, kind->binding, &desc), check_range(texture, &desc));
	if (hr || !result)
		return hr ?: S_FALSE;

	view = com_create(sizeof(*view), kind->vtable, &kind->class, &device->object);
	if (!view)
		return E_OUTOFMEMORY;
	com_bind(view->texture, texture);
	view->format = d3d11_format_bits(d3d11_format_find(desc.format));
	view->desc = desc;
	*result = com_hand_over(view);
	return S_OK;
}

HRESULT WINAPI d3d11_CreateRenderTargetView(ID3D11Device2 *iface, ID3D11Resource *resource,
					    const D3D11_RENDER_TARGET_VIEW_DESC *given,
					    ID3D11RenderTargetView **result)
{
	DEVICE_CALL(iface);
	struct view_desc desc;

	if (given)
		READ_DESC(&desc, given, D3D11_RTV_DIMENSION_TEXTURE2D);
	return create_view(device, &target_kind, resource, given ? &desc : NULL, (void **)result);
}

HRESULT WINAPI d3d11_CreateDepthStencilView(ID3D11Device2 *iface, ID3D11Resource *resource,
					    const D3D11_DEPTH_STENCIL_VIEW_DESC *given,
					    ID3D11DepthStencilView **result)
{
	DEVICE_CALL(iface);
	struct view_desc desc;

	if (given) {
		READ_DESC(&desc, given, D3D11_DSV_DIMENSION_TEXTURE2D);
		desc.flags = given->Flags;
	}
	return create_view(device, &depth_kind, resource, given ? &desc : NULL, (void **)result);
}
