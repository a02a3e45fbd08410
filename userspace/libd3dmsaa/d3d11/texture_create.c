// SPDX-License-Identifier: MIT
/* The device's methods that make a texture. */
#include "com/missing.h"
#include "core/record.h"
#include "part.h"

/* Programs have thousands of textures that are only sampled, and the backend's surfaces are dear.
 */
static enum texture_memory memory_for(const D3D11_TEXTURE2D_DESC *desc)
{
	if (desc->MiscFlags & D3D11_RESOURCE_MISC_SHARED)
		return TEXTURE_SHARED;
	if (desc->CPUAccessFlags)
		return TEXTURE_IN_HOST;
	if (desc->SampleDesc.Count > 1 || (desc->MiscFlags & D3D11_RESOURCE_MISC_TILED))
		return TEXTURE_IN_BACKEND;
	/* Image loaders make render targets only to have their levels generated. */
	if ((desc->BindFlags & TARGET_BINDINGS) &&
	    !(desc->MiscFlags & D3D11_RESOURCE_MISC_GENERATE_MIPS))
		return TEXTURE_IN_BACKEND;
	return TEXTURE_MOVABLE;
}

static int write_data(struct d3d11_texture *texture, const D3D11_SUBRESOURCE_DATA *data)
{
	int ret = 0;

	for (UINT i = 0; data && i < d3d11_subresource_count(&texture->desc) && !ret; i++) {
		const struct part part = part_of_texture(texture, i);

		ret = part_write(&part, &data[i]);
	}
	return ret;
}

static struct journal_mode journal_mode_of(const struct d3d11_device *device,
					   const D3D11_TEXTURE2D_DESC *desc)
{
	return d3d11_journal_mode(device, desc->Format, desc->SampleDesc,
				  desc->MiscFlags & D3D11_RESOURCE_MISC_TILED);
}

static enum journal_role role_of(const struct d3d11_texture *texture)
{
	if (texture->back_buffer)
		return ROLE_BACK_BUFFER;
	if (texture->desc.BindFlags & D3D11_BIND_DEPTH_STENCIL)
		return ROLE_DEPTH_STENCIL;
	return texture->desc.BindFlags & D3D11_BIND_RENDER_TARGET ? ROLE_RENDER_TARGET :
								    ROLE_TEXTURE;
}

static void record_texture(const struct d3d11_texture *texture)
{
	if (the_journal)
		record_creation(texture->core, role_of(texture),
				journal_mode_of(d3d11_device_of(texture), &texture->desc));
}

/* A program that wants no texture is only asking. */
static HRESULT check_plan(const struct d3d11_device *device, struct texture_plan *plan,
			  const D3D11_SUBRESOURCE_DATA *data, bool wanted)
{
	if (the_journal)
		(wanted ? journal_request : journal_query)(journal_mode_of(device, &plan->desc));
	return d3d11_plan_check(device, plan, data);
}

static HRESULT build(struct d3d11_device *device, const struct texture_plan *plan,
		     enum texture_memory memory, const D3D11_SUBRESOURCE_DATA *data,
		     struct d3d11_texture **result)
{
	struct texture_desc desc = d3d11_plan_describe(plan);
	struct d3d11_texture *texture;
	struct texture *core;
	int ret;

	desc.memory = memory;
	desc.aligned = plan->desc.CPUAccessFlags || (plan->desc.BindFlags & TARGET_BINDINGS);
	ret = texture_create(&device->core, &desc, &core);
	if (ret)
		return d3d11_result(ret);
	texture = d3d11_texture_wrap(device, plan, core);
	ret = texture ? write_data(texture, data) : -ENOMEM;
	if (ret)
		com_drop(texture);
	else
		*result = texture;
	return d3d11_result(ret);
}

static struct texture_plan plan_2d(const D3D11_TEXTURE2D_DESC *desc)
{
	return (struct texture_plan){ D3D11_RESOURCE_DIMENSION_TEXTURE2D, *desc, 1 };
}

HRESULT d3d11_back_buffer_check(const struct d3d11_device *device, D3D11_TEXTURE2D_DESC *desc)
{
	struct texture_plan plan = plan_2d(desc);
	HRESULT hr = check_plan(device, &plan, NULL, true);

	*desc = plan.desc;
	return hr;
}

HRESULT d3d11_back_buffer_create(struct d3d11_device *device, const D3D11_TEXTURE2D_DESC *desc,
				 struct d3d11_texture **result)
{
	const struct texture_plan plan = plan_2d(desc);
	HRESULT hr = build(device, &plan, TEXTURE_IN_BACKEND, NULL, result);

	if (hr)
		return hr;
	(*result)->back_buffer = true;
	record_texture(*result);
	return S_OK;
}

static HRESULT create(struct d3d11_device *device, struct texture_plan plan,
		      const D3D11_SUBRESOURCE_DATA *data, void **result)
{
	struct d3d11_texture *texture = NULL;
	HRESULT hr = check_plan(device, &plan, data, result);

	if (FAILED(hr) || !result)
		return hr ?: S_FALSE;
	hr = build(device, &plan, memory_for(&plan.desc), data, &texture);
	if (hr)
		return hr;
	record_texture(texture);
	*result = com_hand_over(texture);
	return S_OK;
}

HRESULT WINAPI d3d11_CreateTexture1D(ID3D11Device2 *iface, const D3D11_TEXTURE1D_DESC *given,
				     const D3D11_SUBRESOURCE_DATA *data, ID3D11Texture1D **result)
{
	DEVICE_CALL(iface);
	struct texture_plan plan = { D3D11_RESOURCE_DIMENSION_TEXTURE1D, .depth = 1 };

	OUT(result)
	if (!given)
		return null_argument();
	plan.desc = (D3D11_TEXTURE2D_DESC){ TEXTURE_COMMON_MEMBERS(given), .Height = 1,
					    .ArraySize = given->ArraySize, .SampleDesc.Count = 1 };
	return create(device, plan, data, (void **)result);
}

HRESULT WINAPI d3d11_CreateTexture2D(ID3D11Device2 *iface, const D3D11_TEXTURE2D_DESC *given,
				     const D3D11_SUBRESOURCE_DATA *data, ID3D11Texture2D **result)
{
	DEVICE_CALL(iface);

	OUT(result)
	return given ? create(device, plan_2d(given), data, (void **)result) : null_argument();
}

HRESULT WINAPI d3d11_CreateTexture3D(ID3D11Device2 *iface, const D3D11_TEXTURE3D_DESC *given,
				     const D3D11_SUBRESOURCE_DATA *data, ID3D11Texture3D **result)
{
	DEVICE_CALL(iface);
	struct texture_plan plan = { D3D11_RESOURCE_DIMENSION_TEXTURE3D };

	OUT(result)
	if (!given)
		return null_argument();
	plan.desc = (D3D11_TEXTURE2D_DESC){ TEXTURE_COMMON_MEMBERS(given), .Height = given->Height,
					    .ArraySize = 1, .SampleDesc.Count = 1 };
	plan.depth = given->Depth;
	return create(device, plan, data, (void **)result);
}

static HRESULT plan_shared(const struct msaa_layout *layout, struct texture_plan *plan)
{
	const struct d3d11_format *format = d3d11_format_of_id(layout->desc.format);

	if (!format)
		return invalid_argument("DXGI has no name for the format %s", layout->format->name);
	if (layout->kind == DRM_MSAA_LAYOUT_POOLED)
		return invalid_argument("a tiled surface cannot be shared");
	*plan = plan_2d(&(D3D11_TEXTURE2D_DESC){
		.Width = layout->desc.width,
		.Height = layout->desc.height,
		.MipLevels = 1,
		.ArraySize = layout->desc.layers,
		.Format = format->dxgi,
		.SampleDesc = { layout->desc.samples, layout->desc.quality },
		.BindFlags = d3d11_format_bindings(format),
		.MiscFlags = D3D11_RESOURCE_MISC_SHARED,
	});
	return S_OK;
}

HRESULT WINAPI d3d11_OpenSharedResource(ID3D11Device2 *iface, HANDLE handle, REFIID iid,
					void **result)
{
	DEVICE_CALL(iface);
	struct d3d11_texture *texture;
	struct texture *core = NULL;
	struct texture_plan plan;
	HRESULT hr;

	if (!result)
		return null_argument();
	*result = NULL;
	hr = IN_TURN(d3d11_result(texture_import(&device->core, shared_handle_fd(handle), &core)),
		     plan_shared(surface_layout(core->levels), &plan));
	if (hr) {
		texture_destroy(core);
		return hr;
	}
	texture = d3d11_texture_wrap(device, &plan, core);
	hr = texture ? com_query_interface(texture, iid, result) : E_OUTOFMEMORY;
	if (SUCCEEDED(hr))
		record_texture(texture);
	com_drop(texture);
	return hr;
}
