// SPDX-License-Identifier: MIT
/* Which swap chains can exist, and what their buffers are. */
#include "core/presenter.h"
#include "swapchain_rules.h"

#define USAGES                                                                                \
	(DXGI_USAGE_SHADER_INPUT | DXGI_USAGE_RENDER_TARGET_OUTPUT | DXGI_USAGE_BACK_BUFFER | \
	 DXGI_USAGE_DISCARD_ON_PRESENT)
/* A chain has these for life, and only with the flip model. */
#define FLIP_FLAGS \
	(DXGI_SWAP_CHAIN_FLAG_FRAME_LATENCY_WAITABLE_OBJECT | DXGI_SWAP_CHAIN_FLAG_ALLOW_TEARING)
/* The rest protect content, or are for video and for layers of a CoreWindow. */
#define FLAGS                                                                          \
	(DXGI_SWAP_CHAIN_FLAG_NONPREROTATED | DXGI_SWAP_CHAIN_FLAG_ALLOW_MODE_SWITCH | \
	 DXGI_SWAP_CHAIN_FLAG_GDI_COMPATIBLE | DXGI_SWAP_CHAIN_FLAG_FULLSCREEN_VIDEO | FLIP_FLAGS)

static HRESULT check_format(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	const struct d3d11_format *format = d3d11_format_find(desc->Format);

	if (!format || !(format->flags & FORMAT_DISPLAY))
		return invalid_argument("the format %u cannot be shown", desc->Format);
	if (swapchain_flips(desc) && !(format->flags & FORMAT_FLIP))
		return invalid_call("the flip model takes no sRGB format, only sRGB views");
	if ((desc->Flags & DXGI_SWAP_CHAIN_FLAG_GDI_COMPATIBLE) &&
	    d3d11_format_bits(format)->family != DRM_MSAA_FORMAT_B8G8R8A8_UNORM)
		return invalid_call("GDI_COMPATIBLE needs a B8G8R8A8 format");
	return S_OK;
}

static HRESULT check_effect(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	bool flips = swapchain_flips(desc);
	UINT fewest = flips ? 2 : 1;

	if (!flips && (UINT)desc->SwapEffect > DXGI_SWAP_EFFECT_SEQUENTIAL)
		return invalid_call("%u is no swap effect", desc->SwapEffect);
	if (desc->SampleDesc.Count > 1 && desc->SwapEffect != DXGI_SWAP_EFFECT_DISCARD)
		return invalid_call("only the swap effect DISCARD can be multisampled");
	if (desc->BufferCount < fewest || desc->BufferCount > DXGI_MAX_SWAP_CHAIN_BUFFERS)
		return invalid_call("the buffer count %u is not within %u to 16", desc->BufferCount,
				    fewest);
	if (!flips && (desc->Scaling != DXGI_SCALING_STRETCH || (desc->Flags & FLIP_FLAGS)))
		return invalid_call("the scaling %u or the flags %#x need the flip model",
				    desc->Scaling, desc->Flags);
	return S_OK;
}

static HRESULT check_options(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	if (desc->Stereo)
		return refuse(DXGI_ERROR_UNSUPPORTED, "frames are mono");
	if ((UINT)desc->Scaling > DXGI_SCALING_ASPECT_RATIO_STRETCH)
		return invalid_call("%u is no scaling", desc->Scaling);
	if (desc->AlphaMode != DXGI_ALPHA_MODE_UNSPECIFIED &&
	    desc->AlphaMode != DXGI_ALPHA_MODE_IGNORE)
		return invalid_call("a window cannot be transparent");
	if ((desc->BufferUsage & ~USAGES) || (desc->Flags & ~FLAGS))
		return invalid_call("the usage %#x or the flags %#x are not supported",
				    desc->BufferUsage, desc->Flags);
	return S_OK;
}

HRESULT swapchain_check(const struct d3d11_device *device, HWND window, DXGI_SWAP_CHAIN_DESC1 *desc,
			D3D11_TEXTURE2D_DESC *buffer)
{
	HRESULT hr = IN_TURN(check_effect(desc), check_format(desc), check_options(desc));

	if (hr)
		return hr;
	presenter_default_size(device->core.adapter, window, &desc->Width, &desc->Height);
	*buffer = (D3D11_TEXTURE2D_DESC){
		.Width = desc->Width,
		.Height = desc->Height,
		.MipLevels = 1,
		.ArraySize = 1,
		.Format = desc->Format,
		.SampleDesc = desc->SampleDesc,
	};
	if (desc->BufferUsage & DXGI_USAGE_RENDER_TARGET_OUTPUT)
		buffer->BindFlags |= D3D11_BIND_RENDER_TARGET;
	if (desc->BufferUsage & DXGI_USAGE_SHADER_INPUT)
		buffer->BindFlags |= D3D11_BIND_SHADER_RESOURCE;
	return d3d11_back_buffer_check(device, buffer) ? DXGI_ERROR_INVALID_CALL : S_OK;
}

HRESULT swapchain_check_new_flags(const DXGI_SWAP_CHAIN_DESC1 *desc, UINT flags)
{
	if ((desc->Flags ^ flags) & FLIP_FLAGS)
		return invalid_argument(
			"the flags for tearing and the waitable object cannot change");
	return S_OK;
}
