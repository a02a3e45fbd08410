// SPDX-License-Identifier: MIT
#include "draw.h"
#include "record.h"
#include "util/log.h"

/* No job starts without a flush, so the surface stays ours until the draw has happened. */
static int map_target(const struct attachment *attachment, bool written, struct target *target)
{
	struct surface *surface = attachment->surface;

	if (!surface)
		return 0;
	surface->version += written;
	if (written)
		record_write(surface);
	target->format = attachment->format ?: surface_layout(surface)->format;
	return surface_map(surface, attachment->layer, ACCESS_WRITE, &target->image);
}

static bool is_shared(const struct attachment *attachment)
{
	return attachment->surface && attachment->surface->storage->shared_fd >= 0;
}

static int need_raster(struct device *device)
{
	if (backend_is_parents(device->backend))
		return device_result(device, parents_device());
	if (!device->raster)
		device->raster = raster_create(device->adapter->config.isa, device->workers);
	return device->raster ? 0 : out_of_memory();
}

/* Of all its instances together. Windows would time a longer draw out. */
#define MAX_DRAW_VERTICES (1 << 28)

int device_draw(struct device *device, const struct attachments *attachments,
		const struct fragment_state *state, struct draw *draw)
{
	bool shared = is_shared(&attachments->depth);
	struct targets targets;
	int ret;

	if ((u64)draw->vertices * draw->instances > MAX_DRAW_VERTICES) {
		device_hang(device, "a draw has more than 2^28 vertices");
		return 0;
	}
	memset(&targets, 0, sizeof(targets));
	ret = map_target(&attachments->depth, state->depth_write || state->stencil_write_mask,
			 &targets.depth);
	for (u32 i = 0; i < MAX_TARGETS && !ret; i++) {
		ret = map_target(&attachments->colors[i], state->colors[i].channels,
				 &targets.colors[i]);
		shared |= is_shared(&attachments->colors[i]);
	}
	ret = IN_TURN(ret, need_raster(device), raster_draw(device->raster, &targets, state, draw));
	if (ret)
		return ret;
	/* Others cannot make us flush. */
	if (shared || raster_has_hung(device->raster))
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
