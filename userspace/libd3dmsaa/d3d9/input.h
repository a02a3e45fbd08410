/* SPDX-License-Identifier: MIT */
/* Connects a vertex program to the streams, and sees that it reads nothing outside them. */
#ifndef D3D9_INPUT_H
#define D3D9_INPUT_H

#include "declaration.h"
#include "raster/raster.h"

struct stream {
	/* NULL if nothing is bound. */
	const u8 *data;
	u64 bytes;
	u32 stride;
	UINT frequency;
};

struct vertex_source {
	const struct d3d9_declaration *declaration;
	/* NULL if none is bound, or the vertices are transformed already. */
	const struct sm1 *shader;
	/* How many an indexed draw has. */
	u32 instances;
	struct stream streams[D3D9_MAX_STREAMS];
	struct vertex_input inputs[PROGRAM_MAX_INPUTS];
};

/* @first_stream, unless it is NULL, stands in for what is bound to stream 0. */
HRESULT vertex_source_init(struct vertex_source *source, const struct d3d9_state *state,
			   const struct stream *first_stream);
/* An element in a stream that has no buffer counts as missing. */
void vertex_source_describe(const struct vertex_source *source, struct fixed_setting *setting);
/* Sets the inputs of @draw, which has its programs and instances, and reads no vertex after @last.
 */
HRESULT vertex_source_connect(struct vertex_source *source, struct draw *draw, u64 last);

#endif
