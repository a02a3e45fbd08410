// SPDX-License-Identifier: MIT
/* Frames as PNG files. */
#include <png.h>

#include "picture.h"
#include "run.h"
#include "util/journal_layout.h"

struct picture picture_create(u32 width, u32 height)
{
	return (struct picture){ width, height, allocate((size_t)width * height * 3) };
}

struct picture picture_copy(const struct picture *picture)
{
	struct picture copy = picture_create(picture->width, picture->height);

	memcpy(copy.pixels, picture->pixels, picture_area(picture) * sizeof(*copy.pixels));
	return copy;
}

void *picture_encode(const struct picture *picture, size_t *size)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB,
	};
	png_alloc_size_t room = PNG_IMAGE_PNG_SIZE_MAX(image);
	void *bytes = allocate(room);

	if (!png_image_write_to_memory(&image, bytes, &room, 0, picture->pixels, 0, NULL))
		errx(EXIT_CANNOT_RUN, "cannot make a PNG file: %s", image.message);
	*size = room;
	return bytes;
}

struct picture picture_read(const char *path)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	struct picture picture;

	if (!png_image_begin_read_from_file(&image, path))
		errx(EXIT_USAGE, "cannot read %s: %s", path, image.message);
	if ((u64)image.width * image.height > JOURNAL_FRAME_PIXELS)
		errx(EXIT_USAGE, "%s is larger than any frame", path);
	image.format = PNG_FORMAT_RGB;
	picture = picture_create(image.width, image.height);
	if (!png_image_finish_read(&image, NULL, picture.pixels, 0, NULL))
		errx(EXIT_USAGE, "cannot read %s: %s", path, image.message);
	return picture;
}
