// SPDX-License-Identifier: MIT
/* Tells a Windows program by its header, whatever it is called. */
#include <endian.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "run.h"

/* From the PE format. */
#define HEADER_POINTER_OFFSET 0x3c
#define MACHINE_I386 0x014c
#define MACHINE_AMD64 0x8664
#define FILE_IS_DLL 0x2000

struct pe_header {
	char signature[4];
	uint16_t machine;
	uint8_t unused[16];
	uint16_t characteristics;
};

static bool read_at(int file, off_t offset, void *data, size_t size)
{
	return pread(file, data, size, offset) == (ssize_t)size;
}

/* Returns NULL for a program that can run. */
static const char *obstacle_in(int file)
{
	struct pe_header header;
	uint32_t offset;

	if (!read_at(file, HEADER_POINTER_OFFSET, &offset, sizeof(offset)) ||
	    !read_at(file, le32toh(offset), &header, sizeof(header)) ||
	    memcmp(header.signature, "PE\0", sizeof(header.signature)) != 0)
		return "is damaged, or a 16-bit program";
	if (le16toh(header.characteristics) & FILE_IS_DLL)
		return "is a DLL";
	if (le16toh(header.machine) == MACHINE_I386)
		return "is a 32-bit Windows program";
	return le16toh(header.machine) == MACHINE_AMD64 ? NULL : "is for another processor";
}

static bool is_regular(const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISREG(status.st_mode);
}

bool is_windows_program(const char *path)
{
	int file = is_regular(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	const char *obstacle = NULL;
	char magic[2];
	bool found;

	if (file < 0)
		return false;
	found = read_at(file, 0, magic, sizeof(magic)) && !memcmp(magic, "MZ", sizeof(magic));
	if (found)
		obstacle = obstacle_in(file);
	close(file);
	if (obstacle)
		errx(EXIT_CANNOT_RUN, "%s %s; of those for Windows, only 64-bit x86 programs run",
		     path, obstacle);
	return found;
}
