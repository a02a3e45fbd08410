/* SPDX-License-Identifier: MIT */
/* Surfaces of random samples, and what the UAPI says they resolve to. For BGRA. */
#ifndef IGT_MSAA_NOISE_H
#define IGT_MSAA_NOISE_H

#include "igt_msaa.h"

struct noise {
	struct drm_msaa_surface_info info;
	uint8_t *bytes;
};

/* Its tiles are in all three states. */
struct noise new_noise(struct drm_msaa_surface_desc desc, uint32_t seed);
uint32_t noise_mean(const struct noise *noise, uint32_t layer, uint32_t x, uint32_t y);

/* The mean at a pixel of an expanded @tile. */
uint32_t tile_mean(const uint32_t *tile, uint32_t samples, uint32_t x, uint32_t y);

#endif
