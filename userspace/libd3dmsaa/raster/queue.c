// SPDX-License-Identifier: MIT
#include <stdatomic.h>
#include <stdlib.h>

#include "queue.h"

#define BINS_ACROSS (MSAA_MAX_EXTENT / BIN_SIZE)
#define MAX_BINS (BINS_ACROSS * BINS_ACROSS)
#define MAX_TRIANGLES (1 << 17)
#define MAX_STATES 4096
/* One triangle can take a block in every bin. */
#define MAX_BLOCKS (2 * MAX_BINS)
#define BLOCK_ENTRIES 14
#define BINS_PER_THREAD 4

/* A piece of a bin's list. Block 0 is never used, so 0 stands for none. */
struct block {
	u32 next;
	u32 count;
	u32 triangles[BLOCK_ENTRIES];
};

struct bin {
	u32 first;
	u32 last;
};

/* About 24 MiB, of which only what a flush has needed is ever touched. */
struct raster {
	triangle_fn *draw_triangle;
	struct workers *workers;
	struct targets targets;
	_Atomic u64 samples_passed;

	u32 state_count;
	u32 triangle_count;
	u32 last_block;
	u32 used_bin_count;
	struct fragment_state states[MAX_STATES];
	struct triangle triangles[MAX_TRIANGLES];
	struct block blocks[MAX_BLOCKS + 1];
	struct bin bins[MAX_BINS];
	u32 used_bins[MAX_BINS];
};

/* In the order of msaa_isas. */
static triangle_fn *const triangle_functions[] = {
	draw_triangle_portable,
#ifdef __x86_64__
	draw_triangle_avx2,
	draw_triangle_avx512,
#endif
};

struct raster *raster_create(const struct msaa_isa *isa, struct workers *workers)
{
	struct raster *raster = calloc(1, sizeof(*raster));

	if (!raster)
		return NULL;
	raster->draw_triangle = triangle_functions[isa - msaa_isas];
	raster->workers = workers;
	return raster;
}

void raster_destroy(struct raster *raster)
{
	free(raster);
}

u64 raster_samples_passed(const struct raster *raster)
{
	return raster->samples_passed;
}

static void draw_bin(void *context, u32 item)
{
	struct raster *raster = context;
	u32 index = raster->used_bins[item];
	u32 x = index % BINS_ACROSS * BIN_SIZE, y = index / BINS_ACROSS * BIN_SIZE;
	const struct msaa_box box = { x, y, x + BIN_SIZE, y + BIN_SIZE };
	u64 passed = 0;

	for (u32 next = raster->bins[index].first; next; next = raster->blocks[next].next) {
		const struct block *block = &raster->blocks[next];

		for (u32 i = 0; i < block->count; i++) {
			const struct triangle *triangle = &raster->triangles[block->triangles[i]];

			passed += raster->draw_triangle(
				&raster->targets, &raster->states[triangle->state], triangle, &box);
		}
	}
	raster->bins[index] = (struct bin){};
	if (passed)
		raster->samples_passed += passed;
}

/* Keeps the latest state, as the first. */
void raster_flush(struct raster *raster)
{
	if (!raster->state_count)
		return;
	workers_run(raster->workers, draw_bin, raster, raster->used_bin_count, BINS_PER_THREAD);
	if (raster->state_count > 1)
		memcpy(raster->states, &raster->states[raster->state_count - 1],
		       sizeof(raster->states[0]));
	raster->state_count = 1;
	raster->triangle_count = 0;
	raster->last_block = 0;
	raster->used_bin_count = 0;
}

/* States that are equal in value but not in bytes only cost a slot. */
static bool same_bytes(const void *state, const void *other)
{
	return !memcmp(state, other, sizeof(struct fragment_state));
}

void queue_set_state(struct raster *raster, const struct targets *targets,
		     const struct fragment_state *state)
{
	if (memcmp(&raster->targets, targets, sizeof(*targets)) != 0 ||
	    raster->state_count == MAX_STATES)
		raster_flush(raster);
	raster->targets = *targets;
	if (!raster->state_count || !same_bytes(&raster->states[raster->state_count - 1], state))
		memcpy(&raster->states[raster->state_count++], state, sizeof(*state));
}

static void add_to_bin(struct raster *raster, u32 index, u32 triangle)
{
	struct bin *bin = &raster->bins[index];
	struct block *block = &raster->blocks[bin->last];

	if (!bin->last || block->count == BLOCK_ENTRIES) {
		u32 fresh = ++raster->last_block;

		if (bin->last) {
			block->next = fresh;
		} else {
			bin->first = fresh;
			raster->used_bins[raster->used_bin_count++] = index;
		}
		bin->last = fresh;
		block = &raster->blocks[fresh];
		block->next = 0;
		block->count = 0;
	}
	block->triangles[block->count++] = triangle;
}

/* Flushes if need be, and returns a triangle that is in the bins of @box already. */
static struct triangle *add_triangle(struct raster *raster, const struct msaa_box *box)
{
	const struct msaa_box bins = { box->left / BIN_SIZE, box->top / BIN_SIZE,
				       DIV_ROUND_UP(box->right, BIN_SIZE),
				       DIV_ROUND_UP(box->bottom, BIN_SIZE) };

	if (raster->triangle_count == MAX_TRIANGLES ||
	    raster->last_block + box_width(&bins) * box_height(&bins) > MAX_BLOCKS)
		raster_flush(raster);

	for (u32 row = bins.top; row < bins.bottom; row++) {
		for (u32 column = bins.left; column < bins.right; column++)
			add_to_bin(raster, row * BINS_ACROSS + column, raster->triangle_count);
	}
	return &raster->triangles[raster->triangle_count++];
}

/* A pixel's samples lie from half a pixel before its centre to just short of half after. */
static u32 first_pixel(s32 a, s32 b, s32 c)
{
	s32 lowest = min(min(a, b), c);

	return max((lowest + SUBPIXELS / 2) >> SUBPIXEL_BITS, 0);
}

static u32 end_pixel(s32 a, s32 b, s32 c)
{
	s32 highest = max(max(a, b), c);

	return max(((highest + SUBPIXELS / 2) >> SUBPIXEL_BITS) + 1, 0);
}

void queue_triangle(struct raster *raster, const struct screen_vertex *a,
		    const struct screen_vertex *b, const struct screen_vertex *c, enum cull cull)
{
	s64 area = (s64)(b->x - a->x) * (c->y - a->y) - (s64)(c->x - a->x) * (b->y - a->y);
	struct msaa_box box = { first_pixel(a->x, b->x, c->x), first_pixel(a->y, b->y, c->y),
				end_pixel(a->x, b->x, c->x), end_pixel(a->y, b->y, c->y) };
	struct triangle *triangle;

	box = box_intersect(&box, &raster->states[raster->state_count - 1].area);
	if (!area || cull == (area > 0 ? CULL_CLOCKWISE : CULL_COUNTERCLOCKWISE) ||
	    box_is_empty(&box))
		return;

	triangle = add_triangle(raster, &box);
	triangle->vertices[0] = *a;
	triangle->vertices[1 + (area < 0)] = *b;
	triangle->vertices[2 - (area < 0)] = *c;
	triangle->left = box.left;
	triangle->top = box.top;
	triangle->right = box.right;
	triangle->bottom = box.bottom;
	triangle->state = raster->state_count - 1;
	triangle->was_counterclockwise = area < 0;
}
