// SPDX-License-Identifier: MIT
/* Finds the window system that a handle belongs to. */
#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include "util/config.h"
#include "util/log.h"
#include "window_system.h"

/* SDL2 may be a layer over SDL3, and is then the one that the program knows. */
static const struct window_system *const systems[] = { &window_sdl2, &window_sdl3, &window_glfw };

static struct {
	/* Guards the rest, and is held while the systems are asked about a handle. */
	pthread_mutex_t lock;
	bool loaded[ARRAY_SIZE(systems)];
	/* How many libraries the process had loaded at the last search. */
	u64 libraries;
} found = { .lock = PTHREAD_MUTEX_INITIALIZER };

void *window_library(const char *soname)
{
	return dlopen(soname, RTLD_LAZY | RTLD_NOLOAD) ?: RTLD_DEFAULT;
}

static int count_libraries(struct dl_phdr_info *info, size_t size, void *count)
{
	*(u64 *)count = info->dlpi_adds;
	return 1;
}

/* Looking for a library that is not loaded reads folders, which is too slow for each frame. */
static void load_systems(void)
{
	u64 libraries = 0;

	dl_iterate_phdr(count_libraries, &libraries);
	if (libraries == found.libraries)
		return;
	found.libraries = libraries;
	for (size_t i = 0; i < ARRAY_SIZE(systems); i++)
		found.loaded[i] = found.loaded[i] || systems[i]->load();
}

/* Tokens are often small numbers, and the systems look behind a handle. */
static bool may_be_pointer(void *handle)
{
	uintptr_t address = (uintptr_t)handle;
	unsigned char resident;

	if (!address || address % sizeof(void *))
		return false;
	return !mincore((void *)(address - address % getpagesize()), 1, &resident) ||
	       errno != ENOMEM;
}

/* A bit for each system that runs, or only for the one of them that DXVK_WSI_DRIVER names. */
static u32 systems_to_ask(void)
{
	const struct msaa_text wanted = config_text("DXVK_WSI_DRIVER");
	u32 running = 0;

	for (size_t i = 0; i < ARRAY_SIZE(systems); i++) {
		if (!found.loaded[i] || !systems[i]->is_running())
			continue;
		if (msaa_text_is(wanted, systems[i]->name))
			return BIT(i);
		running |= BIT(i);
	}
	return running;
}

static const struct window_system *system_of(void *handle)
{
	const struct window_system *owner = NULL;
	u32 asked;

	if (!may_be_pointer(handle))
		return NULL;
	pthread_mutex_lock(&found.lock);
	load_systems();
	asked = systems_to_ask();
	for (size_t i = 0; i < ARRAY_SIZE(systems) && !owner; i++) {
		if ((asked & BIT(i)) && systems[i]->owns(handle))
			owner = systems[i];
	}
	pthread_mutex_unlock(&found.lock);
	return owner;
}

bool window_is_real(void *handle)
{
	return system_of(handle);
}

void window_get_size(void *window, u32 *width, u32 *height)
{
	const struct window_system *system = system_of(window);
	int w = 0, h = 0;

	if (system)
		system->get_size(window, &w, &h);
	*width = max(w, 1);
	*height = max(h, 1);
}

void window_set_size(void *window, u32 width, u32 height)
{
	const struct window_system *system = system_of(window);

	if (system)
		system->set_size(window, (int)width, (int)height);
}

int window_show(void *window, const struct msaa_image *image, const struct msaa_box *from,
		const struct msaa_box *to, const u32 *background)
{
	const struct window_system *system = system_of(window);

	if (!system)
		return refuse(-EIO, "the window is gone");
	return system->show(window, &(struct window_frame){ image, from, to, background });
}
