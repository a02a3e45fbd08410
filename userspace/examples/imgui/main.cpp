// SPDX-License-Identifier: MIT
/* Usage: imgui-viewer [FRAMES]. Chooses the sample count of a live scene, in an SDL2 window. */
#include <SDL.h>
#include <cmath>
#include <imgui.h>

#include "viewer.h"

static constexpr int width = 800, height = 600;

/* Takes one change of the button a frame, so that a quick click is not lost. False means quit. */
static bool read_input(ImGuiIO &io)
{
	SDL_Event event;

	while (SDL_PollEvent(&event)) {
		if (event.type == SDL_QUIT)
			return false;
		if (event.type == SDL_MOUSEMOTION)
			io.MousePos = ImVec2(static_cast<float>(event.motion.x),
					     static_cast<float>(event.motion.y));
		if (event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) {
			io.MouseDown[0] = event.type == SDL_MOUSEBUTTONDOWN;
			break;
		}
	}
	return true;
}

static void run(SDL_Window *window, long frames)
{
	viewer view(window, width, height);

	for (long frame = 0; frame < frames && read_input(ImGui::GetIO()); frame++) {
		view.begin_frame();
		/* Not by the clock, so that each run has the same frames. */
		view.present(0.5F * std::sin(static_cast<float>(frame) / 300));
		SDL_Delay(1);
	}
}

int main(int argc, char **argv)
{
	SDL_Window *window = nullptr;

	if (!SDL_Init(SDL_INIT_VIDEO))
		window = SDL_CreateWindow("Garden", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
					  width, height, 0);
	if (!window) {
		fprintf(stderr, "No window: %s\n", SDL_GetError());
		return 1;
	}
	run(window, argc > 1 ? strtol(argv[1], nullptr, 10) : INT32_MAX);
	SDL_Quit();
	return 0;
}
