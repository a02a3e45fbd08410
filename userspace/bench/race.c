// SPDX-License-Identifier: MIT
/* Timing, and comparing pictures. */
#include <math.h>
#include <string.h>
#include <time.h>

#include "bench.h"
#include "engine/softfloat.h"
#include "texture/pixel.h"

#define ROUNDS 21
#define MAX_RUNNERS 8

/* Rasterisers round colour and depth differently, and depth decides whole samples. */
#define TOLERANCE (2.5 / 255)
#define MAX_DIFFERING_SHARE 0.001
/* llvmpipe filters in eight bits, and its alpha-to-coverage has other thresholds. */
#define TEXTURED_TOLERANCE (4.5 / 255)
#define FOLIAGE_DIFFERING_SHARE 0.03

static double milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_doubles(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static double channel(const struct scene *scene, const void *pixels, size_t index)
{
	if (scene->format == HALF)
		return float_from_bits(
			msaa_float_convert(((const uint16_t *)pixels)[index], 16, 32));
	return ((const uint8_t *)pixels)[index] / 255.0;
}

static void compare_pictures(struct runner *a, struct runner *b)
{
	const struct scene *scene = &a->scene;
	size_t pixels = (size_t)scene->width * scene->height, differing = 0;
	void *first = allocate(pixels * scene_sample_bytes(scene));
	void *second = allocate(pixels * scene_sample_bytes(scene));
	double tolerance = scene->look == GOURAUD ? TOLERANCE : TEXTURED_TOLERANCE;
	double share = scene->look == FOLIAGE ? FOLIAGE_DIFFERING_SHARE : MAX_DIFFERING_SHARE;

	a->read(a, first);
	b->read(b, second);
	for (size_t i = 0; i < 4 * pixels; i++)
		differing += !(fabs(channel(scene, first, i) - channel(scene, second, i)) <=
			       tolerance);
	if ((double)differing > share * 4 * (double)pixels)
		errx(EXIT_FAILURE, "the pictures differ in %zu of %zu values", differing,
		     4 * pixels);
	free(first);
	free(second);
}

static bool same_picture(const struct runner *a, const struct runner *b)
{
	return a->read && b->read && a->scene.height == b->scene.height &&
	       a->scene.triangles == b->scene.triangles && a->scene.bits == b->scene.bits &&
	       a->scene.textures == b->scene.textures && a->scene.shaders == b->scene.shaders;
}

void race(struct runner *const *runners, int count, double *medians)
{
	double times[MAX_RUNNERS][ROUNDS];

	/* Round -1 faults the pages in, and has llvmpipe compile its code. */
	for (int round = -1; round < ROUNDS; round++) {
		for (int i = 0; i < count; i++) {
			double start = milliseconds();

			runners[i]->run(runners[i]);
			times[i][round < 0 ? 0 : round] = milliseconds() - start;
		}
	}
	for (int i = count - 1; i >= 0; i--) {
		qsort(times[i], ROUNDS, sizeof(double), compare_doubles);
		medians[i] = times[i][ROUNDS / 2];
		if (i && same_picture(runners[0], runners[i]))
			compare_pictures(runners[0], runners[i]);
		runners[i]->destroy(runners[i]);
	}
}
