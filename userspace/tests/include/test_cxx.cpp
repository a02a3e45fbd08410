// SPDX-License-Identifier: MIT
/* The calls that Microsoft's reference pages show, from C++. */
#include <d3d9.h>

#include "check.h"

static void direct3d_9(void **)
{
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	D3DPRESENT_PARAMETERS parameters;
	IDirect3DDevice9 *device, *again;
	D3DCAPS9 caps;

	assert_int_equal(d3d->GetDeviceCaps(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, &caps), D3D_OK);
	assert_true(SUCCEEDED(d3d->CheckDeviceMultiSampleType(caps.AdapterOrdinal, caps.DeviceType,
							      D3DFMT_D24S8, FALSE,
							      D3DMULTISAMPLE_3_SAMPLES, NULL)));
	assert_true(SUCCEEDED(d3d->CheckDeviceMultiSampleType(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
							      D3DFMT_R8G8B8, FALSE,
							      D3DMULTISAMPLE_2_SAMPLES, NULL)));

	ZeroMemory(&parameters, sizeof(parameters));
	parameters.Windowed = FALSE;
	parameters.SwapEffect = D3DSWAPEFFECT_DISCARD;
	parameters.MultiSampleType = D3DMULTISAMPLE_2_SAMPLES;
	assert_int_equal(d3d->CreateDevice(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, NULL,
					   D3DCREATE_SOFTWARE_VERTEXPROCESSING, &parameters,
					   &device),
			 D3D_OK);
	assert_int_equal(device->SetRenderState(D3DRS_MULTISAMPLEANTIALIAS, TRUE), D3D_OK);
	assert_int_equal(device->Present(NULL, NULL, NULL, NULL), D3D_OK);

	assert_true(__uuidof(device) == IID_IDirect3DDevice9);
	assert_int_equal(device->QueryInterface(IID_PPV_ARGS(&again)), S_OK);
	assert_int_equal(again->Release(), 1);
	assert_int_equal(device->Release(), 0);
	assert_int_equal(d3d->Release(), 0);
}

int main()
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(direct3d_9),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
