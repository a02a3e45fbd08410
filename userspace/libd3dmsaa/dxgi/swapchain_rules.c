// SPDX-License-Identifier: MIT
/* Which swap chains can exist, and what their buffers are. */
#include "core/presenter.h"
#include "swapchain_rules.h"

#define USAGES                                                                                \
	(DXGI_USAGE_SHADER_INPUT | DXGI_USAGE_RENDER_TARGET_OUTPUT | DXGI_USAGE_BACK_BUFFER | \
	 DXGI_USAGE_DISCARD_ON_PRESENT)
#define FLAGS (DXGI_SWAP_CHAIN_FLAG_NONPREROTATED | DXGI_SWAP_CHAIN_FLAG_ALLOW_MODE_SWITCH)

static HRESULT check_effect(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	const struct d3d11_format *format = d3d11_format_find(desc->Format);
	bool flips = swapchain_flips(desc);
	UINT fewest = flips ? 2 : 1;

	if (!flips && (UINT)desc->SwapEffect > DXGI_SWAP_EFFECT_SEQUENTIAL)
		return invalid_call("%u is no swap effect", desc->SwapEffect);
	if (desc->SampleDesc.Count > 1 && desc->SwapEffect != DXGI_SWAP_EFFECT_DISCARD)
		return invalid_call("only the swap effect DISCARD can be multisampled");
	if (desc->BufferCount < fewest || desc->BufferCount > DXGI_MAX_SWAP_CHAIN_BUFFERS)
		return invalid_call("the buffer count %u is not within %u to 16", desc->BufferCount,
				    fewest);
	if (!format || !(format->flags & (flips ? FORMAT_FLIP : FORMAT_DISPLAY)))
		return invalid_call("the format %u cannot be shown with this swap effect",
				    desc->Format);
	return S_OK;
}

static HRESULT check_options(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	if (desc->Stereo || desc->Scaling != DXGI_SCALING_STRETCH)
		return refuse(DXGI_ERROR_UNSUPPORTED,
			      "frames are mono, and stretched to their window");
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
	HRESULT hr = IN_TURN(check_effect(desc), check_options(desc));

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
	return d3d11_texture_check(device, buffer, NULL) ? DXGI_ERROR_INVALID_CALL : S_OK;
}
