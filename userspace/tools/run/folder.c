// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "folder.h"
#include "run.h"

bool is_plain_name(const char *name)
{
	return *name && *name != '.' && !strchr(name, '/');
}

/* Returns -1 for a link, and for anything else that is no plain file. */
static json_int_t checksum_of(const struct folder *folder, const char *name)
{
	int file = openat(folder->descriptor, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	unsigned char block[65536];
	struct stat status;
	ssize_t size = -1;
	uLong crc = 0;

	if (file < 0)
		return -1;
	if (!fstat(file, &status) && S_ISREG(status.st_mode)) {
		while ((size = read(file, block, sizeof(block))) > 0)
			crc = crc32(crc, block, size);
	}
	close(file);
	return size ? -1 : (json_int_t)crc;
}

static bool is_ours(const struct folder *folder, const char *name)
{
	const json_t *noted = json_object_get(folder->files, name);

	return is_plain_name(name) && json_is_integer(noted) && json_integer_value(noted) >= 0 &&
	       json_integer_value(noted) == checksum_of(folder, name);
}

/* Returns the new file's name, to be freed; or NULL with errno set. */
static char *write_temporary(const struct folder *folder, const void *bytes, size_t size)
{
	char *name = format(".d3dmsaa-run-%08x", arc4random());
	int file = openat(folder->descriptor, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	FILE *stream = file < 0 ? NULL : fdopen(file, "w");
	bool written = stream && fwrite(bytes, 1, size, stream) == size;
	int error;

	if (stream && !fclose(stream) && written)
		return name;
	error = errno;
	if (file >= 0)
		unlinkat(folder->descriptor, name, 0);
	free(name);
	errno = error;
	return NULL;
}

void folder_open(struct folder *folder, const char *path)
{
	char *probe;

	*folder = (struct folder){ path, make_folder(path, 0777), json_object() };
	probe = folder->descriptor < 0 ? NULL : write_temporary(folder, "\n", 1);
	if (!probe)
		err(EXIT_USAGE, "cannot write a report to %s", path);
	unlinkat(folder->descriptor, probe, 0);
	free(probe);
	/* Some file systems have no locks. */
	if (flock(folder->descriptor, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		errx(EXIT_USAGE, "another run is writing its report to %s", path);
}

void folder_adopt(struct folder *folder, const char *name)
{
	json_object_set_new(folder->files, name, json_integer(checksum_of(folder, name)));
}

void folder_check_name(const struct folder *folder, const char *name)
{
	struct stat status;

	if (!fstatat(folder->descriptor, name, &status, AT_SYMLINK_NOFOLLOW) &&
	    !is_ours(folder, name))
		errx(EXIT_USAGE,
		     "%s/%s is not as this tool left it, and would be overwritten; move it, or name another folder",
		     folder->path, name);
}

void folder_put(struct folder *folder, const char *name, const void *bytes, size_t size)
{
	char *temporary;

	folder_check_name(folder, name);
	temporary = write_temporary(folder, bytes, size);
	if (!temporary || renameat(folder->descriptor, temporary, folder->descriptor, name))
		err(EXIT_CANNOT_RUN, "cannot write %s/%s", folder->path, name);
	json_object_set_new(folder->files, name, json_integer((json_int_t)crc32_z(0, bytes, size)));
	free(temporary);
}

void folder_clear(struct folder *folder, const char *kept)
{
	const char *name;
	json_t *checksum;
	void *next;

	json_object_foreach_safe(folder->files, next, name, checksum) {
		if (!strcmp(name, kept))
			continue;
		if (is_ours(folder, name))
			unlinkat(folder->descriptor, name, 0);
		json_object_del(folder->files, name);
	}
}
