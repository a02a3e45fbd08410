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
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>
#include <xf86drm.h>

#include "nodes.h"
#include "util/log.h"
#include "util/shortage.h"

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

enum owner {
	OWNER_UNKNOWN,
	OWNER_OTHER,
	OWNER_MODULE
};

/* It goes by the device's number, since a container may give a node another name. */
static enum owner ask_sysfs(const char *path)
{
	char link[64], target[256] = "";
	struct stat node;
	int length;

	if (stat(path, &node))
		return OWNER_UNKNOWN;
	length = snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(node.st_rdev),
			  minor(node.st_rdev));
	if (access(link, F_OK))
		return OWNER_UNKNOWN;
	snprintf(link + length, sizeof(link) - length, "/device/driver");
	if (readlink(link, target, sizeof(target) - 1) < 0)
		return OWNER_OTHER;
	return strcmp(basename(target), DRIVER_NAME) ? OWNER_OTHER : OWNER_MODULE;
}

/* Returns 1 for a node of ours, 0 for any other, or -ENOMEM if that cannot be told. */
static int probe_node(const char *node, char *path)
{
	enum owner owner;
	int fd, error;
	bool ours;

	snprintf(path, BACKEND_PATH_SIZE, DRM_DIR_NAME "/%.16s", node);
	owner = ask_sysfs(path);
	/* Opening a GPU's node wakes it. */
	if (owner == OWNER_OTHER)
		return 0;
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd >= 0) {
		ours = node_is_ours(fd);
		close(fd);
		return ours;
	}

	error = errno;
	if (is_shortage(error))
		return refuse(-ENOMEM, "cannot open %s: %m", path);
	if (owner == OWNER_MODULE)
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
