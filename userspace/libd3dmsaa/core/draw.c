// SPDX-License-Identifier: MIT
#include "draw.h"
#include "util/log.h"

/* No job starts without a flush, so the surface stays ours until the draw has happened. */
static int map_target(struct surface *surface, struct msaa_image *image)
{
	return surface ? surface_map(surface, 0, ACCESS_WRITE, image) : 0;
}

static bool is_shared(const struct surface *surface)
{
	return surface && surface->storage->shared_fd >= 0;
}

int device_draw(struct device *device, struct surface *color, struct surface *depth,
		const struct fragment_state *state, const struct draw *draw)
{
	struct targets targets = {};
	int ret = map_target(color, &targets.color) ?: map_target(depth, &targets.depth);

	if (ret)
		return ret;
	if (!device->raster)
		device->raster = raster_create(device->adapter->config.isa, device->workers);
	if (!device->raster)
		return out_of_memory();

	raster_draw(device->raster, &targets, state, draw);
	/* Others cannot make us flush. */
	if (is_shared(color) || is_shared(depth))
		device_flush(device);
	return 0;
}

u64 device_samples_passed(struct device *device)
{
	device_flush(device);
	return device->raster ? raster_samples_passed(device->raster) : 0;
}
