// SPDX-License-Identifier: MIT
#include "igt_msaa_noise.h"

IGT_TEST_DESCRIPTION("Pooled surfaces, which Direct3D calls tiled resources.");

#define BLOCK_WORDS (DRM_MSAA_BLOCK_BYTES / 4)
#define TILE DRM_MSAA_TILE_SIZE

static void invalid(void)
{
	struct drm_msaa_surface_desc pooled = square(1);
	struct drm_msaa_resolve valid = new_resolve();

	pooled.usage = DRM_MSAA_USAGE_POOLED;
	REFUSES(ENOENT, RESOLVE, valid, bad.dst_handle = new_surface(pooled),
		bad.dst_pool = NO_SUCH_HANDLE);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_handle = new_surface(pooled), bad.width = 8,
		bad.dst_x = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_pool = bad.dst_handle = new_surface(pooled));
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_handle = new_surface(pooled),
		bad.dst_pool = bad.src_handle);
	REFUSES(EINVAL, RESOLVE, valid, bad.src_handle = new_surface(pooled),
		bad.src_pool = bad.dst_handle);
	assert_unspoilt(&valid);
}

static uint32_t *map_pool(uint32_t handle, uint32_t blocks)
{
	struct drm_msaa_mmap_offset where = { handle };

	DO(MMAP_OFFSET, &where);
	return map_fd(node, where.offset, blocks * DRM_MSAA_BLOCK_BYTES);
}

/* At 4x, Direct3D gives 32-bit pixels blocks of 64 by 64. */
static void blocks_are_read_by_their_entries(void)
{
	const uint32_t entries[] = { 2, 0, 1, 3, UINT32_MAX };
	struct drm_msaa_surface_desc desc = { BGRA, DRM_MSAA_USAGE_POOLED, 4, 0, 5 * 64, 64, 1 };
	struct drm_msaa_resolve job = { new_surface(desc), .width = desc.width, .height = 64 };
	uint32_t seed = 1, *pool, *pixels;

	job.src_pool = new_buffer(2 * DRM_MSAA_BLOCK_BYTES);
	pool = map_pool(job.src_pool, 2);
	for (int i = 0; i < 2 * BLOCK_WORDS; i++)
		pool[i] = next_random(&seed);
	memcpy(map_surface(job.src_handle), entries, sizeof(entries));
	desc.usage = 0;
	desc.samples = 1;
	job.dst_handle = new_surface(desc);
	pixels = memset(map_surface(job.dst_handle), 0xff, desc.width * 64 * 4);

	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);
	for (uint32_t i = 0; i < desc.width * 64; i++) {
		uint32_t x = i % desc.width, y = i / desc.width, block = entries[x / 64] - 1;
		uint32_t tile = (y / TILE * 4 + x % 64 / TILE) * 4 * TILE * TILE;

		igt_assert_eq_u32(
			pixels[i],
			block < 2 ? tile_mean(pool + block * BLOCK_WORDS + tile, 4, x, y) : 0);
	}
}

static void unmapped_writes_are_dropped(void)
{
	struct drm_msaa_surface_desc desc = square(1);
	struct drm_msaa_resolve job = new_resolve();
	uint32_t *entry, *pool;

	desc.usage = DRM_MSAA_USAGE_POOLED;
	job.dst_handle = new_surface(desc);
	job.dst_pool = new_buffer(2 * DRM_MSAA_BLOCK_BYTES - 4096);
	entry = map_surface(job.dst_handle);
	pool = map_pool(job.dst_pool, 1);

	/* The second block is not whole, so it does not exist. */
	for (int i = 0; i < 3; i++) {
		*entry = (uint32_t[]){ 0, 2, 1 }[i];
		DO(RESOLVE, &job);
		wait_for_buffer(job.dst_pool);
		igt_assert_eq_u32(*pool, *entry == 1 ? RESOLVED : 0);
	}
}

igt_main
{
	igt_describe("Bad pools and misaligned rectangles are refused.");
	igt_subtest("invalid")
		with_device(invalid);

	igt_describe("Blocks come from the pool, and unmapped ones read as zero.");
	igt_subtest("read")
		with_device(blocks_are_read_by_their_entries);

	igt_describe("Writes to unmapped blocks are dropped.");
	igt_subtest("write")
		with_device(unmapped_writes_are_dropped);
}
