// SPDX-License-Identifier: MIT
/* The cases, and their report. Name groups on the command line to run only those. */
#include <string.h>

#include "bench.h"
#include "core/adapter.h"

#define FULL_HD .width = 1920, .height = 1080, .samples = 4
#define LARGE .triangles = 200, .reach = 400
#define MEDIUM .triangles = 10000, .reach = 30
#define SMALL .triangles = 100000, .reach = 6

#define MESH .triangles = 50000, .whole_frame = true
#define QUADS(count) .triangles = 2 * (count), .whole_frame = true

static int threads;

static void print_lead(const char *name, const double ms[2])
{
	printf("%-32s %7.2f ms  llvmpipe %7.2f ms  %5.1fx as fast", name, ms[0], ms[1],
	       ms[1] / ms[0]);
}

static void race_llvmpipe(const char *name, struct runner *ours)
{
	const struct scene scene = ours->scene;
	struct runner *runners[3] = { ours, llvmpipe_runner(&scene) };
	double ms[3];

	if (!scene.whole_frame && scene.look == GOURAUD)
		runners[2] = stream_runner(&scene, threads);
	race(runners, runners[2] ? 3 : 2, ms);
	print_lead(name, ms);
	if (runners[2])
		printf("  streaming %.2f ms  %.2fx its time", ms[2], ms[0] / ms[2]);
	putchar('\n');
}

static void against_llvmpipe(const char *name, struct scene scene)
{
	race_llvmpipe(name, direct3d_runner(&scene, false));
}

static void against_llvmpipe_in_11(const char *name, struct scene scene)
{
	race_llvmpipe(name, direct3d11_runner(&scene));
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

static void meshes(void)
{
	against_llvmpipe("mesh, vertex light",
			 (struct scene){ FULL_HD, MESH, .look = VERTEX_LIGHT });
	against_llvmpipe("mesh, pixel light, Direct3D 9",
			 (struct scene){ FULL_HD, MESH, .look = PIXEL_LIGHT });
	against_llvmpipe_in_11("mesh, pixel light, Direct3D 11",
			       (struct scene){ FULL_HD, MESH, .look = PIXEL_LIGHT });
}

static void sprites(void)
{
	against_llvmpipe("3,000 blended quads",
			 (struct scene){ FULL_HD, QUADS(3000), .look = SPRITES, .textures = 1 });
}

static void samples(void)
{
	against_llvmpipe_in_11("mesh, shaded in each sample",
			       (struct scene){ FULL_HD, MESH, .look = SAMPLE_LIGHT });
	against_llvmpipe_in_11("resolve by a shader",
			       (struct scene){ FULL_HD, .triangles = 50000, .look = TONE_MAPPED });
	against_llvmpipe_in_11("alpha-to-coverage foliage",
			       (struct scene){ FULL_HD, QUADS(400), .look = FOLIAGE });
}

static const struct scene test_sized = { 256, 256, 4, .triangles = 500, .look = PIXEL_LIGHT };

/* A runner has drawn its frame by the time that it is made. */
static void finish_one_frame(struct runner *runner)
{
	static uint32_t pixels[256 * 256];

	runner->run(runner);
	runner->read(runner, pixels);
}

static void our_first_frame(void)
{
	finish_one_frame(direct3d11_runner(&test_sized));
}

static void llvmpipes_first_frame(void)
{
	setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
	finish_one_frame(llvmpipe_runner(&test_sized));
}

static void start(void)
{
	double ms[2];

	race((struct runner *[]){ process_runner("first-frame"),
				  process_runner("first-frame-llvmpipe") },
	     2, ms);
	print_lead("a process, to its first frame", ms);
	putchar('\n');
}

static void ten_times(const char *what, struct scene few, struct scene many)
{
	double ms[2];

	race((struct runner *[]){ direct3d_runner(&few, false), direct3d_runner(&many, false) }, 2,
	     ms);
	printf("frame, ten times the %-11s %7.2f ms  %.2fx the time of each\n", what, ms[1],
	       ms[1] / ms[0] / 10);
}

/* Each texture or shader has a quad of its own. */
static void objects(void)
{
	const struct scene few = { FULL_HD, QUADS(1000), .look = SPRITES, .textures = 1 };
	const struct scene many = { FULL_HD, QUADS(10000), .look = SPRITES, .textures = 1 };
	struct scene textured[] = { few, many }, shaded[] = { few, many };

	for (int i = 0; i < 2; i++)
		textured[i].textures = shaded[i].shaders = textured[i].triangles / 2;
	ten_times("draws", few, many);
	ten_times("textures", textured[0], textured[1]);
	ten_times("shaders", shaded[0], shaded[1]);
}

static void counts(void)
{
	static const int each[] = { 4, 3, 5, 8, 16 };
	struct runner *runners[ARRAY_SIZE(each)];
	double ms[ARRAY_SIZE(each)];

	for (size_t i = 0; i < ARRAY_SIZE(each); i++)
		runners[i] = direct3d_runner(&(struct scene){ 1920, 4 * 1080 / each[i], each[i] },
					     false);
	race(runners, ARRAY_SIZE(each), ms);
	for (size_t i = 1; i < ARRAY_SIZE(each); i++)
		printf("resolve, %2dx, as many samples    %7.2f ms  %.2fx the time of 4x\n",
		       each[i], ms[i], ms[i] / ms[0]);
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
	ten_times("triangles", frame, crowded);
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
	{ "resolves", resolves },
	{ "frames", frames },
	{ "meshes", meshes },
	{ "sprites", sprites },
	{ "samples", samples },
	{ "start", start },
	{ "counts", counts },
	{ "values", values },
	{ "scaling", scaling },
	{ "objects", objects },
	/* These run only when they are named. */
	{ "module", module },
	{ "first-frame", our_first_frame },
	{ "first-frame-llvmpipe", llvmpipes_first_frame },
};

static void run_group(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		if (!strcmp(name, groups[i].name)) {
			groups[i].run();
			return;
		}
	}
	fprintf(stderr, "bench: unknown group '%s'; valid:", name);
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++)
		fprintf(stderr, " %s", groups[i].name);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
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
