/* SPDX-License-Identifier: MIT */
/* Windows' rectangles and handles, in the core's terms. */
#ifndef COM_CONVERT_H
#define COM_CONVERT_H

#include <windows.h>

#include "core/surface.h"
#include "util/log.h"

/* The part of @bounds that @rect covers, which may be none. */
static inline struct msaa_box clip_rect(const RECT *rect, const struct msaa_box *bounds)
{
	struct msaa_box box = { max(rect->left, 0), max(rect->top, 0), max(rect->right, 0),
				max(rect->bottom, 0) };

	return box_intersect(&box, bounds);
}

/* Narrows @box to @rect, unless that is NULL. Logs and returns false if it does not fit. */
static inline bool narrow_box(struct msaa_box *box, const RECT *rect)
{
	struct msaa_box part;

	if (!rect)
		return true;
	part = (struct msaa_box){ rect->left, rect->top, rect->right, rect->bottom };
	if (box_is_empty(&part) || !box_contains(box, &part))
		return refuse(false, "the rectangle (%d,%d)-(%d,%d) is empty or leaves the surface",
			      rect->left, rect->top, rect->right, rect->bottom);
	*box = part;
	return true;
}

/* A shared handle is a descriptor that its surface owns. */
static inline HANDLE shared_handle_of(const struct surface *surface)
{
	return (HANDLE)(intptr_t)surface->storage->shared_fd;
}

static inline int shared_handle_fd(HANDLE handle)
{
	return handle && (uintptr_t)handle <= INT32_MAX ? (int)(intptr_t)handle : -1;
}

#endif
