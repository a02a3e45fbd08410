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

#include "engine/layout.h"
#include "texel.h"
#include "util/compare.h"
#include "util/isa.h"

#define SAMPLER_MAX_ANISOTROPY 16
#define SAMPLE_MAX_LANES 256
#define CUBE_FACES 6

enum texture_shape {
	TEXTURE_2D,
	TEXTURE_CUBE,
	TEXTURE_3D,
	TEXTURE_1D,
	TEXTURE_BUFFER,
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

/*
 * The rows of a mip level. Its layers are an array's slices, cubes' faces or a volume's
 * depth. A buffer is one row.
 */
struct texel_grid {
	u8 *base;
	u64 layer_stride;
	/* A multiple of four. */
	u32 pitch;
	/* Width, height and layers. */
	u32 size[3];
	/* The first layer of a multisampled or pooled surface, which has no rows. Else zero. */
	struct msaa_image image;
};

/* A texture and the way to read it. Zero it first: equal ones are found by their bytes. */
struct sampler {
	const struct texel_grid *levels;
	/* With none, nothing is bound and every result is 0. */
	u32 level_count;
	enum texture_shape shape;
	struct texel_format format;
	/* NULL, or one for each sample. */
	const struct drm_msaa_position *positions;

	/* A cube ignores these. */
	enum address_mode address[3];
	struct color border;
	enum mip_filter mip_filter;
	float lod_bias;
	/* These count only with @limits_lod. */
	float min_lod;
	float max_lod;
	/*
	 * The resource's own least level of detail, counted from @levels. The levels that it
	 * leaves out read as out of range, and so do all if it is past the last.
	 */
	float resource_lod;
	/* 1 to SAMPLER_MAX_ANISOTROPY. */
	u32 anisotropy;
	/* With @shadow, each texel counts as 1 where the reference passes against its red. */
	enum compare compare;
	bool shadow;
	bool magnify_linear;
	bool minify_linear;
	bool limits_lod;
	/* SAMPLE_LAYER picks one of the layers, or of the cubes that they make. */
	bool layered;
	/* A filter crosses the edges of a cube's faces. Otherwise each is clamped. */
	bool seamless;
	/*
	 * Direct3D 11's rules where Direct3D 9 has others: the border and the reference become
	 * values of the format, and volumes are not filtered anisotropically.
	 */
	bool strict;
};

/*
 * Loads and gathers give UINT and SINT channels as integers, and so the fill of such a
 * format's absent channels. They give 32-bit floats bit for bit.
 */
enum sample_kind {
	/* Filters, with the derivatives of the quad. */
	SAMPLE_PLAIN,
	/* The same, with SAMPLE_DETAIL added to the level of detail. */
	SAMPLE_BIASED,
	/* SAMPLE_DETAIL is the level of detail. */
	SAMPLE_AT_LEVEL,
	/* The derivatives are at SAMPLE_DX and SAMPLE_DY. */
	SAMPLE_GRADIENTS,
	/*
	 * One channel of the four texels of a bilinear filter, counter-clockwise from the lower
	 * left. The integers at SAMPLE_DX and after it, of six bits, add to the offset.
	 */
	SAMPLE_GATHER,
	/* The level of detail, clamped and unclamped, then two zeros. */
	SAMPLE_FIND_LEVEL,
	/* One texel. All operands are integers, and SAMPLE_DETAIL is the level. */
	SAMPLE_LOAD,
	/* The same, but SAMPLE_DETAIL is the sample. No tile is expanded. */
	SAMPLE_LOAD_SAMPLE,
	/* As resinfo_uint, for the integer level SAMPLE_DETAIL. A buffer has its elements in x. */
	SAMPLE_SIZE,
	/* As sampleinfo_uint. */
	SAMPLE_COUNT,
	/* As samplepos, for the integer sample SAMPLE_DETAIL. */
	SAMPLE_POSITION,
};

/* What an instruction fixes. */
struct sample_mode {
	/* An enum sample_kind. */
	u8 kind;
	/* For SAMPLE_GATHER. */
	u8 channel;
	/* In texels. */
	s8 offset[3];
};

enum sample_operand {
	SAMPLE_X,
	SAMPLE_Y,
	SAMPLE_Z,
	SAMPLE_REFERENCE,
	SAMPLE_LAYER,
	SAMPLE_DETAIL,
	SAMPLE_DX,
	SAMPLE_DY = SAMPLE_DX + 3,
	SAMPLE_OPERANDS = SAMPLE_DY + 3,
};

/*
 * Arrays of 32-bit values, aligned and padded for vectors. Each four are a square of
 * pixels in reading order. A result may take the place of an operand.
 */
struct sample_request {
	/* Those that the kind and the sampler do not use are not read. Any value is safe. */
	const void *coordinates[SAMPLE_OPERANDS];
	void *results[MSAA_CHANNELS];
	/* 1 to SAMPLE_MAX_LANES. */
	u32 count;
	struct sample_mode mode;
};

/* Powers of two. */
#define MODERATE_LEAST (-60)
#define MODERATE_MOST 17

/* Whether all results are floats, and lie between those in size unless 0, infinite or NaN. */
static inline bool sample_is_moderate(const struct sampler *sampler, enum sample_kind kind)
{
	bool loads = kind == SAMPLE_LOAD || kind == SAMPLE_LOAD_SAMPLE;

	if (!loads && kind > SAMPLE_GRADIENTS)
		return false;
	for (u32 i = 0; i < 3; i++) {
		if (!loads && sampler->address[i] == ADDRESS_BORDER)
			return false;
	}
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &sampler->format.channel[i];
		bool unsigned_code = channel->number == MSAA_UNORM || channel->number == MSAA_SRGB;
		bool signed_code = channel->number == MSAA_SNORM || channel->number == MSAA_FLOAT;

		/* A filter's weights are at least 2^-38 in all, but signed texels may cancel. */
		if (channel->bits > 16 ||
		    (channel->bits && !unsigned_code && !(loads && signed_code)))
			return false;
	}
	return true;
}

typedef void sample_fn(const struct sampler *sampler, const struct sample_request *request);

sample_fn ISA_VARIANTS(sample_texture);

#endif
