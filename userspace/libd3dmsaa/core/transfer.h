/* SPDX-License-Identifier: MIT */
/* Clears, copies and resolves. The regions are not empty and belong to one device. */
#ifndef CORE_TRANSFER_H
#define CORE_TRANSFER_H

#include "raster/image.h"
#include "raster/stretch.h"
#include "surface.h"

int region_fill(const struct region *region, const struct pixel *value, const struct pixel *mask);
int region_read(const struct region *region, u32 sample, void *data, size_t pitch);
int region_write(const struct region *region, u32 sample, const void *data, size_t pitch);

/* Copies bits between regions of one size, sample count and size of sample. They may overlap. */
int region_copy(const struct region *dst, const struct region *src);
/* The same for all slices of two surfaces. */
int surface_copy(struct surface *dst, struct surface *src);
/* @format is as in the ioctl. The regions have one size, and only a movable is in the host. */
int region_resolve(const struct region *dst, const struct region *src, u32 format);
/*
 * Copies between any two surfaces, scaling and converting as needed. Samples
 * stay distinct if count and size agree; otherwise the source is resolved first.
 */
int region_stretch(const struct region *dst, const struct region *src, enum filter filter);
/* The same with no resolve. @texels, unless it is NULL, says what the source's bits mean. */
int region_convert(const struct region *dst, const struct region *src,
		   const struct texel_format *texels, enum filter filter);

#endif
