/* SPDX-License-Identifier: MIT */
/* Shaders and input layouts. */
#ifndef D3D11_DRAW_OBJECTS_H
#define D3D11_DRAW_OBJECTS_H

#include "d3d11/device.h"
#include "raster/raster.h"
#include "shader/dxbc/dxbc.h"

#define D3D11_VERTEX_PROGRAMS 16

/* A vertex shader is compiled for the values that a pixel shader wants. */
struct vertex_program {
	struct program *program;
	struct varying_list varyings;
	/* The latest pixel shader that it was found to suit. */
	u64 pixel_serial;
};

struct d3d11_vertex_shader {
	struct com_object object;
	struct dxbc *code;
	/* The one that was used last comes first. */
	struct vertex_program *programs[D3D11_VERTEX_PROGRAMS];
};

struct d3d11_pixel_shader {
	struct com_object object;
	struct dxbc *code;
	struct program *program;
	struct pixel_ports ports;
	struct varying_list varyings;
	/* Unlike its address, no later shader has it. */
	u64 serial;
};

/* What a register of the vertex shader gets. */
struct layout_element {
	/* Its size is 0 if there is none. */
	struct texel_format format;
	u32 slot;
	u32 offset;
	enum input_rate rate;
	u32 instances;
};

struct d3d11_layout {
	struct com_object object;
	struct layout_element registers[DXBC_REGISTERS];
};

/* These log why they return NULL. */
struct com_object *d3d11_vertex_shader_cast(const struct d3d11_device *device, void *iface);
struct com_object *d3d11_pixel_shader_cast(const struct d3d11_device *device, void *iface);
struct com_object *d3d11_layout_cast(const struct d3d11_device *device, void *iface);

/* @pixel may be NULL. The program lasts until the next call. */
int d3d11_link(struct d3d11_vertex_shader *vertex, const struct d3d11_pixel_shader *pixel,
	       const struct program **program);

#endif
