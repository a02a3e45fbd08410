// SPDX-License-Identifier: MIT
/* The cases, and their report. Name groups on the command line to run only those. */
#include <string.h>

#include "bench.h"
#include "core/adapter.h"

#define FULL_HD .width = 1920, .height = 1080, .samples = 4
#define LARGE .triangles = 200, .reach = 400
#define MEDIUM .triangles = 10000, .reach = 30
#define SMALL .triangles = 100000, .reach = 6

static int threads;

static void against_llvmpipe(const char *name, struct scene scene)
{
	struct runner *runners[3] = { direct3d_runner(&scene, false), llvmpipe_runner(&scene) };
	double ms[3];

	if (!scene.whole_frame)
		runners[2] = stream_runner(&scene, threads);
	race(runners, runners[2] ? 3 : 2, ms);
	printf("%-32s %7.2f ms  llvmpipe %7.2f ms  %5.1fx as fast", name, ms[0], ms[1],
	       ms[1] / ms[0]);
	if (!scene.whole_frame)
		printf("  streaming %.2f ms  %.2fx its time", ms[2], ms[0] / ms[2]);
	putchar('\n');
}

static void resolves(void)
{
	against_llvmpipe("resolve, expanded, 8-bit", (struct scene){ FULL_HD });
	against_llvmpipe("resolve, expanded, sRGB", (struct scene){ FULL_HD, .format = SRGB8 });
	against_llvmpipe("resolve, expanded, half float",
			 (struct scene){ FULL_HD, .format = HALF });
	against_llvmpipe("resolve, 200 large triangles", (struct scene){ FULL_HD, LARGE });
}

static void frames(void)
{
	against_llvmpipe("frame, 200 large triangles",
			 (struct scene){ FULL_HD, LARGE, .whole_frame = true });
	against_llvmpipe("frame, 10,000 medium triangles",
			 (struct scene){ FULL_HD, MEDIUM, .whole_frame = true });
	against_llvmpipe("frame, 100,000 small triangles",
			 (struct scene){ FULL_HD, SMALL, .whole_frame = true });
}

static void counts(void)
{
	static const int samples[] = { 4, 3, 5, 8, 16 };
	struct runner *runners[ARRAY_SIZE(samples)];
	double ms[ARRAY_SIZE(samples)];

	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		runners[i] = direct3d_runner(
			&(struct scene){ 1920, 4 * 1080 / samples[i], samples[i] }, false);
	race(runners, ARRAY_SIZE(samples), ms);
	for (size_t i = 1; i < ARRAY_SIZE(samples); i++)
		printf("resolve, %2dx, as many samples    %7.2f ms  %.2fx the time of 4x\n",
		       samples[i], ms[i], ms[i] / ms[0]);
}

static void values(void)
{
	static const struct {
		const char *name;
		uint32_t bits;
	} kinds[] = { { "ordinary", 0x38003800 },
		      { "NaN", 0x7e007e00 },
		      { "denormal", 0x00100010 } };
	struct runner *runners[ARRAY_SIZE(kinds)];
	double ms[ARRAY_SIZE(kinds)];

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		runners[i] = direct3d_runner(
			&(struct scene){ FULL_HD, .format = HALF, .bits = kinds[i].bits }, false);
	race(runners, ARRAY_SIZE(kinds), ms);
	for (size_t i = 1; i < ARRAY_SIZE(kinds); i++)
		printf("resolve, half float, %-11s %7.2f ms  %.2fx the time of ordinary values\n",
		       kinds[i].name, ms[i], ms[i] / ms[0]);
}

static void scaling(void)
{
	const struct scene few = { FULL_HD }, many = { 6400, 3240, 4 };
	const struct scene frame = { FULL_HD, SMALL, .whole_frame = true };
	struct scene crowded = frame;
	double ms[4];

	race((struct runner *[]){ direct3d_runner(&few, false), direct3d_runner(&many, false),
				  stream_runner(&few, threads), stream_runner(&many, threads) },
	     4, ms);
	printf("resolve, ten times the pixels    %7.2f ms  %.2fx the time per pixel; streaming %.2fx\n",
	       ms[1], ms[1] / ms[0] / 10, ms[3] / ms[2] / 10);

	crowded.triangles *= 10;
	race((struct runner *[]){ direct3d_runner(&frame, false),
				  direct3d_runner(&crowded, false) },
	     2, ms);
	printf("frame, ten times the triangles   %7.2f ms  %.2fx the time per triangle\n", ms[1],
	       ms[1] / ms[0] / 10);
}

/* A guest may be emulated, so only the ratio means anything. */
static void module(void)
{
	const struct scene scene = { FULL_HD };
	double ms[2];

	setenv("D3DMSAA_BACKEND", "kernel", 1);
	race((struct runner *[]){ direct3d_runner(&scene, true), direct3d_runner(&scene, false) },
	     2, ms);
	printf("resolve in the kernel, in a guest: %.2fx the time of the software backend there\n",
	       ms[0] / ms[1]);
}

static const struct {
	const char *name;
	void (*run)(void);
} groups[] = {
	{ "resolves", resolves }, { "frames", frames },	  { "counts", counts },
	{ "values", values },	  { "scaling", scaling }, { "module", module },
};

static void run_group(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		if (!strcmp(name, groups[i].name)) {
			groups[i].run();
			return;
		}
	}
	errx(EXIT_FAILURE,
	     "unknown group '%s'; valid: resolves, frames, counts, values, scaling, module", name);
}

int main(int argc, char **argv)
{
	struct config config;

	setlinebuf(stdout);
	if (config_load(&config))
		return EXIT_FAILURE;
	threads = (int)config.threads;
	for (int i = 1; i < argc; i++)
		run_group(argv[i]);
	if (argc > 1)
		return EXIT_SUCCESS;

	printf("1920x1080 at 4x unless said; %s, %d threads; %s\n", config.isa->name, threads,
	       llvmpipe_version());
	for (size_t i = 0; groups[i].run != module; i++)
		groups[i].run();
	return EXIT_SUCCESS;
}
