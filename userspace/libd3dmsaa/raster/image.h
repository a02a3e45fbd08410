/* SPDX-License-Identifier: MIT */
/* Moving the values of a rectangle in and out of an image of any layout. */
#ifndef RASTER_IMAGE_H
#define RASTER_IMAGE_H

#include "texture/pixel.h"
#include "util/box.h"

#define ALL_SAMPLES (~0U)

void image_read(const struct msaa_image *image, const struct msaa_box *box, u32 sample, u8 *dst,
		size_t pitch);
/* @sample may be ALL_SAMPLES. */
void image_write(const struct msaa_image *image, const struct msaa_box *box, u32 sample,
		 const u8 *src, size_t pitch);
/* Sets the bits of @mask in every sample to those of @value. */
void image_fill(const struct msaa_image *image, const struct msaa_box *box,
		const struct pixel *value, const struct pixel *mask);
/* The images differ, but have the same sample count and size of sample. */
void image_copy(const struct msaa_image *dst, const struct msaa_box *to,
		const struct msaa_image *src, const struct msaa_box *from);

#endif
