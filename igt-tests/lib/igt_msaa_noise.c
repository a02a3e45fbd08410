// SPDX-License-Identifier: MIT
#include "igt_msaa_noise.h"

#define TILE DRM_MSAA_TILE_SIZE

static uint32_t *record_at(const struct noise *noise, uint32_t layer, uint32_t x, uint32_t y)
{
	const struct drm_msaa_surface_info *info = &noise->info;
	uint64_t index = y / TILE * ((info->desc.width + TILE - 1) / TILE) + x / TILE;

	return (void *)(noise->bytes + layer * info->layer_stride + info->state_offset +
			index * info->state_stride);
}

struct noise new_noise(struct drm_msaa_surface_desc desc, uint32_t seed)
{
	uint32_t handle = new_surface(desc), *words = map_surface(handle);
	struct noise noise = { surface_info(handle), (uint8_t *)words };

	for (uint64_t i = 0; i < noise.info.size / sizeof(*words); i++)
		words[i] = next_random(&seed);
	for (uint32_t layer = 0; layer < desc.layers; layer++) {
		for (uint32_t y = 0; y < desc.height; y += TILE) {
			for (uint32_t x = 0; x < desc.width; x += TILE)
				*record_at(&noise, layer, x, y) = (x / TILE + y / TILE) % 3;
		}
	}
	return noise;
}

uint32_t tile_mean(const uint32_t *tile, uint32_t samples, uint32_t x, uint32_t y)
{
	uint32_t mean = 0;

	igt_assert(samples);
	for (int shift = 0; shift < 32; shift += 8) {
		uint32_t sum = 0;

		for (uint32_t i = 0; i < samples; i++)
			sum += tile[(i * TILE + y % TILE) * TILE + x % TILE] >> shift & 0xff;
		mean |= (2 * sum + samples) / (2 * samples) << shift;
	}
	return mean;
}

uint32_t noise_mean(const struct noise *noise, uint32_t layer, uint32_t x, uint32_t y)
{
	const struct drm_msaa_surface_info *info = &noise->info;
	const uint32_t *record = record_at(noise, layer, x, y);
	const uint32_t *row =
		(void *)(noise->bytes + layer * info->layer_stride + y / TILE * info->pitch);
	uint32_t samples = info->desc.samples;

	if (record[0] == DRM_MSAA_TILE_CLEARED)
		return record[1];
	return tile_mean(row + x / TILE * samples * TILE * TILE,
			 record[0] == DRM_MSAA_TILE_EQUAL ? 1 : samples, x, y);
}
