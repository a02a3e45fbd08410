/* SPDX-License-Identifier: MIT */
/*
 * A folder that may hold other people's files. A file is ours if it has the checksum
 * that we noted for its name, and no other is ever replaced or removed.
 */
#ifndef TOOLS_RUN_FOLDER_H
#define TOOLS_RUN_FOLDER_H

#include <jansson.h>
#include <stdbool.h>

struct folder {
	const char *path;
	int descriptor;
	/* Names, each with its file's CRC-32. */
	json_t *files;
};

/* Makes and locks it. Exits unless it can be written. */
void folder_open(struct folder *folder, const char *path);
/* Takes the file as it is now for ours. */
void folder_adopt(struct folder *folder, const char *name);
/* Exits if a file that is not ours has the name. */
void folder_check_name(const struct folder *folder, const char *name);
/* Readers see the old file or the new one, whole. */
void folder_put(struct folder *folder, const char *name, const void *bytes, size_t size);
/* Removes all of our files but the one named @kept. */
void folder_clear(struct folder *folder, const char *kept);

/* Whether @name stays inside a folder. */
bool is_plain_name(const char *name);

#endif
