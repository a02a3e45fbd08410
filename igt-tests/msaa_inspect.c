// SPDX-License-Identifier: MIT
#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("Tracepoints, debugfs and fdinfo.");

#define TRACING "/sys/kernel/debug/tracing/"

/* The text lasts until the next call. */
static const char *read_all(int fd)
{
	static char text[16384];
	size_t used = 0;
	ssize_t got;

	igt_assert(fd >= 0);
	while ((got = read(fd, text + used, sizeof(text) - 1 - used)) > 0)
		used += got;
	text[used] = '\0';
	close(fd);
	return text;
}

/* Returns what follows @part. */
static const char *find(const char *text, const char *part)
{
	const char *found = strstr(text, part);

	igt_assert_f(found, "no '%s' in:\n%s\n", part, text);
	return found + strlen(part);
}

static void tracepoints(void)
{
	struct drm_msaa_resolve job = new_resolve();
	const char *trace;

	write_file(TRACING "trace", "");
	write_file(TRACING "events/drm_msaa/enable", "1");
	assert_unspoilt(&job);
	write_file(TRACING "events/drm_msaa/enable", "0");

	trace = find(read_all(open(TRACING "trace", O_RDONLY)), "msaa_job_submit: ");
	trace = find(trace, "seqno=1 format=25 samples=4 size=32x32\n");
	find(find(find(trace, "msaa_job_run: "), "msaa_job_done: "), "seqno=1 error=0\n");
}

static void surface_list(void)
{
	uint32_t gone = new_buffer(8192);
	const char *list;

	new_surface(square(1));
	import_buffer(node, foreign_buffer(3));
	igt_assert_eq(drmCloseBufferHandle(node, gone), 0);

	list = find(read_all(igt_debugfs_open(node, "surfaces", O_RDONLY)), "used=16384 budget=");
	igt_assert(!strcmp(
		find(list, "\n"),
		"bytes=4096 uid=0 format=B8G8R8A8_UNORM size=32x32x1 samples=1 quality=0 usage=0x0\n"
		"bytes=12288 uid=0 imported\n"));
}

static long fdinfo_figure(const char *name)
{
	char path[64];

	snprintf(path, sizeof(path), "/proc/self/fdinfo/%d", node);
	return strtol(find(read_all(open(path, O_RDONLY)), name), NULL, 10);
}

static void fdinfo(void)
{
	struct drm_msaa_resolve job;

	new_buffer(12288);
	igt_assert_eq(fdinfo_figure("drm-total-memory:"), 12);
	igt_assert_eq(fdinfo_figure("drm-resident-memory:"), 12);
	igt_assert_eq(fdinfo_figure("drm-engine-resolve:"), 0);

	job = new_resolve();
	assert_unspoilt(&job);
	igt_assert(fdinfo_figure("drm-engine-resolve:") > 0);
}

static void imports_are_not_mapped_for_dma(void)
{
	const char *trace;

	igt_require_f(!access(TRACING "events/dma/dma_map_sg", F_OK), "DMA is not traced\n");
	write_file(TRACING "trace", "");
	write_file(TRACING "events/dma/dma_map_sg/enable", "1");
	import_buffer(node, foreign_buffer(1));
	write_file(TRACING "events/dma/dma_map_sg/enable", "0");

	trace = read_all(open(TRACING "trace", O_RDONLY));
	igt_assert(!strstr(trace, "dma_map_sg: drm_msaa"));
}

igt_main
{
	igt_describe("A job is traced as submitted, run and done.");
	igt_subtest("tracepoints")
		with_device(tracepoints);

	igt_describe("debugfs lists the buffers that exist.");
	igt_subtest("surfaces")
		with_device(surface_list);

	igt_describe("fdinfo has a file's memory and its jobs' time.");
	igt_subtest("fdinfo")
		with_device(fdinfo);

	igt_describe("An import is not mapped for DMA.");
	igt_subtest("no-dma")
		with_device(imports_are_not_mapped_for_dma);
}
