// SPDX-License-Identifier: MIT
/* GLFW cannot show pixels, so they go to the X11 window beneath its own. */
#include <dlfcn.h>

#include "util/log.h"
#include "window_x11.h"

#define GLFW_CLIENT_API 0x22001
#define GLFW_NO_API 0

typedef void glfw_error_fn(int code, const char *text);

static struct {
	glfw_error_fn *(*glfwSetErrorCallback)(glfw_error_fn *callback);
	int (*glfwGetError)(const char **text);
	u64 (*glfwGetTimerFrequency)(void);
	int (*glfwGetWindowAttrib)(void *window, int attribute);
	void (*glfwGetFramebufferSize)(void *window, int *width, int *height);
	void (*glfwSetWindowSize)(void *window, int width, int height);
	/* NULL in a build for Wayland alone. */
	void *(*glfwGetX11Display)(void);
	unsigned long (*glfwGetX11Window)(void *window);
} glfw;

#define FIND(name) WINDOW_FIND(glfw, library, name)

static bool load(void)
{
	void *library = window_library("libglfw.so.3");

	if (!FIND(glfwGetX11Window) || !FIND(glfwGetX11Display))
		glfw.glfwGetX11Display = NULL;
	return FIND(glfwSetErrorCallback) && FIND(glfwGetError) && FIND(glfwGetTimerFrequency) &&
	       FIND(glfwGetWindowAttrib) && FIND(glfwGetFramebufferSize) && FIND(glfwSetWindowSize);
}

/* GLFW answers no by an error, which the program must not hear of: many end at the first. */
static bool is_running(void)
{
	static bool complained;
	glfw_error_fn *callback = glfw.glfwSetErrorCallback(NULL);
	bool started = glfw.glfwGetTimerFrequency();
	bool on_x11 = started && glfw.glfwGetX11Display && glfw.glfwGetX11Display();

	if (!on_x11)
		glfw.glfwGetError(NULL);
	glfw.glfwSetErrorCallback(callback);
	if (started && !on_x11 && !complained) {
		complained = true;
		log_error(
			"GLFW is not on X11, so frames stay off-screen; set XDG_SESSION_TYPE=x11");
	}
	return on_x11;
}

static struct x11_window x11_window_of(void *window)
{
	return (struct x11_window){ glfw.glfwGetX11Display(), (u32)glfw.glfwGetX11Window(window) };
}

/* GLFW has no list of its windows, so the server is asked. The program draws in OpenGL's. */
static bool owns(void *handle)
{
	return glfw.glfwGetWindowAttrib(handle, GLFW_CLIENT_API) == GLFW_NO_API &&
	       x11_window_exists(x11_window_of(handle));
}

static void get_size(void *window, int *width, int *height)
{
	glfw.glfwGetFramebufferSize(window, width, height);
}

static void set_size(void *window, int width, int height)
{
	glfw.glfwSetWindowSize(window, width, height);
}

static int show(void *window, const struct window_frame *frame)
{
	return x11_window_show(x11_window_of(window), frame);
}

const struct window_system window_glfw = {
	.name = "GLFW",
	.load = load,
	.is_running = is_running,
	.owns = owns,
	.get_size = get_size,
	.set_size = set_size,
	.show = show,
};
