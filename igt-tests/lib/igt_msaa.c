// SPDX-License-Identifier: MIT
/* Devices, buffers and mappings. */
#include <glob.h>
#include <spawn.h>
#include <sys/wait.h>

#include "igt_msaa.h"

int node = -1;

static struct {
	void *address;
	size_t size;
} maps[16];
static size_t map_count;

static bool driver_is(int fd, const char *name)
{
	drmVersionPtr version = drmGetVersion(fd);
	bool same = version && !strcmp(version->name, name);

	drmFreeVersion(version);
	return same;
}

int open_driver(const char *name, const char *kind)
{
	char pattern[64];
	int found = -1;
	glob_t paths = {};

	snprintf(pattern, sizeof(pattern), DRM_DIR_NAME "/%s*", kind);
	glob(pattern, 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc && found < 0; i++) {
		int fd = open(paths.gl_pathv[i], O_RDWR | O_CLOEXEC);

		if (driver_is(fd, name))
			found = fd;
		else
			close(fd);
	}
	globfree(&paths);
	igt_require_f(found >= 0, "%s has no such node\n", name);
	return found;
}

int open_module(const char *kind)
{
	return open_driver("drm_msaa", kind);
}

void unmap_all(void)
{
	while (map_count) {
		map_count--;
		munmap(maps[map_count].address, maps[map_count].size);
	}
}

/* Also what a failed subtest has left open. */
static void close_everything(void)
{
	unmap_all();
	forget_vgem();
	closefrom(STDERR_FILENO + 1);
}

/* As they were at the start, so that a reload undoes what an earlier one added. */
static char parameters[512];

static void read_parameters(char *text, size_t size)
{
	glob_t paths;

	igt_assert_eq(glob("/sys/module/drm_msaa/parameters/*", 0, NULL, &paths), 0);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		int fd = open(paths.gl_pathv[i], O_RDONLY);
		size_t used = strlen(text);
		char value[128] = "";

		if (read(fd, value, sizeof(value) - 1) > 0 && strcmp(value, "(null)\n") != 0)
			snprintf(text + used, size - used, "%s=%s", basename(paths.gl_pathv[i]),
				 value);
		close(fd);
	}
	globfree(&paths);
}

/* Importers let go from workqueues. */
void assert_all_memory_returns(void)
{
	for (int tries = 100; tries && device_info().memory_used; tries--)
		usleep(100000);
	igt_assert_eq_u64(device_info().memory_used, 0);
}

void with_device(void (*test)(void))
{
	close_everything();
	node = open_module(DRM_RENDER_MINOR_NAME);
	if (!*parameters)
		read_parameters(parameters, sizeof(parameters));
	test();
	close_everything();

	node = open_module(DRM_RENDER_MINOR_NAME);
	assert_all_memory_returns();
	close(node);
}

void write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_TRUNC);

	igt_assert_f(write(fd, text, strlen(text)) >= 0, "cannot write %s\n", path);
	close(fd);
}

void reload_module(const char *more)
{
	static const char script[] =
		"{ [ ! -d /sys/module/drm_msaa ] || modprobe -r drm_msaa; } && modprobe drm_msaa $0 $1";
	char *argv[] = { "sh", "-c", (char *)script, parameters, (char *)more, NULL };
	int status = -1;
	pid_t shell;

	close_everything();
	if (!posix_spawnp(&shell, *argv, NULL, NULL, argv, environ))
		waitpid(shell, &status, 0);
	igt_assert_eq(status, 0);
	node = open_module(DRM_RENDER_MINOR_NAME);
}

struct drm_msaa_device_info device_info(void)
{
	struct drm_msaa_device_info info = {};
	struct drm_msaa_query query = { DRM_MSAA_QUERY_DEVICE, sizeof(info), (uintptr_t)&info };

	DO(QUERY, &query);
	return info;
}

struct drm_msaa_surface_desc square(uint32_t samples)
{
	return (struct drm_msaa_surface_desc){
		.format = BGRA, .samples = samples, .width = SIDE, .height = SIDE, .layers = 1
	};
}

uint32_t new_surface(struct drm_msaa_surface_desc desc)
{
	struct drm_msaa_surface_create create = { desc };

	DO(SURFACE_CREATE, &create);
	return create.handle;
}

uint32_t new_buffer(uint64_t size)
{
	struct drm_msaa_buffer_create create = { size };

	DO(BUFFER_CREATE, &create);
	return create.handle;
}

struct drm_msaa_surface_info surface_info(uint32_t handle)
{
	struct drm_msaa_surface_info info = { handle };

	DO(SURFACE_INFO, &info);
	return info;
}

int export_buffer(int fd, uint32_t handle)
{
	int dmabuf;

	igt_assert_eq(drmPrimeHandleToFD(fd, handle, DRM_CLOEXEC | DRM_RDWR, &dmabuf), 0);
	return dmabuf;
}

uint32_t import_buffer(int fd, int dmabuf)
{
	uint32_t handle;

	igt_assert_eq(drmPrimeFDToHandle(fd, dmabuf, &handle), 0);
	return handle;
}

uint32_t *map_fd(int fd, uint64_t offset, size_t size)
{
	void *address = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)offset);

	igt_assert(address != MAP_FAILED);
	igt_assert_f(map_count < sizeof(maps) / sizeof(maps[0]), "too many mappings\n");
	maps[map_count].address = address;
	maps[map_count++].size = size;
	return address;
}

uint32_t *map_surface(uint32_t handle)
{
	struct drm_msaa_mmap_offset where = { handle };

	DO(MMAP_OFFSET, &where);
	return map_fd(node, where.offset, surface_info(handle).size);
}

struct drm_msaa_resolve new_resolve(void)
{
	uint32_t source = new_surface(square(4)), *words = map_surface(source);

	words[surface_info(source).state_offset / 4] = DRM_MSAA_TILE_EXPANDED;
	words[3 * DRM_MSAA_TILE_SIZE * DRM_MSAA_TILE_SIZE] = 4 * RESOLVED;
	return (struct drm_msaa_resolve){
		.src_handle = source,
		.dst_handle = new_surface(square(1)),
		.width = SIDE,
		.height = SIDE,
		.syncs.stride = sizeof(struct drm_msaa_sync),
	};
}

void assert_unspoilt(struct drm_msaa_resolve *valid)
{
	const uint32_t *pixels = map_surface(valid->dst_handle);

	wait_for_buffer(valid->dst_handle);
	igt_assert_eq(*pixels, 0);
	DO(RESOLVE, valid);
	wait_for_buffer(valid->dst_handle);
	igt_assert_eq(*pixels, RESOLVED);
}

/* A surface of the greatest size, whose blocks are all the pool's first. */
static uint32_t new_vast_surface(uint32_t samples)
{
	struct drm_msaa_surface_desc desc = square(samples);
	uint32_t handle, *entries;

	desc.usage = DRM_MSAA_USAGE_POOLED;
	desc.width = desc.height = 16384;
	handle = new_surface(desc);
	entries = map_surface(handle);
	for (uint64_t i = surface_info(handle).size / sizeof(*entries); i--;)
		entries[i] = 1;
	unmap_all();
	return handle;
}

struct drm_msaa_resolve new_long_resolve(void)
{
	struct drm_msaa_resolve job = { .width = 16384, .height = 16384 };

	job.src_handle = new_vast_surface(4);
	job.dst_handle = new_vast_surface(1);
	job.src_pool = new_buffer(DRM_MSAA_BLOCK_BYTES);
	job.dst_pool = new_buffer(DRM_MSAA_BLOCK_BYTES);
	return job;
}
