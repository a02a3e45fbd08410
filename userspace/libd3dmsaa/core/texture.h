/* SPDX-License-Identifier: MIT */
/*
 * A chain of mip levels, each a surface whose slices are a cube's faces or a
 * volume's depth. Levels that only this process touches share one allocation.
 */
#ifndef CORE_TEXTURE_H
#define CORE_TEXTURE_H

#include "surface.h"
#include "texture/codec.h"

enum texture_memory {
	/* The application's own. */
	TEXTURE_IN_HOST,
	/* In the host too, but counted against the device's budget. */
	TEXTURE_CHARGED,
	/* The backend's surfaces, which jobs can reach. */
	TEXTURE_IN_BACKEND,
	/* These two have one level. */
	TEXTURE_SHARED,
	TEXTURE_IMPORTED,
	/* The levels have a pattern and no storage. */
	TEXTURE_NOWHERE,
};

struct texture_desc {
	/* Level 0, with its size in texels. Its format is that of a block, if there is a codec. */
	struct drm_msaa_surface_desc base;
	enum texture_shape shape;
	u32 levels;
	const struct codec *codec;
	enum texture_memory memory;
	/* For TEXTURE_IMPORTED. It stays the caller's. */
	int fd;
	/* The levels after the first are made from it, and are never the backend's. */
	bool generated;
	/* Each slice is followed by as many bytes again that nothing reads. */
	bool slack;
};

struct texture {
	struct device *device;
	struct texture_desc desc;
	/* Where each level is. The sizes are in texels. */
	struct texel_grid *grids;
	u8 *host_memory;
	u64 charge;
	/* While it is not 0, the application can write at any time. */
	u32 locks;
	/* Level 0's version plus one when the others were made from it. */
	u64 generated_from;
	/*
	 * What is sampled when the levels themselves cannot be; made on first use. Each
	 * of its levels has the version of the one that it was made from, plus one.
	 */
	struct texture *copy;
	struct surface levels[];
};

/* Returns -ENOENT if the descriptor is of another surface than the one described. */
int texture_create(struct device *device, const struct texture_desc *desc, struct texture **result);
void texture_destroy(struct texture *texture);

/* How many levels lead down to one texel. */
u32 texture_full_levels(const struct texture_desc *desc);
/* Width, height and slices. */
u32 texture_extent(const struct texture_desc *desc, u32 level, u32 axis);
/* The blocks that a box of texels touches. */
struct msaa_box texture_blocks(const struct texture_desc *desc, const struct msaa_box *texels);

/* Whether texels can change with no call of ours. */
static inline bool texture_is_exposed(const struct texture *texture)
{
	const struct storage *storage = texture->levels[0].storage;

	return texture->locks || (storage && storage->shared_fd >= 0);
}

/* Makes the generated levels, unless they are up to date. */
int texture_generate(struct texture *texture, const struct texel_format *texels, bool mean);
/*
 * Gives a texture whose grids have these texels, decoded, until the next flush.
 * @is_target says that draws go into this one meanwhile.
 */
int texture_read(struct texture *texture, bool is_target, struct texture **readable);

#endif
