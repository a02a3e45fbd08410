// SPDX-License-Identifier: MIT
/*
 * A port made for DXVK Native, as C or C++. It opens the three libraries by name, and with
 * LINKED defined it calls them directly.
 */
#define CINTERFACE
#define COBJMACROS
#include <assert.h>
#include <d3d11.h>
#include <d3d9.h>
#include <dlfcn.h>
#include <stdio.h>

#ifdef __cplusplus
#define ID(guid) guid
#else
#define ID(guid) &(guid)
#endif

#ifdef LINKED
#define FUNCTION(api, name) name
#else
#define FUNCTION(api, name) \
	((__typeof__(name) *)dlsym(dlopen("libdxvk_" api ".so.0", RTLD_NOW), #name))
#endif

/* Its own GUIDs need no INITGUID, and its structures have their plain names. */
DEFINE_GUID(PORT_KEY, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
static_assert(sizeof(struct RECT) + sizeof(struct GUID) == 32, "");

int main(void)
{
	IDirect3D9 *d3d = FUNCTION("d3d9", Direct3DCreate9)(D3D_SDK_VERSION);
	IDXGIFactory1 *factory;
	IDXGIAdapter *adapter;
	ID3D11Device *device;
	UINT levels;

	/* The adapter would be a stranger to another copy of the library. */
	if (!d3d ||
	    FUNCTION("dxgi", CreateDXGIFactory1)(ID(IID_IDXGIFactory1), (void **)&factory) ||
	    IDXGIFactory1_EnumAdapters(factory, 0, &adapter) ||
	    FUNCTION("d3d11", D3D11CreateDevice)(adapter, D3D_DRIVER_TYPE_UNKNOWN, NULL, 0, NULL, 0,
						 D3D11_SDK_VERSION, &device, NULL, NULL) ||
	    ID3D11Device_SetPrivateData(device, ID(PORT_KEY), 1, "") ||
	    ID3D11Device_CheckMultisampleQualityLevels(device, DXGI_FORMAT_R8G8B8A8_UNORM, 3,
						       &levels)) {
		puts("no device");
		return 1;
	}
	printf("%u levels at 3x\n", levels);
	return 0;
}
