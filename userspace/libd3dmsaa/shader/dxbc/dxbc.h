/* SPDX-License-Identifier: MIT */
/**
 * DOC: Shader Model 4 and 5
 *
 * dxbc_parse() checks a container, its declarations and the form of each
 * instruction, and keeps a copy. Compiling translates the instructions: branches
 * become lane masks, and subroutines are written out at each call.
 *
 * Functions return 0, -ENOMEM, -EINVAL, or -E2BIG past a limit, and log why.
 */
#ifndef SHADER_DXBC_DXBC_H
#define SHADER_DXBC_DXBC_H

#include "shader/ports.h"

#define DXBC_REGISTERS 32
#define DXBC_SCALARS (4 * DXBC_REGISTERS)
#define DXBC_CONSTANT_BUFFERS 14
#define DXBC_RESOURCES 128
#define DXBC_SAMPLERS 16
#define DXBC_MAX_DISTANCES 8

#define DXBC_MAX_BYTES (16 << 20)
/* Of plain and indexable ones together. */
#define DXBC_MAX_TEMPS 4096
#define DXBC_MAX_LABELS 1024
/*
 * This bounds the time to compile. An instruction counts at every call, again for each
 * loop or switch that it is in, and as several if it goes through many registers.
 */
#define DXBC_MAX_INSTRUCTIONS (1 << 18)

/* The banks after the constant buffers. */
#define DXBC_PATTERN_BANK DXBC_CONSTANT_BUFFERS
#define DXBC_IMMEDIATE_BANK (DXBC_PATTERN_BANK + 1)

/* The rasteriser's samples, as DXBC_PATTERN_BANK has them. */
struct dxbc_pattern {
	u32 samples;
	float positions[DRM_MSAA_MAX_SAMPLES][2];
};

/* A vertex program's inputs are named 4 * register + component, or these. */
#define DXBC_VERTEX_ID DXBC_SCALARS
#define DXBC_INSTANCE_ID (DXBC_SCALARS + 1)

/* A sampler's name. Loads have DXBC_SAMPLERS for their sampler. */
#define DXBC_READER(resource, sampler, compares) ((resource) | (sampler) << 7 | (compares) << 12)
#define DXBC_READER_RESOURCE(name) ((name) % DXBC_RESOURCES)
#define DXBC_READER_SAMPLER(name) ((name) >> 7 & 0x1f)
#define DXBC_READER_COMPARES(name) ((name) >> 12)

enum dxbc_stage {
	DXBC_PIXEL,
	DXBC_VERTEX,
};

enum dxbc_system {
	SYSTEM_NONE,
	SYSTEM_POSITION,
	SYSTEM_CLIP_DISTANCE,
	SYSTEM_CULL_DISTANCE,
	SYSTEM_TARGET_SLICE,
	SYSTEM_VIEWPORT,
	SYSTEM_VERTEX,
	SYSTEM_PRIMITIVE,
	SYSTEM_INSTANCE,
	SYSTEM_IS_FRONT,
	SYSTEM_SAMPLE,
};

struct dxbc_element {
	/* It points into the container. */
	const char *semantic;
	u32 index;
	/* An enum dxbc_system, or another number. */
	u32 system;
	/* It may be past the registers. */
	u32 reg;
	u8 mask;
};

struct dxbc_signature {
	u32 count;
	struct dxbc_element elements[DXBC_SCALARS];
};

/* A component of an input or output register. */
struct dxbc_port {
	bool declared;
	/* Its register may be chosen as the shader runs. */
	bool indexed;
	u8 system;
	u8 interpolation;
};

struct dxbc_resource {
	/* 0 if it is not declared. */
	u8 dimension;
	u16 stride;
};

struct dxbc_array {
	u16 first;
	u16 length;
};

struct dxbc_label {
	u32 number;
	/* The token after it. */
	u32 start;
};

struct dxbc {
	enum dxbc_stage stage;
	/* 0x40, 0x41 or 0x50. */
	u32 model;
	/* It was compiled for a level_9 profile. */
	bool level_9;
	struct dxbc_signature input_signature;
	struct dxbc_signature output_signature;

	struct dxbc_port inputs[DXBC_SCALARS];
	struct dxbc_port outputs[DXBC_SCALARS];
	struct dxbc_resource resources[DXBC_RESOURCES];
	/* A bit for each that is declared. */
	u32 constant_buffers;
	u32 samplers;
	struct constants immediates;
	u32 clip_distances;
	u32 cull_distances;
	bool writes_depth;
	bool writes_mask;
	bool tests_early;

	u32 temps;
	/* The indexable temporaries, and how many registers they have together. */
	struct dxbc_array *arrays;
	u32 array_count;
	u32 array_temps;
	struct dxbc_label *labels;
	u32 label_count;

	const u32 *tokens;
	u32 token_count;
	u32 container[];
};

int dxbc_parse(const void *bytes, size_t size, enum dxbc_stage stage, struct dxbc **result);
void dxbc_free(struct dxbc *shader);
/* The container need have nothing else. */
int dxbc_read_inputs(const void *bytes, size_t size, struct dxbc_signature *signature);
const struct dxbc_element *dxbc_find_element(const struct dxbc_signature *signature,
					     const char *semantic, u32 index);

/* Gives its @list as scalars of its own inputs. */
int dxbc_compile_pixel(const struct dxbc *shader, struct program **program,
		       struct pixel_ports *ports, struct varying_list *list);
/* Turns a pixel shader's @list into scalars of the vertex shader's outputs, or DXBC_SCALARS for 0.
 */
void dxbc_link(const struct dxbc *vertex, const struct dxbc *pixel, struct varying_list *list);
int dxbc_compile_vertex(const struct dxbc *shader, const struct varying_list *list,
			struct program **program);

#endif
