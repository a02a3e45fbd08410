// SPDX-License-Identifier: MIT
#include "draw.h"
#include "util/log.h"

/* No job starts without a flush, so the surface stays ours until the draw has happened. */
static int map_target(const struct region *target, bool written, struct msaa_image *image)
{
	if (!target->surface)
		return 0;
	target->surface->version += written;
	return surface_map(target->surface, target->layer, ACCESS_WRITE, image);
}

static bool is_shared(const struct surface *surface)
{
	return surface && surface->storage->shared_fd >= 0;
}

static int need_raster(struct device *device)
{
	if (backend_is_parents(device->backend))
		return device_result(device, parents_device());
	if (!device->raster)
		device->raster = raster_create(device->adapter->config.isa, device->workers);
	return device->raster ? 0 : out_of_memory();
}

int device_draw(struct device *device, const struct region *color, const struct region *depth,
		const struct fragment_state *state, struct draw *draw)
{
	struct targets targets = {};
	int ret = IN_TURN(map_target(color, state->channels, &targets.color),
			  map_target(depth, state->depth_write || state->stencil_test,
				     &targets.depth),
			  need_raster(device));

	if (ret)
		return ret;
	raster_draw(device->raster, &targets, state, draw);
	/* Others cannot make us flush. */
	if (is_shared(color->surface) || is_shared(depth->surface))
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
