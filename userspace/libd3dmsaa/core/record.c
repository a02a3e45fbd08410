// SPDX-License-Identifier: MIT
#include "present/desktop.h"
#include "record.h"
#include "transfer.h"
#include "util/log.h"

static u64 bytes_of(const struct texture *texture)
{
	u64 bytes = 0;

	for (u32 i = 0; i < texture->desc.levels && texture->levels[i].storage; i++)
		bytes += texture->levels[i].storage->size;
	return bytes;
}

void record_creation(struct texture *texture, enum journal_role role, struct journal_mode mode)
{
	const struct drm_msaa_surface_desc *desc = &texture->desc.base;
	struct surface *surface = texture->levels;
	struct journal_entry *entry = journal_add((struct journal_fact){
		.kind = role == ROLE_TEXTURE && desc->samples == 1 ? JOURNAL_TEXTURE :
								     JOURNAL_TARGET,
		.use = role,
		.mode = { mode.flags, mode.format, desc->samples, mode.quality },
		.width = desc->width,
		.height = desc->height,
		.layers = desc->layers,
		.levels = texture->desc.levels,
		.bytes = bytes_of(texture),
	});

	if (desc->samples == 1 || !surface->storage)
		return;
	surface->record.entry = entry;
	if (surface->storage->shared_fd >= 0)
		record_sharing(surface);
}

static void leave_list(struct surface *surface)
{
	const struct surface_record *record = &surface->record;

	if (record->written && !record->read && !record->passed_by)
		LIST_REMOVE(surface, record.link);
}

void record_destruction(struct surface *surface)
{
	leave_list(surface);
	surface->record = (struct surface_record){};
}

void record_first_write(struct surface *surface)
{
	surface->record.written = true;
	if (surface->record.read)
		return;
	surface->record.entry->unread++;
	LIST_INSERT_HEAD(&surface->device->unread, surface, record.link);
}

static void pass_by_unread(struct device *device)
{
	for (struct surface *surface; (surface = LIST_FIRST(&device->unread));) {
		leave_list(surface);
		surface->record.passed_by = true;
		surface->record.entry->passed_by++;
	}
}

void record_sharing(struct surface *surface)
{
	struct surface_record *record = &surface->record;

	if (!record->entry || record->read)
		return;
	leave_list(surface);
	record->read = true;
	record->entry->read++;
	record->entry->unread -= record->written;
	record->entry->passed_by -= record->passed_by;
}

void record_followed_read(struct surface *surface, enum journal_reader reader)
{
	const struct journal_fact *made = &surface->record.entry->fact;

	record_sharing(surface);
	journal_add((struct journal_fact){ JOURNAL_RESOLVE, reader, made->mode, made->width,
					   made->height });
}

static int copy_frame(const struct region *front, u32 xrgb_format, u32 *pixels)
{
	const struct drm_msaa_surface_desc desc = {
		.format = xrgb_format,
		.samples = 1,
		.width = box_width(&front->box),
		.height = box_height(&front->box),
		.layers = 1,
	};
	const struct foreign_memory rows = {
		.map = (void *)pixels,
		.size = (u64)desc.width * desc.height * sizeof(*pixels),
		.pitch = desc.width * sizeof(*pixels),
		.dmabuf = -1,
	};
	struct surface copy;
	int ret;

	if ((u64)desc.width * desc.height > JOURNAL_FRAME_PIXELS) {
		log_caution("the frame is not kept, since it has more pixels than 8192x8192");
		return -E2BIG;
	}
	ret = surface_attach(&copy, front->surface->device, &desc, SURFACE_HOST_MEMORY, &rows);
	if (ret)
		return ret;
	ret = region_convert(&(struct region){ &copy, 0, { 0, 0, desc.width, desc.height } }, front,
			     NULL, FILTER_POINT);
	surface_fini(&copy);
	return ret;
}

/* An older frame must not pass for one that could not be kept. */
static void keep_frame(const struct surface *back, const struct region *front, u32 xrgb_format)
{
	u32 slot = the_journal->last_frame == 1;

	the_journal->frames[slot] = (struct journal_frame){ box_width(&front->box),
							    box_height(&front->box),
							    surface_layout(back)->desc.samples };
	the_journal->last_frame = copy_frame(front, xrgb_format, the_journal->pixels[slot]) ?
					  0 :
					  slot + 1;
}

void record_present(const struct surface *back, const struct region *front, u32 xrgb_format)
{
	journal_lock(&the_journal->frame_lock);
	if (!journal_has_last_present(the_journal) && !back->device->lost) {
		if (the_journal->keeps_frames)
			keep_frame(back, front, xrgb_format);
		pass_by_unread(back->device);
		the_journal->presents++;
	}
	pthread_mutex_unlock(&the_journal->frame_lock);
}

/* Other threads, and exit handlers, may still present meanwhile. */
void record_end_program(void)
{
	static atomic_bool is_ending;

	if (!atomic_exchange(&is_ending, true))
		desktop_end_program();
}
