// SPDX-License-Identifier: MIT
/* Usage: cube-screen [FRAMES]. A spinning cube on the whole screen, at its refresh rate. */
#include <stdlib.h>

#include "cube.h"

int main(int argc, char **argv)
{
	long frames = argc > 1 ? strtol(argv[1], NULL, 10) : INT32_MAX;
	IDirect3D9 *d3d = create_direct3d();
	D3DPRESENT_PARAMETERS parameters =
		window_parameters(640, 480, choose_type(d3d, D3DMULTISAMPLE_4_SAMPLES));
	IDirect3DDevice9 *device;

	parameters.Windowed = FALSE;
	parameters.PresentationInterval = D3DPRESENT_INTERVAL_ONE;
	device = create_device(d3d, NULL, parameters);
	for (int frame = 0; frame < frames; frame++)
		present_cube(device, frame);

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
