// SPDX-License-Identifier: MIT
/* Usage: cube-window [FRAMES]. A spinning cube in an SDL2 window, which serves as the HWND. */
#include <SDL.h>

#include "cube.h"

int main(int argc, char **argv)
{
	long frames = argc > 1 ? strtol(argv[1], NULL, 10) : INT32_MAX;
	SDL_Window *window = NULL;
	IDirect3DDevice9 *device;
	IDirect3D9 *d3d;

	if (!SDL_Init(SDL_INIT_VIDEO))
		window = SDL_CreateWindow("Cube", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
					  640, 480, 0);
	if (!window) {
		fprintf(stderr, "No window: %s\n", SDL_GetError());
		return 1;
	}

	/* A size of 0 takes the window's. */
	d3d = create_direct3d();
	device = create_device(d3d, window,
			       window_parameters(0, 0, choose_type(d3d, D3DMULTISAMPLE_4_SAMPLES)));
	for (int frame = 0; frame < frames && !SDL_QuitRequested(); frame++) {
		present_cube(device, frame);
		SDL_Delay(16);
	}

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	SDL_Quit();
	return 0;
}
