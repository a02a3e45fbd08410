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

static int need_raster(struct device *device)
{
	if (!device->raster)
		device->raster = raster_create(device->adapter->config.isa, device->workers);
	return device->raster ? 0 : out_of_memory();
}

int device_draw(struct device *device, struct surface *color, struct surface *depth,
		const struct fragment_state *state, struct draw *draw)
{
	struct targets targets = {};
	int ret = IN_TURN(map_target(color, &targets.color), map_target(depth, &targets.depth),
			  need_raster(device));

	if (ret)
		return ret;
	raster_draw(device->raster, &targets, state, draw);
	/* Others cannot make us flush. */
	if (is_shared(color) || is_shared(depth))
		device_flush(device);
	return 0;
}

int device_shade_vertices(struct device *device, struct draw *draw, vertex_sink_fn *sink,
			  void *context)
{
	int ret = need_raster(device);

	if (!ret)
		raster_shade_vertices(device->raster, draw, sink, context);
	return ret;
}

u64 device_samples_passed(struct device *device)
{
	device_flush(device);
	return device->raster ? raster_samples_passed(device->raster) : 0;
}
