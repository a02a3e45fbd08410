/* SPDX-License-Identifier: MIT */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum format {
	UNORM8,
	SRGB8,
	HALF,
};

/* As Direct3D 9 takes it: in pixels, with centres at whole numbers. */
struct vertex {
	float x, y, z, rhw;
	uint32_t argb;
};

enum look {
	/* Scattered triangles with a colour at each corner. For the others, see model.h. */
	GOURAUD,
	/* A mesh that fills the frame, lit at its vertices, with a trilinear texture. */
	VERTEX_LIGHT,
	/* The same, lit in each pixel, with two textures. */
	PIXEL_LIGHT,
	/* That, but shaded in each sample. */
	SAMPLE_LIGHT,
	/* PIXEL_LIGHT, resolved by a shader that tone-maps each sample. */
	TONE_MAPPED,
	/* Small blended quads, one draw each. */
	SPRITES,
	/* Large quads at all depths, cut out by alpha-to-coverage. */
	FOLIAGE,
};

struct scene {
	int width, height, samples;
	enum format format;
	/* With 0, each sample gets a gradient of its own instead, which expands every tile. */
	int triangles;
	/* How far a corner may be from its triangle's centre, in each direction. */
	float reach;
	/* Whether clearing and drawing are timed, or only the resolve. */
	bool whole_frame;
	/* Unless it is 0, every word of sample n is this plus n, instead of what is drawn. */
	uint32_t bits;
	enum look look;
	/* For SPRITES: how many take turns. With no shader, it is fixed function. */
	int textures, shaders;
};

#define BACKGROUND 0xff203040

/* Three for each triangle, or for each sample. */
struct vertex *scene_vertices(const struct scene *scene, int *count);

static inline size_t scene_sample_bytes(const struct scene *scene)
{
	return scene->format == HALF ? 8 : 4;
}

/* One way to do a scene's work. Its functions exit on failure. */
struct runner {
	/* Does the timed part, to completion. */
	void (*run)(struct runner *runner);
	/* Gives the resolved pixels as RGBA, in the scene's format; NULL if there is no picture. */
	void (*read)(struct runner *runner, void *pixels);
	void (*destroy)(struct runner *runner);
	struct scene scene;
};

struct runner *direct3d_runner(const struct scene *scene, bool on_module);
struct runner *direct3d11_runner(const struct scene *scene);
struct runner *llvmpipe_runner(const struct scene *scene);
struct runner *stream_runner(const struct scene *scene, int threads);
const char *llvmpipe_version(void);

/* Starts this program anew, with @group as its argument. */
struct runner *process_runner(const char *group);

/*
 * Runs each in turn for some rounds, gives their median milliseconds, and destroys
 * them. Exits if two that have one scene disagree on its picture.
 */
void race(struct runner *const *runners, int count, double *medians);

static inline void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(EXIT_FAILURE, "calloc");
	return memory;
}

#endif
