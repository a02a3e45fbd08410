/* SPDX-License-Identifier: MIT */
#ifndef D3D9_STATE_H
#define D3D9_STATE_H

#include "settings.h"

struct d3d9_device;

/* All that Reset returns to its defaults. It holds the objects that are bound. */
struct d3d9_state {
	struct d3d9_settings settings;
	/* Where the setters write instead, between BeginStateBlock and EndStateBlock. */
	struct d3d9_state_block *recording;
	/* The values' copy of the enabled lights is out of date. */
	bool lights_changed;

	struct d3d9_surface *targets[D3D9_MAX_TARGETS];
	struct d3d9_surface *depth;
	D3DCLIPSTATUS9 clip_status;
	bool software_vertices;
	bool in_scene;
};

/* Unbinds everything. */
void d3d9_state_release(struct d3d9_state *state);
/* For a released state. Binds the device's implicit surfaces. */
void d3d9_state_reset(struct d3d9_device *device);

/* The settings for a setter to change. */
struct d3d9_settings *d3d9_settings_to_change(struct d3d9_device *device);
/* @value is among the device's own values, and says where @data goes. @data may be NULL. */
HRESULT d3d9_set_value(struct d3d9_device *device, const void *value, const void *data,
		       size_t size);

#define d3d9_values_of(device) (&(device)->state.settings.values)
#define d3d9_set(device, member, pointer)                                \
	d3d9_set_value(device, &d3d9_values_of(device)->member, pointer, \
		       sizeof(d3d9_values_of(device)->member))

static inline const DWORD *d3d9_render_states(const struct d3d9_state *state)
{
	return state->settings.values.fixed.render;
}

/* Logs and returns -1 if there is no sampler with the application's @number. */
int d3d9_sampler_index(DWORD number);
/* What viewport and scissor leave. */
struct msaa_box d3d9_drawable_area(const struct d3d9_state *state);

#endif
