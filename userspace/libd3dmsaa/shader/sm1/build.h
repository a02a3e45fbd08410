/* SPDX-License-Identifier: MIT */
/* A shader as one stage of the pipeline. Errors are as sm1_parse()'s. */
#ifndef SHADER_SM1_BUILD_H
#define SHADER_SM1_BUILD_H

#include "shader/fixed/build.h"
#include "sm1.h"

/* Translates and compiles it once, so that its faults show at its creation. */
int sm1_try(const struct sm1 *shader);

/* Gives the outputs' half of @ports, and how many there are. */
int sm1_build_pixel(struct ir *ir, const struct sm1 *shader, const struct fixed_key *key,
		    struct pixel_ports *ports, ir_value *outputs, u32 *count);
/* @pixel may be NULL. */
int sm1_build_vertex(struct ir *ir, const struct sm1 *shader, const struct sm1 *pixel,
		     struct vertex_results *results);
/* For vertices that pass the vertex stage by: the varyings that only @pixel has a name for. */
void sm1_pass_elements(struct ir *ir, const struct sm1 *pixel, struct vertex_results *results);

#endif
