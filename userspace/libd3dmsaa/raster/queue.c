// SPDX-License-Identifier: MIT
#include <stdatomic.h>
#include <stdlib.h>

#include "bias.h"
#include "queue.h"

#define BINS_ACROSS (MSAA_MAX_EXTENT / BIN_SIZE)
#define MAX_BINS (BINS_ACROSS * BINS_ACROSS)
#define TRIANGLE_MEMORY (16 << 20)
#define STATE_MEMORY (8 << 20)
/* One triangle can take a block in every bin. */
#define MAX_BLOCKS (2 * MAX_BINS)
#define BINS_PER_THREAD 4
/* The triangles outgrow the cache, so their memory is fetched this many bytes early. */
#define WRITE_AHEAD 2048

typedef float value_group
	__attribute__((__vector_size__(VALUE_GROUP * sizeof(float)), __aligned__(4)));

struct bin {
	u32 first;
	u32 last;
};

/* About 33 MiB, of which only what a flush has needed is ever touched. */
struct queue {
	draw_bin_fn *draw_bin;
	struct workers *workers;
	struct machine *machines;
	struct targets targets;
	_Atomic u64 samples_passed;
	atomic_uint claimed_bins;

	/* The latest, which outlasts a flush. */
	const struct pixel_state *state;
	u32 primitive;
	const float *leading;
	u32 state_bytes;
	u32 triangle_bytes;
	u32 last_block;
	u32 used_bin_count;
	/* Some triangle does. */
	bool tests_depth;
	u8 states[STATE_MEMORY] __aligned(8);
	u8 triangles[TRIANGLE_MEMORY + 2 * WRITE_AHEAD];
	struct block blocks[MAX_BLOCKS + 1];
	struct bin bins[MAX_BINS];
	u32 used_bins[MAX_BINS];
};

struct queue *queue_create(const struct msaa_isa *isa, struct workers *workers,
			   struct machine *machines)
{
	struct queue *queue = calloc(1, sizeof(*queue));

	if (!queue)
		return NULL;
	queue->draw_bin = ISA_VARIANT(draw_bin, isa);
	queue->workers = workers;
	queue->machines = machines;
	return queue;
}

u64 queue_samples_passed(const struct queue *queue)
{
	return queue->samples_passed;
}

static struct msaa_box box_of_bin(u32 index)
{
	u32 x = index % BINS_ACROSS * BIN_SIZE, y = index / BINS_ACROSS * BIN_SIZE;

	return (struct msaa_box){ x, y, x + BIN_SIZE, y + BIN_SIZE };
}

/* @item and the @next that the thread will draw, if any, are places among the used bins. */
static void draw_bin(struct queue *queue, u32 item, u32 next, u32 thread)
{
	u32 index = queue->used_bins[item];
	struct bin_work work = {
		.targets = &queue->targets,
		.blocks = queue->blocks,
		.triangles = queue->triangles,
		.first_block = queue->bins[index].first,
		.box = box_of_bin(index),
		.machine = &queue->machines[thread],
	};
	u64 passed;

	if (next < queue->used_bin_count) {
		const struct msaa_box box = box_of_bin(queue->used_bins[next]);

		lookahead_add(&work.ahead, &queue->targets.colors[0].image, box);
		if (queue->tests_depth)
			lookahead_add(&work.ahead, &queue->targets.depth.image, box);
	}
	passed = queue->draw_bin(&work);
	queue->bins[index] = (struct bin){};
	if (passed)
		queue->samples_passed += passed;
}

static u32 claim_bin(struct queue *queue)
{
	return atomic_fetch_add_explicit(&queue->claimed_bins, 1, memory_order_relaxed);
}

/* A thread claims its next bin early, so as to fetch it; but not while others may run out. */
static void draw_bins(void *context, u32 share, u32 thread)
{
	struct queue *queue = context;
	u32 count = queue->used_bin_count, reserve = 2 * workers_thread_count(queue->workers);

	for (u32 item = claim_bin(queue); item < count;) {
		bool early = item + reserve < count;
		u32 next = early ? claim_bin(queue) : count;

		draw_bin(queue, item, next, thread);
		item = early ? next : claim_bin(queue);
	}
}

void queue_flush(struct queue *queue)
{
	if (!queue->triangle_bytes)
		return;
	queue->claimed_bins = 0;
	workers_run(queue->workers, draw_bins, queue,
		    min(DIV_ROUND_UP(queue->used_bin_count, BINS_PER_THREAD),
			workers_thread_count(queue->workers)),
		    1);
	queue->triangle_bytes = 0;
	queue->last_block = 0;
	queue->used_bin_count = 0;
	queue->tests_depth = false;
}

static size_t sampler_bytes(const struct shader *shader)
{
	return shader->program->sampler_count * sizeof(struct sampler);
}

static size_t uniform_bytes(const struct shader *shader)
{
	return shader->program->uniform_count * sizeof(u32);
}

static size_t bank_bytes(const struct shader *shader, u32 bank)
{
	return shader->program->indexed_banks & BIT(bank) ?
		       shader->banks[bank].count * sizeof(u32) :
		       0;
}

static u32 bank_count(const struct shader *shader)
{
	return fls64(shader->program->indexed_banks);
}

static size_t state_bytes(const struct shader *shader)
{
	size_t size = sizeof(struct pixel_state) + sampler_bytes(shader) +
		      ALIGN(uniform_bytes(shader), 8);

	for (u32 i = 0; i < bank_count(shader); i++)
		size += sizeof(struct constants) + ALIGN(bank_bytes(shader, i), 8);
	return size;
}

/* What is equal in value but not in bytes only costs room. */
static bool same_bytes(const void *a, const void *b, size_t size)
{
	return !size || !memcmp(a, b, size);
}

/* Of one program. */
static bool same_banks(const struct shader *a, const struct shader *b)
{
	for (u32 i = 0; i < bank_count(a); i++) {
		if (bank_bytes(a, i) != bank_bytes(b, i) ||
		    !same_bytes(a->banks[i].words, b->banks[i].words, bank_bytes(a, i)))
			return false;
	}
	return true;
}

static bool same_state(const struct pixel_state *a, const struct pixel_state *b)
{
	return a->shader.program == b->shader.program && a->ports == b->ports &&
	       a->smooth_line == b->smooth_line && a->outlines == b->outlines &&
	       same_bytes(&a->fragment, &b->fragment, sizeof(a->fragment)) &&
	       same_bytes(a->shader.samplers, b->shader.samplers, sampler_bytes(&a->shader)) &&
	       same_bytes(a->shader.uniforms, b->shader.uniforms, uniform_bytes(&a->shader)) &&
	       same_banks(&a->shader, &b->shader);
}

static void *store(struct queue *queue, const void *data, size_t size)
{
	void *copy = queue->states + queue->state_bytes;

	queue->state_bytes += ALIGN(size, 8);
	return size ? memcpy(copy, data, size) : copy;
}

static const struct constants *store_banks(struct queue *queue, const struct shader *shader)
{
	struct constants *banks = store(queue, shader->banks, bank_count(shader) * sizeof(*banks));

	for (u32 i = 0; i < bank_count(shader); i++)
		banks[i].words = store(queue, banks[i].words, bank_bytes(shader, i));
	return banks;
}

void queue_set_primitive(struct queue *queue, u32 number, const float *leading)
{
	queue->primitive = number;
	queue->leading = leading;
}

void queue_set_state(struct queue *queue, const struct targets *targets,
		     const struct pixel_state *state)
{
	const struct shader *shader = &state->shader;
	struct pixel_state *copy;

	if (!same_bytes(&queue->targets, targets, sizeof(*targets)) ||
	    queue->state_bytes + state_bytes(shader) > STATE_MEMORY)
		queue_flush(queue);
	memcpy(&queue->targets, targets, sizeof(*targets));
	if (!queue->triangle_bytes)
		queue->state_bytes = 0;
	else if (same_state(queue->state, state))
		return;

	copy = store(queue, state, sizeof(*state));
	copy->shader = (struct shader){ shader->program };
	copy->shader.samplers = store(queue, shader->samplers, sampler_bytes(shader));
	copy->shader.uniforms = store(queue, shader->uniforms, uniform_bytes(shader));
	copy->shader.banks = store_banks(queue, shader);
	queue->state = copy;
}

static void add_to_bin(struct queue *queue, u32 index, u32 triangle)
{
	struct bin *bin = &queue->bins[index];
	struct block *block = &queue->blocks[bin->last];

	if (!bin->last || block->count == BLOCK_ENTRIES) {
		u32 fresh = ++queue->last_block;

		if (bin->last) {
			block->next = fresh;
		} else {
			bin->first = fresh;
			queue->used_bins[queue->used_bin_count++] = index;
		}
		bin->last = fresh;
		block = &queue->blocks[fresh];
		block->next = 0;
		block->count = 0;
	}
	block->triangles[block->count++] = triangle;
}

/* Flushes if need be, and returns a triangle that is in the bins of @box already. */
static struct triangle *add_triangle(struct queue *queue, const struct msaa_box *box)
{
	const struct msaa_box bins = { box->left / BIN_SIZE, box->top / BIN_SIZE,
				       DIV_ROUND_UP(box->right, BIN_SIZE),
				       DIV_ROUND_UP(box->bottom, BIN_SIZE) };
	size_t size = sizeof(struct triangle) +
		      sizeof(float[3]) * triangle_value_stride(queue->state);

	if (queue->triangle_bytes + size > TRIANGLE_MEMORY ||
	    queue->last_block + box_width(&bins) * box_height(&bins) > MAX_BLOCKS)
		queue_flush(queue);

	for (u32 row = bins.top; row < bins.bottom; row++) {
		for (u32 column = bins.left; column < bins.right; column++)
			add_to_bin(queue, row * BINS_ACROSS + column, queue->triangle_bytes);
	}
	queue->tests_depth |= queue->state->fragment.depth_test;
	queue->triangle_bytes += size;
	for (size_t i = 0; i < size; i += MSAA_CACHE_LINE)
		__builtin_prefetch(queue->triangles + queue->triangle_bytes + WRITE_AHEAD + i, 1);
	return (struct triangle *)(queue->triangles + queue->triangle_bytes - size);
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

static void store_vertices(struct triangle *triangle, const struct screen_vertex *a,
			   const struct screen_vertex *b, const struct screen_vertex *c)
{
	size_t groups = triangle_value_stride(triangle->state) / VALUE_GROUP;
	value_group *values = (value_group *)triangle->values;

	triangle->vertices[0] = a->at;
	triangle->vertices[1] = b->at;
	triangle->vertices[2] = c->at;
	for (size_t i = 0; i < groups; i++) {
		value_group base = ((const value_group *)a->values)[i];

		values[i] = base;
		values[groups + i] = ((const value_group *)b->values)[i] - base;
		values[2 * groups + i] = ((const value_group *)c->values)[i] - base;
	}
}

/* Their bits pass as they are, since they may be integers. */
static void store_flat_values(struct triangle *triangle, const float *leading)
{
	size_t stride = triangle_value_stride(triangle->state);

	for (u32 i = 0; i < triangle->state->ports->flat_values; i++) {
		memcpy(&triangle->values[i], &leading[i], sizeof(*leading));
		triangle->values[stride + i] = triangle->values[2 * stride + i] = 0;
	}
}

bool queue_is_counterclockwise(const struct queue *queue, s64 area)
{
	return area ? area < 0 : !queue->state->fragment.front_is_counterclockwise;
}

float queue_depth_bias(const struct queue *queue, const struct screen_vertex triangle[3])
{
	const struct screen_position v[] = { triangle[0].at, triangle[1].at, triangle[2].at };
	double z1 = (double)v[1].z - v[0].z, z2 = (double)v[2].z - v[0].z;
	double across = z1 * (v[2].y - v[0].y) - z2 * (v[1].y - v[0].y);
	double down = z2 * (v[1].x - v[0].x) - z1 * (v[2].x - v[0].x);
	/* Edge on, it is as steep as the least area makes it. */
	double area = fmax(fabs((double)signed_area(&v[0], &v[1], &v[2])), 1);

	return depth_bias(&queue->state->fragment, queue->targets.depth.format, v,
			  (float)(fmax(fabs(across), fabs(down)) * SUBPIXELS / area));
}

void queue_triangle(struct queue *queue, const struct screen_vertex *a,
		    const struct screen_vertex *b, const struct screen_vertex *c, enum cull cull)
{
	s64 area = signed_area(&a->at, &b->at, &c->at);
	struct msaa_box box = { first_pixel(a->at.x, b->at.x, c->at.x),
				first_pixel(a->at.y, b->at.y, c->at.y),
				end_pixel(a->at.x, b->at.x, c->at.x),
				end_pixel(a->at.y, b->at.y, c->at.y) };
	struct triangle *triangle;

	box = box_intersect(&box, &queue->state->fragment.area);
	if (!area || is_culled(cull, area < 0) || box_is_empty(&box))
		return;

	triangle = add_triangle(queue, &box);
	triangle->state = queue->state;
	triangle->left = box.left;
	triangle->top = box.top;
	triangle->right = box.right;
	triangle->bottom = box.bottom;
	triangle->was_counterclockwise = area < 0;
	store_vertices(triangle, a, area < 0 ? c : b, area < 0 ? b : c);
	triangle->primitive = queue->primitive;
	store_flat_values(triangle, queue->leading);
}
