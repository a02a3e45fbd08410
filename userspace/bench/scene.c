// SPDX-License-Identifier: MIT
#include <math.h>

#include "bench.h"
#include "random.h"

/* On a grid that every rasteriser keeps, so that all cover the same samples. */
static float snap(float value)
{
	return roundf(value * 16) / 16 + 1.0f / 64;
}

static void scatter(const struct scene *scene, struct vertex *corners, uint64_t *seed)
{
	float x = random_between(seed, 0, (float)scene->width);
	float y = random_between(seed, 0, (float)scene->height);
	float z = random_between(seed, 0.1f, 0.9f);

	for (int i = 0; i < 3; i++) {
		corners[i].x = snap(x + random_between(seed, -scene->reach, scene->reach));
		corners[i].y = snap(y + random_between(seed, -scene->reach, scene->reach));
		corners[i].z = z + random_between(seed, -0.05f, 0.05f);
	}
}

static void cover(const struct scene *scene, struct vertex *corners)
{
	corners[0] = (struct vertex){ -2, -2 };
	corners[1] = (struct vertex){ 2 * (float)scene->width + 2, -2 };
	corners[2] = (struct vertex){ -2, 2 * (float)scene->height + 2 };
}

struct vertex *scene_vertices(const struct scene *scene, int *count)
{
	struct vertex *vertices;
	uint64_t seed = 1;

	*count = 3 * (scene->triangles ?: scene->samples);
	vertices = allocate(*count * sizeof(*vertices));
	for (int i = 0; i < *count; i++) {
		if (i % 3 == 0 && scene->triangles)
			scatter(scene, &vertices[i], &seed);
		else if (i % 3 == 0)
			cover(scene, &vertices[i]);
		vertices[i].rhw = 1;
		vertices[i].argb = random_next(&seed) | 0xff000000;
	}
	return vertices;
}
