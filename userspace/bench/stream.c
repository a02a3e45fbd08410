// SPDX-License-Identifier: MIT
/*
 * The least that a resolve has to do, in address order and on huge pages: read every
 * sample of expanded tiles, or one sample a pixel of drawn ones, and write every pixel.
 */
#include <string.h>
#include <sys/mman.h>

#include "bench.h"
#include "util/workers.h"

#define HUGE_PAGE (2 << 20)
#define CHUNK_LINES 1024

typedef uint64_t half_line __attribute__((__vector_size__(32)));

struct stream {
	struct runner base;
	struct workers *workers;
	half_line *src, *dst;
	size_t count;
};

#ifdef __x86_64__
__attribute__((__target_clones__("avx2", "default")))
#endif
static void
stream_chunk(void *context, u32 chunk, u32 thread)
{
	const struct stream *self = context;
	size_t first = (size_t)chunk * CHUNK_LINES, end = min(first + CHUNK_LINES, self->count);
	const half_line *src = self->src;
	half_line *dst = self->dst;

	if (self->base.scene.triangles) {
		memcpy(dst + first, src + first, (end - first) * sizeof(*dst));
		return;
	}
	for (size_t i = first; i < end; i++)
		dst[i] = src[4 * i] ^ src[4 * i + 1] ^ src[4 * i + 2] ^ src[4 * i + 3];
}

static void run(struct runner *runner)
{
	struct stream *self = (struct stream *)runner;

	workers_run(self->workers, stream_chunk, self, DIV_ROUND_UP(self->count, CHUNK_LINES), 1);
}

static void destroy(struct runner *runner)
{
	struct stream *self = (struct stream *)runner;

	workers_destroy(self->workers);
	free(self->src);
	free(self->dst);
	free(self);
}

static void *allocate_huge(size_t size)
{
	void *memory = aligned_alloc(HUGE_PAGE, ALIGN(size, HUGE_PAGE));

	if (!memory)
		err(EXIT_FAILURE, "aligned_alloc");
	madvise(memory, size, MADV_HUGEPAGE);
	return memset(memory, 1, size);
}

/* For a scene with four samples. */
struct runner *stream_runner(const struct scene *scene, int threads)
{
	size_t bytes = scene_sample_bytes(scene) * scene->width * scene->height;
	struct stream *self = allocate(sizeof(*self));

	self->base = (struct runner){ run, NULL, destroy, *scene };
	self->workers = workers_create(threads);
	if (!self->workers)
		errx(EXIT_FAILURE, "out of memory");
	self->src = allocate_huge(4 * bytes);
	self->dst = allocate_huge(bytes);
	self->count = bytes / sizeof(half_line);
	return &self->base;
}
