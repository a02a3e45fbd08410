// SPDX-License-Identifier: MIT
#include <math.h>

#include "parts.h"

#define P(x, y, z) ((struct point){ (float)(x), (float)(y), (float)(z) })
#define BALL_STEPS 24

/* With no vertices, it only counts them. */
struct model {
	struct model_vertex *vertices;
	UINT count;
};

static const struct {
	struct point centre;
	float radius;
	int sprigs;
} crowns[] = {
	{ { -2.7F, 3.3F, -0.2F }, 1.5F, 110 },
	{ { 5.5F, 3.8F, 7 }, 2, 120 },
	{ { -6, 3.2F, 12 }, 2, 90 },
};

static struct point plus(struct point a, struct point b, float times)
{
	return P(a.x + b.x * times, a.y + b.y * times, a.z + b.z * times);
}

static float length(struct point a)
{
	return sqrtf(a.x * a.x + a.y * a.y + a.z * a.z);
}

static struct point on_ball(double around, double up)
{
	return P(cos(around) * cos(up), sin(up), sin(around) * cos(up));
}

/* The corners are in reading order. */
static void add_quad(struct model *model, const struct model_vertex corners[4])
{
	static const int order[] = { 0, 1, 2, 2, 1, 3 };

	for (int i = 0; model->vertices && i < 6; i++)
		model->vertices[model->count + i] = corners[order[i]];
	model->count += 6;
}

/* A face seen from its front. Its lower edge is @taper times as long as its upper one. */
static void add_tapered(struct model *model, struct point corner, struct point right,
			struct point down, float taper)
{
	struct point normal = P(right.y * down.z - right.z * down.y,
				right.z * down.x - right.x * down.z,
				right.x * down.y - right.y * down.x);
	struct model_vertex corners[4];

	for (int i = 0; i < 4; i++) {
		float across = 0.5F + (i % 2 ? 0.5F : -0.5F) * (i < 2 ? 1 : taper),
		      downward = i < 2 ? 0 : 1;

		corners[i] =
			(struct model_vertex){ plus(plus(corner, right, across), down, downward),
					       normal, across * length(right),
					       downward * length(down) };
	}
	add_quad(model, corners);
}

static void add_face(struct model *model, struct point corner, struct point right,
		     struct point down)
{
	add_tapered(model, corner, right, down, 1);
}

static void add_box(struct model *model, struct point low, struct point size)
{
	struct point high = plus(low, size, 1), down = P(0, -size.y, 0);

	add_face(model, P(low.x, high.y, low.z), P(size.x, 0, 0), down);
	add_face(model, P(high.x, high.y, low.z), P(0, 0, size.z), down);
	add_face(model, high, P(-size.x, 0, 0), down);
	add_face(model, P(low.x, high.y, high.z), P(0, 0, -size.z), down);
	add_face(model, P(low.x, high.y, high.z), P(size.x, 0, 0), P(0, 0, -size.z));
}

static void add_ball(struct model *model, struct point centre, float radius)
{
	for (int i = 0; i < 2 * BALL_STEPS * BALL_STEPS; i++) {
		struct model_vertex corners[4];

		for (int k = 0; k < 4; k++) {
			int column = i / BALL_STEPS + k % 2, row = i % BALL_STEPS + k / 2;
			struct point out = on_ball(column * M_PI / BALL_STEPS,
						   M_PI / 2 - row * M_PI / BALL_STEPS);

			corners[k] = (struct model_vertex){ plus(centre, out, radius), out, out.x,
							    out.y };
		}
		add_quad(model, corners);
	}
}

/* Cards at random angles. Their normals point out of the crown, so that it is lit as a whole. */
static void add_crown(struct model *model, struct point centre, float radius, int sprigs)
{
	for (int i = 0; i < sprigs; i++) {
		struct point out = on_ball(7 * chance(i, 1), 2.4 * chance(i, 2) - 0.9);
		struct point middle = plus(centre, out, radius * (0.35F + 0.55F * chance(i, 3)));
		double turn = 7 * chance(i, 4);
		struct point right = on_ball(turn, 0),
			     down = on_ball(turn + M_PI / 2, 0.5 + 2 * chance(i, 5));
		struct model_vertex corners[4];

		for (int k = 0; k < 4; k++) {
			float u = k % 2 ? 1 : 0, v = k < 2 ? 0 : 1, size = 0.8F * radius;

			corners[k] =
				(struct model_vertex){ plus(plus(middle, right, (u - 0.5F) * size),
							    down, (v - 0.5F) * size),
						       out, u, v };
		}
		add_quad(model, corners);
	}
}

static void add_lawn(struct model *model)
{
	for (int x = -60; x < 60; x += 6) {
		for (int z = 60; z > -60; z -= 6)
			add_face(model, P(x, 0, z), P(6, 0, 0), P(0, 0, -6));
	}
}

static void add_walls(struct model *model)
{
	add_box(model, P(-0.5, 0, 1), P(4, 2.4, 4));
	add_tapered(model, P(3.5, 2.4, 1), P(-4, 0, 0), P(0, 1.6, 0), 0);
	add_tapered(model, P(-0.5, 2.4, 5), P(4, 0, 0), P(0, 1.6, 0), 0);
	add_box(model, P(2.3, 2.8, 2.2), P(0.5, 1.6, 0.5));
}

static void add_fence_and_frames(struct model *model)
{
	for (int side = 0; side < 2; side++) {
		double left = side ? 1.2 : -9.2;

		for (int i = 0; i < 37; i++)
			add_box(model, P(left + 0.25 * i, 0, -2), P(0.09, 0.85, 0.03));
		add_box(model, P(left, 0.25, -1.97), P(9.1, 0.05, 0.03));
		add_box(model, P(left, 0.62, -1.97), P(9.1, 0.05, 0.03));
	}
	for (int i = 0; i < 3; i++) {
		add_box(model, P(1.8 + 0.55 * i, 0.9, 0.92), P(0.06, 1.06, 0.08));
		add_box(model, P(1.8, 0.9 + 0.5 * i, 0.92), P(1.16, 0.06, 0.08));
	}
}

static void add_material(struct model *model, enum material material)
{
	if (material == GRASS)
		add_lawn(model);
	if (material == PAVING)
		add_box(model, P(0, 0, -12), P(1.1, 0.02, 13));
	if (material == BRICK)
		add_walls(model);
	if (material == PAINT)
		add_fence_and_frames(model);
	if (material == TILES) {
		add_face(model, P(1.5, 4.05, 5.3), P(0, 0, -4.6), P(-2.3, -1.84, 0));
		add_face(model, P(1.5, 4.05, 0.7), P(0, 0, 4.6), P(2.3, -1.84, 0));
	}
	if (material == GLAZE) {
		add_ball(model, P(-0.8, 0.45, -3.4), 0.45F);
		add_box(model, P(1.8, 0.9, 0.97), P(1.16, 1.06, 0.03));
	}
	if (material == WOOD)
		add_box(model, P(0.1, 0, 0.94), P(0.9, 1.9, 0.06));
	for (size_t i = 0; i < ARRAYSIZE(crowns); i++) {
		struct point centre = crowns[i].centre;

		if (material == WOOD)
			add_box(model, P(centre.x - 0.12, 0, centre.z), P(0.24, centre.y, 0.24));
		if (material == LEAVES)
			add_crown(model, centre, crowns[i].radius, crowns[i].sprigs);
	}
}

IDirect3DVertexBuffer9 *create_model(IDirect3DDevice9 *device, enum material material,
				     UINT *triangles)
{
	struct model model = {};
	IDirect3DVertexBuffer9 *buffer;

	add_material(&model, material);
	*triangles = model.count / 3;
	CHECK(IDirect3DDevice9_CreateVertexBuffer(device, model.count * sizeof(*model.vertices),
						  D3DUSAGE_WRITEONLY, MODEL_FVF, D3DPOOL_MANAGED,
						  &buffer, NULL));
	CHECK(IDirect3DVertexBuffer9_Lock(buffer, 0, 0, (void **)&model.vertices, 0));
	model.count = 0;
	add_material(&model, material);
	CHECK(IDirect3DVertexBuffer9_Unlock(buffer));
	return buffer;
}
