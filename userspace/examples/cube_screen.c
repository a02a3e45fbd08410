// SPDX-License-Identifier: MIT
/* Usage: cube-screen [FRAMES]. A spinning cube on the whole screen, at its refresh rate. */
#include <stdlib.h>

#include "cube.h"

int main(int argc, char **argv)
{
	long frames = argc > 1 ? strtol(argv[1], NULL, 10) : INT32_MAX;
	D3DPRESENT_PARAMETERS parameters = window_parameters(640, 480, D3DMULTISAMPLE_4_SAMPLES);
	IDirect3D9 *d3d = create_direct3d();
	IDirect3DDevice9 *device;

	parameters.Windowed = FALSE;
	parameters.PresentationInterval = D3DPRESENT_INTERVAL_ONE;
	CHECK(IDirect3D9_CreateDevice(d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, NULL,
				      D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device));
	for (int frame = 0; frame < frames; frame++)
		present_cube(device, frame);

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
