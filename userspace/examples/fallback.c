// SPDX-License-Identifier: MIT
/* Takes the best multisampling on offer. Try it with each D3DMSAA_PROFILE. */
#include "example.h"

/* Colour and depth have to be asked about separately. */
static BOOL is_offered(IDirect3D9 *d3d, D3DMULTISAMPLE_TYPE type)
{
	return SUCCEEDED(IDirect3D9_CheckDeviceMultiSampleType(d3d, D3DADAPTER_DEFAULT,
							       D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
							       TRUE, type, NULL)) &&
	       SUCCEEDED(IDirect3D9_CheckDeviceMultiSampleType(
		       d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, D3DFMT_D24S8, TRUE, type, NULL));
}

int main(void)
{
	D3DMULTISAMPLE_TYPE type = D3DMULTISAMPLE_16_SAMPLES;
	IDirect3D9 *d3d = create_direct3d();
	IDirect3DDevice9 *device;

	/* Below 2 samples come NONMASKABLE and then NONE. */
	while (type != D3DMULTISAMPLE_NONE && !is_offered(d3d, type))
		type--;
	device = create_device(d3d, NULL, 640, 480, type);

	if (type > D3DMULTISAMPLE_NONMASKABLE)
		printf("%d samples\n", type);
	else
		puts(type == D3DMULTISAMPLE_NONE ? "no multisampling" :
						   "non-maskable multisampling");

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
