/* SPDX-License-Identifier: MIT */
/* What the journal is told of surfaces and frames. */
#ifndef CORE_RECORD_H
#define CORE_RECORD_H

#include "texture.h"
#include "util/journal.h"

/* Needs the journal. From now on, a multisampled texture's use is followed. */
void record_creation(struct texture *texture, enum journal_role role, struct journal_mode mode);
/* Needs the journal too. Counts a Present of @back, which shows as @front in @xrgb_format. */
void record_present(const struct surface *back, const struct region *front, u32 xrgb_format);

void record_destruction(struct surface *surface);
void record_first_write(struct surface *surface);
void record_followed_read(struct surface *surface, enum journal_reader reader);
/* Someone else may resolve it. */
void record_sharing(struct surface *surface);

static inline void record_write(struct surface *surface)
{
	if (surface->record.entry && !surface->record.written)
		record_first_write(surface);
}

static inline void record_read(struct surface *surface, enum journal_reader reader)
{
	if (surface->record.entry)
		record_followed_read(surface, reader);
}

void record_end_program(void);

static inline void record_leave_present(const bool *outermost)
{
	if (the_journal && *outermost && journal_has_last_present(the_journal))
		record_end_program();
}

/*
 * Comes before a Present's API_CALL(). After the last frame that d3dmsaa-run wants, it
 * ends the program once the locks are released, since its exit handlers may need them.
 */
#define PRESENT_CALL()       \
	const bool outermost \
		__attribute__((__cleanup__(record_leave_present), __unused__)) = !log_call

#endif
