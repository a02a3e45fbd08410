// SPDX-License-Identifier: MIT
/* Asks for a Direct3D that only Wine has, and is content whatever comes of it. */
#include <d3d8.h>

int main(void)
{
	IDirect3D8 *(WINAPI * create)(UINT version) =
		(void *)GetProcAddress(LoadLibraryA("d3d8.dll"), "Direct3DCreate8");

	if (create)
		create(D3D_SDK_VERSION);
	return 0;
}
