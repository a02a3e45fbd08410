/* SPDX-License-Identifier: MIT */
/* What the files for OpenGL ES share. They act on the current context. */
#ifndef BENCH_GL_H
#define BENCH_GL_H

#include <GLES3/gl31.h>

#include "bench.h"

GLuint gl_use_program(const char *vertex_shader, const char *fragment_shader);

/* Sets all the state that the scene's look needs. free() releases it. */
struct gl_model *gl_model_create(const struct scene *scene);
void gl_model_draw(const struct gl_model *model);
/* Resolves a TONE_MAPPED scene into the framebuffer that is drawn to. */
void gl_model_tone_map(const struct gl_model *model);

#endif
