// SPDX-License-Identifier: MIT
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <SDL.h>
#include <dlfcn.h>

#include "check.h"
#include "toolkit.h"

static void *open_sdl2(int width, int height)
{
	SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
	require(!SDL_Init(SDL_INIT_VIDEO), "%s", SDL_GetError());
	return SDL_CreateWindow("Test", LEFT, TOP, width, height, SDL_WINDOW_BORDERLESS);
}

const struct toolkit toolkit_sdl2 = { "SDL2", open_sdl2, SDL_PumpEvents, SDL_Quit };

/* Debian 12 has no SDL3 to build against, and its names are SDL2's. */
#define SDL3(result, name, ...) ((result(*)(__VA_ARGS__))sdl3_function("SDL_" #name))

static void *sdl3_function(const char *name)
{
	void *library = dlopen("libSDL3.so.0", RTLD_NOW | RTLD_LOCAL);

	require(library, "%s", dlerror());
	return dlsym(library, name);
}

static void *open_sdl3(int width, int height)
{
	void *window;

	SDL3(bool, SetHint, const char *, const char *)(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
	assert_true(SDL3(bool, Init, uint32_t)(SDL_INIT_VIDEO));
	window = SDL3(void *, CreateWindow, const char *, int, int,
		      uint64_t)("Test", width, height, SDL_WINDOW_BORDERLESS);
	SDL3(bool, SetWindowPosition, void *, int, int)(window, LEFT, TOP);
	SDL3(bool, SyncWindow, void *)(window);
	return window;
}

static void pump_sdl3(void)
{
	SDL3(void, PumpEvents, void)();
}

static void close_sdl3(void)
{
	SDL3(void, Quit, void)();
}

static void *open_taken_sdl3(void)
{
	return SDL3(void *, CreateWindow, const char *, int, int, uint64_t)("Taken", 8, 8,
									    SDL_WINDOW_OPENGL);
}

const struct toolkit toolkit_sdl3 = { "SDL3", open_sdl3, pump_sdl3, close_sdl3, open_taken_sdl3 };

/* It stays set after glfwTerminate(), while the library must cause no error either. */
static void fail_on_error(int code, const char *text)
{
	require(false, "GLFW: %s", text);
}

static void *open_glfw(int width, int height)
{
	GLFWwindow *window;

	glfwSetErrorCallback(fail_on_error);
	assert_true(glfwInit());
	glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
	glfwWindowHint(GLFW_DECORATED, GLFW_FALSE);
	window = glfwCreateWindow(width, height, "Test", NULL, NULL);
	glfwSetWindowPos(window, LEFT, TOP);
	return window;
}

static void *open_taken_glfw(void)
{
	glfwDefaultWindowHints();
	glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
	return glfwCreateWindow(8, 8, "Taken", NULL, NULL);
}

const struct toolkit toolkit_glfw = { "GLFW", open_glfw, glfwPollEvents, glfwTerminate,
				      open_taken_glfw };
