// SPDX-License-Identifier: MIT
#include <d3d9.h>
#include <stdio.h>

int main(void)
{
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	HRESULT result;

	if (!d3d)
		return 1;
	result = IDirect3D9_CheckDeviceMultiSampleType(d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
						       D3DFMT_X8R8G8B8, TRUE,
						       D3DMULTISAMPLE_8_SAMPLES, NULL);
	puts(SUCCEEDED(result) ? "8x is offered" : "8x is not offered");
	IDirect3D9_Release(d3d);
	return 0;
}
