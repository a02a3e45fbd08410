// SPDX-License-Identifier: MIT
/* Direct3D 11.2: takes the most samples on offer, paints half of a pixel's, and resolves. */
#include <cstdio>
#include <cstdlib>
#include <d3d11_2.h>
#include <d3dmsaa.h>

static const DXGI_FORMAT format = DXGI_FORMAT_R8G8B8A8_UNORM;

static void check(HRESULT result)
{
	if (SUCCEEDED(result))
		return;
	fprintf(stderr, "failed with %#x; D3DMSAA_LOG=warn tells why\n", result);
	exit(EXIT_FAILURE);
}

static UINT most_samples(ID3D11Device2 *device)
{
	UINT samples = D3D11_MAX_MULTISAMPLE_SAMPLE_COUNT, levels;

	/* The level count tells whether a mode exists; the result does not. */
	for (;; samples--) {
		check(device->CheckMultisampleQualityLevels1(format, samples, 0, &levels));
		if (levels)
			return samples;
	}
}

static ID3D11Texture2D *create_pixel(ID3D11Device *device, UINT samples)
{
	const D3D11_TEXTURE2D_DESC desc = {
		1, 1, 1, 1, format, { samples, 0 }, D3D11_USAGE_DEFAULT, D3D11_BIND_RENDER_TARGET,
		0, 0
	};
	ID3D11Texture2D *texture;

	check(device->CreateTexture2D(&desc, nullptr, &texture));
	return texture;
}

int main()
{
	ID3D11DeviceContext *context;
	ID3D11Device2 *device2;
	ID3D11Device *device;
	UINT pixel = 0xffffffff;

	check(D3D11CreateDevice(nullptr, D3D_DRIVER_TYPE_HARDWARE, nullptr, 0, nullptr, 0,
				D3D11_SDK_VERSION, &device, nullptr, &context));
	check(device->QueryInterface(IID_PPV_ARGS(&device2)));
	const UINT samples = most_samples(device2);
	ID3D11Texture2D *target = create_pixel(device, samples), *flat = create_pixel(device, 1);

	for (UINT i = 0; i < samples; i += 2)
		check(d3dmsaa_write_samples(target, 0, i, nullptr, &pixel, sizeof(pixel)));
	if (samples > 1)
		context->ResolveSubresource(flat, 0, target, 0, format);
	else
		context->CopyResource(flat, target);
	check(d3dmsaa_read_samples(flat, 0, 0, nullptr, &pixel, sizeof(pixel)));
	printf("%ux gives %08x\n", samples, pixel);

	flat->Release();
	target->Release();
	context->Release();
	device2->Release();
	device->Release();
}
