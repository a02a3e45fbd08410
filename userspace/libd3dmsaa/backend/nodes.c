// SPDX-License-Identifier: MIT
/*
 * Finding the module's devices. drmGetDevices2() will not do: it takes platform
 * devices of one driver for the same device.
 */
#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <xf86drm.h>

#include "nodes.h"
#include "util/log.h"

#define DRIVER_NAME "drm_msaa"
#define DRIVER_MAJOR 1

/* Asks with an ioctl that every DRM driver has: a private one means something else to others. */
bool node_is_ours(int fd)
{
	char name[sizeof(DRIVER_NAME)] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };

	return !drmIoctl(fd, DRM_IOCTL_VERSION, &version) && version.name_len == sizeof(name) - 1 &&
	       !strcmp(name, DRIVER_NAME) && version.version_major == DRIVER_MAJOR;
}

static bool sysfs_says_ours(const char *node)
{
	char link[128], target[256];
	ssize_t length;

	snprintf(link, sizeof(link), "/sys/class/drm/%.16s/device/driver", node);
	length = readlink(link, target, sizeof(target) - 1);
	if (length < 0)
		return false;
	target[length] = '\0';
	return !strcmp(basename(target), DRIVER_NAME);
}

static bool is_shortage(int error)
{
	return error == ENOMEM || error == EMFILE || error == ENFILE;
}

/* Returns 1 for a node of ours, 0 for any other, or -ENOMEM if that cannot be told. */
static int probe_node(const char *node, char *path)
{
	int fd, error;
	bool ours;

	snprintf(path, BACKEND_PATH_SIZE, DRM_DIR_NAME "/%.16s", node);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd >= 0) {
		ours = node_is_ours(fd);
		close(fd);
		return ours;
	}

	error = errno;
	if (is_shortage(error))
		return refuse(-ENOMEM, "cannot open %s: %m", path);
	if (sysfs_says_ours(node))
		log_error(
			"cannot open %s: %s; it needs read and write access, which the 'render' group usually gives",
			path, strerror(error));
	return 0;
}

static int is_render_node(const struct dirent *entry)
{
	return !strncmp(entry->d_name, DRM_RENDER_MINOR_NAME, strlen(DRM_RENDER_MINOR_NAME));
}

int kernel_find_nodes(char paths[BACKEND_MAX_NODES][BACKEND_PATH_SIZE])
{
	struct dirent **entries = NULL;
	int entry_count = scandir(DRM_DIR_NAME, &entries, is_render_node, versionsort);
	int count = 0;

	if (entry_count < 0 && is_shortage(errno))
		return refuse(-ENOMEM, "cannot list " DRM_DIR_NAME ": %m");
	for (int i = 0; i < entry_count; i++) {
		if (count >= 0 && count < BACKEND_MAX_NODES) {
			int found = probe_node(entries[i]->d_name, paths[count]);

			count = found < 0 ? found : count + found;
		}
		free(entries[i]);
	}
	free(entries);
	return count;
}

void kernel_find_card(const char *node, char *path, size_t size)
{
	char pattern[128];
	glob_t found = {};

	snprintf(pattern, sizeof(pattern),
		 "/sys/class/drm/%.16s/device/drm/" DRM_PRIMARY_MINOR_NAME "*", basename(node));
	*path = '\0';
	if (!glob(pattern, 0, NULL, &found))
		snprintf(path, size, DRM_DIR_NAME "/%s", basename(found.gl_pathv[0]));
	globfree(&found);
}
