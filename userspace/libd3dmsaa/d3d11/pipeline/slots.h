/* SPDX-License-Identifier: MIT */
/* What the setters and getters share. A setter checks everything before it changes anything. */
#ifndef D3D11_PIPELINE_SLOTS_H
#define D3D11_PIPELINE_SLOTS_H

#include "d3d11/buffer.h"
#include "d3d11/context.h"
#include "d3d11/view.h"

/* These log why they return false. */
static inline bool d3d11_check_slots(UINT first, UINT count, UINT slots, const void *array)
{
	if (first > slots || count > slots - first)
		return refuse(false, "%u slots from %u on are not among the %u", count, first,
			      slots);
	if (count && !array)
		return refuse(false, "the array is NULL");
	return true;
}

/* NULL can be bound too. */
static inline bool d3d11_can_bind_buffer(const struct d3d11_device *device, void *iface,
					 UINT binding)
{
	const struct d3d11_buffer *buffer = iface ? d3d11_buffer_cast(device, iface) : NULL;

	if (buffer && !(buffer->desc.BindFlags & binding))
		return refuse(false, "the buffer lacks the bind flag %#x", binding);
	return buffer || !iface;
}

static inline bool d3d11_can_bind_object(const struct d3d11_device *device, void *iface,
					 enum d3d11_object_kind kind)
{
	return !iface || d3d11_state_object_cast(device, iface, kind);
}

/* For getters: element @index of those from @first on, or zero past the end of @array. */
#define d3d11_slot(array, first, index)                                            \
	((u64)(first) + (index) < ARRAY_SIZE(array) ? (array)[(first) + (index)] : \
						      (__typeof__((array)[0])){ 0 })

/* For slots of a kind of object that cannot be created, which are always empty. */
bool d3d11_check_all_null(const void *objects, UINT count, const char *kind);

/* Whether a draw can write what the shader resource @view reads. */
bool d3d11_is_output(const struct d3d11_state *state, const struct d3d11_view *view);
/* For the input assembler: gives @buffer, or NULL and a line in the log if it is a target. */
struct d3d11_buffer *d3d11_unless_output(const struct d3d11_state *state, void *buffer);

#endif
