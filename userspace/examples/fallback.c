// SPDX-License-Identifier: MIT
/* Takes the best multisampling on offer. Try it with each D3DMSAA_PROFILE. */
#include "example.h"

int main(void)
{
	IDirect3D9 *d3d = create_direct3d();
	D3DMULTISAMPLE_TYPE type = choose_type(d3d, D3DMULTISAMPLE_16_SAMPLES);
	IDirect3DDevice9 *device = create_device(d3d, NULL, window_parameters(640, 480, type));

	if (type > D3DMULTISAMPLE_NONMASKABLE)
		printf("%d samples\n", type);
	else
		puts(type == D3DMULTISAMPLE_NONE ? "no multisampling" :
						   "non-maskable multisampling");

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
