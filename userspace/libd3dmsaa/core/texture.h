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
	/* Charged, until a job or an export needs it to be in the backend. */
	TEXTURE_MOVABLE,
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
	/* Rows in the host are aligned as the backend's are, and not just to four bytes. */
	bool aligned;
};

struct texture {
	struct device *device;
	struct texture_desc desc;
	/* Where each level is, unless it has been rotated. */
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
	 * Its own copy is the next one, for another codec.
	 */
	struct texture *copy;
	/* That of the levels' pool when the copies were made. */
	u64 pool_version;
	/* In a copy. */
	const struct codec *decoded_by;
	struct surface levels[];
};

/* Returns -ENOENT if the descriptor is of another surface than the one described. */
int texture_create(struct device *device, const struct texture_desc *desc, struct texture **result);
/* Makes a texture of whatever surface @fd stands for. */
int texture_import(struct device *device, int fd, struct texture **result);
void texture_destroy(struct texture *texture);

/* How many levels lead down to one texel. */
u32 texture_full_levels(const struct texture_desc *desc);
/* Width, height and slices. */
u32 texture_extent(const struct texture_desc *desc, u32 level, u32 axis);
/* The blocks that a box of texels touches. */
struct msaa_box texture_blocks(const struct texture_desc *desc, const struct msaa_box *texels);

/* Where a level is now, from @layer on. The sizes are in texels. */
struct texel_grid texture_grid(const struct texture *texture, u32 level, u32 layer);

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
/* The same for blocks that mean what @codec says. */
int texture_read_as(struct texture *texture, const struct codec *codec, bool is_target,
		    struct texture **readable);

#endif
