// SPDX-License-Identifier: MIT
/* Usage: unload LIBRARY. Calls dlclose() with a device alive, and then goes on using that. */
#include <d3d9.h>
#include <dlfcn.h>

int main(int argc, char **argv)
{
	D3DPRESENT_PARAMETERS parameters = { 512, 512, .MultiSampleType = 4,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };
	void *library = argc > 1 ? dlopen(argv[1], RTLD_NOW) : NULL;
	__typeof__(&Direct3DCreate9) create = library ? dlsym(library, "Direct3DCreate9") : NULL;
	IDirect3D9 *d3d = create ? create(D3D_SDK_VERSION) : NULL;
	IDirect3DDevice9 *device;

	return !d3d ||
	       IDirect3D9_CreateDevice(d3d, 0, D3DDEVTYPE_HAL, NULL,
				       D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device) ||
	       IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL) || dlclose(library) ||
	       IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL);
}
