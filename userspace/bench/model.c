// SPDX-License-Identifier: MIT
#include <math.h>
#include <string.h>

#include "model.h"
#include "random.h"

#define SPRITE_SIDE 32
#define LEAF_SIDE 160
/* With this, a texel is a little smaller than a pixel, and two levels are read. */
#define TEXELS_PER_PIXEL 1.2F
#define MARGIN 1.01F

static int picture_side(const struct scene *scene)
{
	if (scene->look == SPRITES)
		return SPRITE_SIDE;
	return scene->look == FOLIAGE || scene->width <= 256 ? 128 : 512;
}

/* @x and @y are within -1 to 1 in the frame. */
static struct model_vertex vertex_at(float x, float y, float depth, float u, float v)
{
	return (struct model_vertex){ { x * depth, y * depth, depth }, { 0, 0, -1 }, { u, v } };
}

static void add_quad(struct model *model, uint32_t first, uint32_t stride)
{
	const uint32_t corners[] = { 0, 1, stride, stride, 1, stride + 1 };

	for (int i = 0; i < 6; i++)
		model->indices[model->index_count++] = first + corners[i];
}

/* Rolling ground that leans away. */
static struct model_vertex ground_at(const struct scene *scene, float x, float y)
{
	float repeats = TEXELS_PER_PIXEL / 2 / (float)picture_side(scene);
	float depth = 2 + y / 2 + sinf(9 * x) * sinf(7 * y) / 16;
	struct model_vertex vertex = vertex_at(x, y, depth,
					       x * depth / 1.5F * repeats * (float)scene->width,
					       y * depth / 1.5F * repeats * (float)scene->height);
	float across = cosf(9 * x) * sinf(7 * y) / 2, up = sinf(9 * x) * cosf(7 * y) / 2;

	memcpy(vertex.normal, (float[]){ across, up, -sqrtf(1 - across * across - up * up) },
	       sizeof(vertex.normal));
	return vertex;
}

/* Its cells are in the ratio of 8 to 5. */
static void add_ground(struct model *model, const struct scene *scene)
{
	int columns = (int)lround(sqrt(scene->triangles * 0.8)),
	    rows = scene->triangles / 2 / columns;

	for (int row = 0; row <= rows; row++) {
		for (int column = 0; column <= columns; column++) {
			if (row < rows && column < columns)
				add_quad(model, model->vertex_count, columns + 1);
			model->vertices[model->vertex_count++] = ground_at(
				scene, MARGIN * (2.0F * (float)column / (float)columns - 1),
				MARGIN * (2.0F * (float)row / (float)rows - 1));
		}
	}
}

static void add_card(struct model *model, const struct scene *scene, uint64_t *seed)
{
	float side = scene->look == SPRITES ? SPRITE_SIDE : LEAF_SIDE;
	/* Between the samples, so that no rounding decides which are covered. */
	float left = floorf(random_between(seed, 0, (float)scene->width - side)) + 0.25F;
	float top = floorf(random_between(seed, 0, (float)scene->height - side)) + 0.25F;
	float depth = scene->look == SPRITES ? 2 : random_between(seed, 1.5F, 3);

	add_quad(model, model->vertex_count, 2);
	for (int corner = 0; corner < 4; corner++) {
		float u = corner & 1 ? 1 : 0, v = corner & 2 ? 1 : 0;

		model->vertices[model->vertex_count++] =
			vertex_at(2 * (left + u * side) / (float)scene->width - 1,
				  1 - 2 * (top + v * side) / (float)scene->height, depth, u, v);
	}
}

struct model model_of(const struct scene *scene)
{
	struct model model = {
		.vertices = allocate(sizeof(*model.vertices) * 2 * scene->triangles),
		.indices = allocate(sizeof(*model.indices) * 3 * scene->triangles),
	};
	uint64_t seed = 1;

	if (scene->look != SPRITES && scene->look != FOLIAGE) {
		add_ground(&model, scene);
		return model;
	}
	while (model.index_count < 3 * scene->triangles)
		add_card(&model, scene, &seed);
	return model;
}

void model_free(struct model *model)
{
	free(model->vertices);
	free(model->indices);
}

/* Smooth, so that renderers which choose levels a little differently still agree. */
static uint32_t texel_at(int x, int y, int side, int number, float hardness)
{
	const int periods[] = { 64, 128, 32 };
	float dx = 2 * ((float)x + 0.5F) / (float)side - 1,
	      dy = 2 * ((float)y + 0.5F) / (float)side - 1;
	float alpha = hardness ? fminf(fmaxf((0.9F - dx * dx - dy * dy) * hardness, 0), 1) : 1;
	uint32_t texel = (uint32_t)(alpha * 255) << 24;

	for (int i = 0; i < 3; i++) {
		int phase = ((i == 1 ? y : x + i * y / 2) + 7 * number) % periods[i];

		texel |= (uint32_t)(90 + 320 * abs(phase - periods[i] / 2) / periods[i]) << 8 * i;
	}
	return texel;
}

static uint32_t *halve(const uint32_t *level, size_t side)
{
	const uint8_t *from = (const uint8_t *)level;
	size_t pitch = 4 * side, half = side / 2;
	uint8_t *to = allocate(4 * half * half);

	for (size_t i = 0; i < 4 * half * half; i++) {
		const uint8_t *corner = from + i / (4 * half) * 2 * pitch + i / 4 % half * 8 +
					i % 4;

		to[i] = (corner[0] + corner[4] + corner[pitch] + corner[pitch + 4] + 2) / 4;
	}
	return (uint32_t *)to;
}

struct picture picture_of(const struct scene *scene, int number)
{
	float hardness = scene->look == SPRITES ? 1 : scene->look == FOLIAGE ? 40 : 0;
	int side = picture_side(scene);
	struct picture picture = { side, 1, { allocate(sizeof(uint32_t) * side * side) } };

	for (int i = 0; i < side * side; i++)
		picture.levels[0][i] = texel_at(i % side, i / side, side, number, hardness);
	for (; side > 1; side /= 2, picture.level_count++)
		picture.levels[picture.level_count] = halve(picture.levels[picture.level_count - 1],
							    side);
	return picture;
}

void picture_free(struct picture *picture)
{
	for (int i = 0; i < picture->level_count; i++)
		free(picture->levels[i]);
}

/* Depths of 1 to 5 are seen. OpenGL's first row is Direct3D's, as in llvmpipe.c. */
void find_projection(const struct scene *scene, enum api api, float rows[4][4])
{
	const float direct3d[4][4] = { { 1 }, { 0, 1 }, { 0, 0, 1.25F, -1.25F }, { 0, 0, 1 } };

	memcpy(rows, direct3d, sizeof(direct3d));
	if (api == DIRECT3D9) {
		rows[0][2] = -1.0F / (float)scene->width;
		rows[1][2] = 1.0F / (float)scene->height;
	} else if (api == OPENGL) {
		rows[1][1] = -1;
		rows[2][2] = 1.5F;
		rows[2][3] = -2.5F;
	}
}
