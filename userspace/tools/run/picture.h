/* SPDX-License-Identifier: MIT */
#ifndef TOOLS_RUN_PICTURE_H
#define TOOLS_RUN_PICTURE_H

#include "engine/env.h"

struct picture {
	u32 width, height;
	/* Red, green and blue, in rows with no gaps. NULL if there is no picture. To be freed. */
	u8 (*pixels)[3];
};

struct picture picture_create(u32 width, u32 height);
struct picture picture_copy(const struct picture *picture);
/* Returns a PNG file's bytes, to be freed. */
void *picture_encode(const struct picture *picture, size_t *size);
/* Exits, naming @path, unless it is a PNG file of a size that a frame can have. */
struct picture picture_read(const char *path);

static inline size_t picture_area(const struct picture *picture)
{
	return (size_t)picture->width * picture->height;
}

static inline bool picture_same_size(const struct picture *a, const struct picture *b)
{
	return a->width == b->width && a->height == b->height;
}

#endif
