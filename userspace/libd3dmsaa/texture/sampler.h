/* SPDX-License-Identifier: MIT */
/**
 * DOC: The sampler
 *
 * As in Direct3D 11's specification, a position is snapped to 1/256 of a texel
 * and the level of detail to 1/256 of a level. Texels are filtered as whole
 * numbers, which for eight bits is exact, and scaled once at the end.
 *
 * Every coordinate is safe: NaN counts as 0, and so does an infinity that wraps.
 */
#ifndef TEXTURE_SAMPLER_H
#define TEXTURE_SAMPLER_H

#include "texel.h"
#include "util/compare.h"
#include "util/isa.h"

#define SAMPLER_MAX_ANISOTROPY 16
#define CUBE_FACES 6

enum texture_shape {
	TEXTURE_2D,
	TEXTURE_CUBE,
	TEXTURE_3D,
};

enum address_mode {
	ADDRESS_WRAP,
	ADDRESS_MIRROR,
	ADDRESS_CLAMP,
	ADDRESS_BORDER,
	ADDRESS_MIRROR_ONCE,
};

enum mip_filter {
	MIP_NONE,
	MIP_POINT,
	MIP_LINEAR,
};

/* The rows of a mip level. Its layers are a cube's faces or a volume's slices. */
struct texel_grid {
	u8 *base;
	u64 layer_stride;
	/* A multiple of four. */
	u32 pitch;
	/* Width, height and layers. */
	u32 size[3];
};

/* A texture and the way to read it. Zero it first: equal ones are found by their bytes. */
struct sampler {
	const struct texel_grid *levels;
	u32 level_count;
	enum texture_shape shape;
	struct texel_format format;

	/* A cube's faces are each clamped, whatever this says. */
	enum address_mode address[3];
	struct color border;
	enum mip_filter mip_filter;
	float lod_bias;
	/* 1 to SAMPLER_MAX_ANISOTROPY. */
	u32 anisotropy;
	/* With @shadow, each texel counts as 1 where the reference passes against its red. */
	enum compare compare;
	bool shadow;
	bool magnify_linear;
	bool minify_linear;
};

/*
 * Arrays of floats, aligned and padded for vectors. Each four are a square of
 * pixels in reading order. A result may take the place of a coordinate.
 */
struct sample_request {
	/* Three coordinates and the reference. Those that the sampler does not use are ignored. */
	const void *coordinates[4];
	void *results[MSAA_CHANNELS];
	u32 count;
};

typedef void sample_fn(const struct sampler *sampler, const struct sample_request *request);

sample_fn ISA_VARIANTS(sample_texture);

#endif
