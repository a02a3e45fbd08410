// SPDX-License-Identifier: MIT
/* Each shortcut for a usual state, against a state that means the same but takes the long way. */
#include "d3d9_fixture.h"
#include "random.h"

#define WIDTH 150
#define HEIGHT 90
#define MAX_SAMPLES 5
#define DRAWS 60

/* Sets the states for one draw. It takes as much from @seed either way. */
typedef void states_fn(uint64_t *seed, bool long_way);

struct picture {
	uint32_t color[MAX_SAMPLES][HEIGHT][WIDTH];
	uint32_t depth[MAX_SAMPLES][HEIGHT][WIDTH];
};

/* From slivers to triangles that cover many tiles, level or steep, and often at equal depths. */
static void draw_any_triangle(uint64_t *seed)
{
	float x = random_between(seed, 0, WIDTH), y = random_between(seed, 0, HEIGHT);
	float reach = (float)(3 << random_below(seed, 8));
	float z = (float)(1 + random_below(seed, 7)) / 8;
	float slope = (float)random_below(seed, 3) / 16;
	struct vertex corners[3];

	for (int i = 0; i < 3; i++) {
		corners[i].x = x + random_between(seed, -reach, reach);
		corners[i].y = y + random_between(seed, -reach, reach);
		corners[i].z = z + random_between(seed, -slope, slope);
		corners[i].rhw = slope > 0 ? random_between(seed, 0.5F, 1) : 1;
		corners[i].color = random_next(seed);
		corners[i].color &= random_below(seed, 2) ? WHITE : ~BLACK;
	}
	draw_triangles(corners, 1);
}

static void draw_picture(struct picture *picture, states_fn *set_states, uint64_t seed,
			 bool long_way)
{
	static const UINT counts[] = { 4, 0, 4, 5 };
	UINT type = counts[seed % COUNT(counts)];
	IDirect3DSurface9 *color =
		new_target(WIDTH, HEIGHT, seed % 3 ? D3DFMT_A8R8G8B8 : D3DFMT_X8B8G8R8, type, 0);
	IDirect3DSurface9 *depth = new_depth(WIDTH, HEIGHT, D3DFMT_D24S8, type, 0);

	DEV(SetRenderTarget, 0, color);
	DEV(SetDepthStencilSurface, depth);
	DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0x80402010, 1,
	    0x5a);
	for (int i = 0; i < DRAWS; i++) {
		set_states(&seed, long_way);
		draw_any_triangle(&seed);
		draw_any_triangle(&seed);
	}
	memset(picture, 0, sizeof(*picture));
	for (UINT i = 0; i < (type ?: 1); i++) {
		assert_hr(d3dmsaa_read_samples((IUnknown *)color, 0, i, NULL, picture->color[i],
					       4 * WIDTH),
			  S_OK);
		assert_hr(d3dmsaa_read_samples((IUnknown *)depth, 0, i, NULL, picture->depth[i],
					       4 * WIDTH),
			  S_OK);
	}
	release_surfaces();
}

static void compare_ways(states_fn *set_states)
{
	static struct picture short_way, long_way;

	for (int seed = 0; seed < 12; seed++) {
		draw_picture(&short_way, set_states, seed, false);
		draw_picture(&long_way, set_states, seed, true);
		require(!memcmp(&short_way, &long_way, sizeof(long_way)), "seed %d differs", seed);
	}
}

/* Some draws move depth away again, and some drop samples before they write it. */
static void choose_depth_states(uint64_t *seed)
{
	STATE(ZENABLE, TRUE);
	STATE(ZFUNC,
	      random_below(seed, 6) ? D3DCMP_LESS + 2 * random_below(seed, 2) : D3DCMP_GREATER);
	STATE(ZWRITEENABLE, random_below(seed, 5) > 0);
	STATE(MULTISAMPLEMASK, random_below(seed, 8) ? ~0U : 5);
	STATE(ALPHATESTENABLE, !random_below(seed, 4));
	STATE(ALPHAFUNC, D3DCMP_GREATER);
	STATE(ALPHAREF, 100);
}

/* A stencil test that changes nothing rules out the usual depth test, and skipping tiles. */
static void depth_states(uint64_t *seed, bool long_way)
{
	choose_depth_states(seed);
	STATE(STENCILENABLE, long_way);
}

static void the_usual_depth_test(void **state)
{
	compare_ways(depth_states);
}

/* Multiplying by white takes a program, and so takes the pixels through quads and back. */
static void use_program(bool used)
{
	DEV(SetTextureStageState, 0, D3DTSS_COLOROP, used ? D3DTOP_MODULATE : D3DTOP_DISABLE);
	DEV(SetTextureStageState, 0, D3DTSS_COLORARG1, D3DTA_TFACTOR);
	DEV(SetTextureStageState, 0, D3DTSS_ALPHAARG1, D3DTA_DIFFUSE);
}

static void program_states(uint64_t *seed, bool long_way)
{
	choose_depth_states(seed);
	use_program(long_way);
}

static void colours_that_need_no_program(void **state)
{
	compare_ways(program_states);
}

/* Only the general blending takes the greater alpha, which is then not written. */
static void blend_states(uint64_t *seed, bool long_way)
{
	static const D3DBLEND factors[] = { D3DBLEND_SRCALPHA, D3DBLEND_INVSRCALPHA, D3DBLEND_ONE,
					    D3DBLEND_ZERO, D3DBLEND_INVSRCCOLOR };
	bool over = random_below(seed, 2);

	use_program(random_below(seed, 4));
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(SRCBLEND, factors[over ? 0 : random_below(seed, COUNT(factors))]);
	STATE(DESTBLEND, factors[over ? 1 : random_below(seed, COUNT(factors))]);
	STATE(COLORWRITEENABLE, random_below(seed, 4) ? 7 : 5);
	STATE(SEPARATEALPHABLENDENABLE, long_way);
	STATE(BLENDOPALPHA, D3DBLENDOP_MAX);
}

static void the_usual_blending(void **state)
{
	compare_ways(blend_states);
}

/* To alpha, the source's colour is its alpha. */
static void over_states(uint64_t *seed, bool long_way)
{
	use_program(true);
	STATE(MULTISAMPLEMASK, random_below(seed, 8) ? ~0U : 6);
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(SRCBLEND, D3DBLEND_SRCALPHA);
	STATE(DESTBLEND, D3DBLEND_INVSRCALPHA);
	STATE(SEPARATEALPHABLENDENABLE, long_way);
	STATE(SRCBLENDALPHA, D3DBLEND_SRCCOLOR);
	STATE(DESTBLENDALPHA, D3DBLEND_INVSRCCOLOR);
}

static void blending_over(void **state)
{
	compare_ways(over_states);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(the_usual_depth_test),
		DEVICE_TEST(colours_that_need_no_program),
		DEVICE_TEST(the_usual_blending),
		DEVICE_TEST(blending_over),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
