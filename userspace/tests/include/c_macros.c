// SPDX-License-Identifier: MIT
/* The reference pages' queries through the C macros. Prints the levels that each reports. */
#define COBJMACROS
#include <d3d11_2.h>
#include <d3d9.h>
#include <drm/msaa_drm.h> /* Only to show that it compiles. */
#include <stdio.h>

int main(void)
{
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	ID3D11Device2 *device2;
	ID3D11Device *device;
	DWORD nonmaskable;
	UINT tiled;

	if (!d3d ||
	    IDirect3D9_CheckDeviceMultiSampleType(d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
						  D3DFMT_R8G8B8, FALSE, D3DMULTISAMPLE_NONMASKABLE,
						  &nonmaskable) ||
	    D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0, D3D11_SDK_VERSION,
			      &device, NULL, NULL) ||
	    ID3D11Device_QueryInterface(device, &IID_ID3D11Device2, (void **)&device2) ||
	    ID3D11Device2_CheckMultisampleQualityLevels1(
		    device2, DXGI_FORMAT_R8G8B8A8_UNORM, 4,
		    D3D11_CHECK_MULTISAMPLE_QUALITY_LEVELS_TILED_RESOURCE, &tiled))
		return 1;
	printf("%u non-maskable, %u tiled\n", nonmaskable, tiled);

	ID3D11Device2_Release(device2);
	return ID3D11Device_Release(device) || IDirect3D9_Release(d3d);
}
