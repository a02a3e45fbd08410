// SPDX-License-Identifier: MIT
/* Texture stages against the formulas of D3DTEXTUREOP, and where their coordinates come from. */
#include "d3d9_textures.h"

#define STAGES 8

struct operation {
	DWORD op, arguments[3];
};

struct stage {
	struct operation color, alpha;
	D3DCOLOR texel, constant;
	bool to_temporary;
};

struct cascade {
	D3DCOLOR diffuse, specular, factor;
	struct stage stages[STAGES];
	int count;
};

static struct vec argument_of(DWORD argument, const struct vec *registers)
{
	struct vec value = registers[argument & D3DTA_SELECTMASK];

	if (argument & D3DTA_ALPHAREPLICATE)
		value = VEC(value.v[3], value.v[3], value.v[3], value.v[3]);
	return (struct vec){ argument & D3DTA_COMPLEMENT ? 1 - value.v : value.v };
}

static struct vec operate(const struct operation *operation, const struct vec *registers)
{
	const vec4 c = argument_of(operation->arguments[0], registers).v;
	const vec4 a = argument_of(operation->arguments[1], registers).v;
	const vec4 b = argument_of(operation->arguments[2], registers).v;
	const double texture = registers[D3DTA_TEXTURE].v[3];
	const double dot = 4 * vec_dot((struct vec){ a - 0.5 }, (struct vec){ b - 0.5 });
	const vec4 results[] = {
		[D3DTOP_SELECTARG1] = a,
		[D3DTOP_SELECTARG2] = b,
		[D3DTOP_MODULATE] = a * b,
		[D3DTOP_MODULATE2X] = 2 * a * b,
		[D3DTOP_MODULATE4X] = 4 * a * b,
		[D3DTOP_ADD] = a + b,
		[D3DTOP_ADDSIGNED] = a + b - 0.5,
		[D3DTOP_ADDSIGNED2X] = 2 * (a + b - 0.5),
		[D3DTOP_SUBTRACT] = a - b,
		[D3DTOP_ADDSMOOTH] = a + b * (1 - a),
		[D3DTOP_BLENDDIFFUSEALPHA] = b + (a - b) * registers[D3DTA_DIFFUSE].v[3],
		[D3DTOP_BLENDTEXTUREALPHA] = b + (a - b) * texture,
		[D3DTOP_BLENDFACTORALPHA] = b + (a - b) * registers[D3DTA_TFACTOR].v[3],
		[D3DTOP_BLENDTEXTUREALPHAPM] = a + b * (1 - texture),
		[D3DTOP_BLENDCURRENTALPHA] = b + (a - b) * registers[D3DTA_CURRENT].v[3],
		[D3DTOP_MODULATEALPHA_ADDCOLOR] = a + a[3] * b,
		[D3DTOP_MODULATECOLOR_ADDALPHA] = a * b + a[3],
		[D3DTOP_MODULATEINVALPHA_ADDCOLOR] = (1 - a[3]) * b + a,
		[D3DTOP_MODULATEINVCOLOR_ADDALPHA] = (1 - a) * b + a[3],
		[D3DTOP_DOTPRODUCT3] = { dot, dot, dot, dot },
		[D3DTOP_MULTIPLYADD] = c + a * b,
		[D3DTOP_LERP] = b + (a - b) * c,
	};

	return vec_saturate((struct vec){ results[operation->op] });
}

static struct vec expected_color(const struct cascade *cascade)
{
	struct vec registers[D3DTA_CONSTANT + 1] = {
		[D3DTA_DIFFUSE] = vec_of_argb(cascade->diffuse),
		[D3DTA_CURRENT] = vec_of_argb(cascade->diffuse),
		[D3DTA_TFACTOR] = vec_of_argb(cascade->factor),
		[D3DTA_SPECULAR] = vec_of_argb(cascade->specular),
	};

	for (const struct stage *stage = cascade->stages; stage < cascade->stages + cascade->count;
	     stage++) {
		struct vec result;

		registers[D3DTA_TEXTURE] = vec_of_argb(stage->texel);
		registers[D3DTA_CONSTANT] = vec_of_argb(stage->constant);
		result = operate(&stage->color, registers);
		if (stage->color.op != D3DTOP_DOTPRODUCT3)
			result.v[3] = operate(&stage->alpha, registers).v[3];
		registers[stage->to_temporary ? D3DTA_TEMP : D3DTA_CURRENT] = result;
	}
	return registers[D3DTA_CURRENT];
}

/* Those that reach into the next stage have tests of their own, and some are for colour only. */
static struct operation random_operation(uint64_t *seed, bool alpha)
{
	struct operation operation;

	do {
		operation.op = D3DTOP_SELECTARG1 + random_below(seed, D3DTOP_LERP - 1);
	} while (operation.op == D3DTOP_PREMODULATE ||
		 (operation.op >= (alpha ? D3DTOP_PREMODULATE : D3DTOP_BUMPENVMAP) &&
		  operation.op < D3DTOP_DOTPRODUCT3));
	for (int i = 0; i < 3; i++) {
		operation.arguments[i] = random_below(seed, 3) ?
						 random_below(seed, D3DTA_CONSTANT + 1) :
						 D3DTA_CURRENT;
		operation.arguments[i] |= random_next(seed) &
					  (D3DTA_COMPLEMENT | D3DTA_ALPHAREPLICATE);
	}
	return operation;
}

static void set_random_stage(struct stage *stage, DWORD index, bool last, uint64_t *seed)
{
	stage->color = random_operation(seed, false);
	stage->alpha = random_operation(seed, true);
	stage->texel = random_next(seed);
	stage->constant = random_next(seed);
	stage->to_temporary = !last && !random_below(seed, 3);

	STAGE(index, COLOROP, stage->color.op);
	STAGE(index, COLORARG0, stage->color.arguments[0]);
	STAGE(index, COLORARG1, stage->color.arguments[1]);
	STAGE(index, COLORARG2, stage->color.arguments[2]);
	STAGE(index, ALPHAOP, stage->alpha.op);
	STAGE(index, ALPHAARG0, stage->alpha.arguments[0]);
	STAGE(index, ALPHAARG1, stage->alpha.arguments[1]);
	STAGE(index, ALPHAARG2, stage->alpha.arguments[2]);
	STAGE(index, CONSTANT, stage->constant);
	STAGE(index, RESULTARG, stage->to_temporary ? D3DTA_TEMP : D3DTA_CURRENT);
}

static void random_cascades_follow_the_formulas(void **state)
{
	IDirect3DTexture9 *textures[STAGES];
	uint64_t seed = 1;

	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_SPECULAR);
	for (int i = 0; i < STAGES; i++)
		DEV(SetTexture, i, (void *)(textures[i] = new_picture(1, 1, &(D3DCOLOR){ 0 })));
	for (int round = 0; round < 1500; round++) {
		struct cascade cascade = { .count = round % 2 ? 1 : 1 + round / 2 % STAGES };
		DWORD vertex[6] = { [3] = float_state(1) };

		vertex[4] = cascade.diffuse = random_next(&seed);
		vertex[5] = cascade.specular = random_next(&seed);
		STATE(TEXTUREFACTOR, cascade.factor = random_next(&seed));
		for (int i = 0; i < cascade.count; i++) {
			set_random_stage(&cascade.stages[i], i, i == cascade.count - 1, &seed);
			paint(level_of(textures[i], 0), NULL, 0, cascade.stages[i].texel);
		}
		if (cascade.count < STAGES)
			STAGE(cascade.count, COLOROP, D3DTOP_DISABLE);
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, sizeof(vertex));
		assert_drawn(0, 0, expected_color(&cascade), 1e-4);
	}
}

static void premodulate_takes_in_the_next_texture(void **state)
{
	DEV(SetTexture, 0, new_picture(1, 1, &(D3DCOLOR){ 0xffcc6633 }));
	DEV(SetTexture, 1, new_picture(1, 1, &(D3DCOLOR){ 0xff33ff00 }));
	STAGE(0, COLOROP, D3DTOP_PREMODULATE);
	STAGE(1, COLOROP, D3DTOP_SELECTARG2);
	assert_vec(sampled(VEC(0), 0), VEC(0.8 * 0.2, 0.4, 0, 1), 1e-6);
}

/* Binds a volume whose colour is the place that it is sampled at, between 0.25 and 0.75. */
static void use_ramp(DWORD stage)
{
	IDirect3DVolumeTexture9 *volume;
	D3DLOCKED_BOX locked;

	DEV(CreateVolumeTexture, 2, 2, 2, 1, 0, D3DFMT_A32B32G32R32F, D3DPOOL_MANAGED, &volume,
	    NULL);
	OK(volume, LockBox, 0, &locked, NULL, 0);
	for_each_pixel(part, texel, 4, 8)
		((float *)locked.pBits)[4 * texel + part] = part == 3	      ? 1 :
							    texel >> part & 1 ? 0.75F :
										0.25F;
	OK(volume, UnlockBox, 0);
	DEV(SetTexture, stage, release_later(volume));
	SAMPLER(stage, MAGFILTER, D3DTEXF_LINEAR);
	SAMPLER(stage, MINFILTER, D3DTEXF_LINEAR);
	STAGE(stage, COLOROP, D3DTOP_SELECTARG1);
}

#define RAMP_ERROR 0.002

static void a_bump_map_moves_the_next_stage_s_place(void **state)
{
	IDirect3DTexture9 *bumps = new_2d(1, 1, 1, 0, D3DFMT_X8L8V8U8, D3DPOOL_MANAGED);
	const double u = 0.5 + 0.125 - 0.25 * 64 / 127, v = 0.5 - 0.0625 - 0.03125 * 64 / 127;

	paint(level_of(bumps, 0), NULL, 0, 0x99c07f);
	DEV(SetTexture, 0, (void *)bumps);
	use_ramp(1);
	STAGE(1, TEXCOORDINDEX, 0);
	STAGE(0, BUMPENVMAT00, float_state(0.125F));
	STAGE(0, BUMPENVMAT10, float_state(0.25F));
	STAGE(0, BUMPENVMAT01, float_state(-0.0625F));
	STAGE(0, BUMPENVMAT11, float_state(0.03125F));
	STAGE(0, BUMPENVLSCALE, float_state(0.5F));
	STAGE(0, BUMPENVLOFFSET, float_state(0.125F));
	for (int luminance = 0; luminance < 2; luminance++) {
		double scale = luminance ? 0.6 * 0.5 + 0.125 : 1;

		STAGE(0, COLOROP, D3DTOP_BUMPENVMAP + luminance);
		assert_vec(sampled(VEC(0.5, 0.5, 0.5), 0),
			   VEC(u * scale, v * scale, 0.5 * scale, 1), RAMP_ERROR);
	}
}

static void coordinates_are_generated_and_transformed(void **state)
{
	/* In camera space the position is (0.6, 0, 0.8), and the normal (0, 0.6, -0.8). */
	static const float vertex[] = { 0.6F, 0, -0.2F, 0, 0.6F, -0.8F, 9, 0.5F, -0.5F, 0.25F };
	static const D3DMATRIX shrink = { ._11 = 0.25F,
					  ._22 = 0.25F,
					  ._33 = 0.25F,
					  ._41 = 0.5F,
					  ._42 = 0.5F,
					  ._43 = 0.5F,
					  ._44 = 1.125F };
	const struct vec reflected = VEC(0.6, 1.28 * 0.6, 0.8 - 1.28 * 0.8);
	const double across = 2 *
			      vec_length(VEC(reflected.v[0], reflected.v[1], reflected.v[2] + 1));
	const struct vec sources[] = {
		VEC(0.5, -0.5, 0.25), VEC(0, 0.6, -0.8), VEC(0.6, 0, 0.8), reflected,
		VEC(reflected.v[0] / across + 0.5, reflected.v[1] / across + 0.5)
	};
	const D3DMATRIX view = translation(0, 0, 1);

	use_ramp(0);
	project_to_centre();
	DEV(SetTransform, D3DTS_VIEW, &view);
	DEV(SetTransform, D3DTS_TEXTURE0, &shrink);
	DEV(SetFVF, D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX2 | D3DFVF_TEXCOORDSIZE1(0) |
			    D3DFVF_TEXCOORDSIZE3(1));
	for_each_pixel(i, projected, (int)COUNT(sources), 2) {
		struct vec expected = { (sources[i].v / 4 + 0.5) / (projected ? 1.125 : 1) };

		expected.v[3] = 1;
		STAGE(0, TEXCOORDINDEX, i << 16 | 1);
		STAGE(0, TEXTURETRANSFORMFLAGS,
		      projected ? D3DTTFF_COUNT4 | D3DTTFF_PROJECTED : D3DTTFF_COUNT3);
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, sizeof(vertex));
		assert_drawn(CENTRE, CENTRE, expected, RAMP_ERROR);
	}
}

static void a_flat_set_is_moved_by_the_third_row(void **state)
{
	static const float vertex[] = { 0, 0, 0, 0.25F, 0.5F };

	use_ramp(0);
	project_to_centre();
	DEV(SetTransform, D3DTS_TEXTURE0,
	    &(D3DMATRIX){ ._11 = 1, ._22 = 1, ._31 = 0.125F, ._33 = 0.5F, ._42 = 0.125F });
	STAGE(0, TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT3);
	DEV(SetFVF, D3DFVF_XYZ | D3DFVF_TEX1);
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, sizeof(vertex));
	assert_drawn(CENTRE, CENTRE, VEC(0.375, 0.5, 0.5, 1), RAMP_ERROR);
}

static const D3DCOLOR corners[] = { RED, GREEN, BLUE, WHITE };

static void a_sprite_shows_the_whole_texture(void **state)
{
	DEV(SetTexture, 0, new_picture(2, 2, corners));
	STATE(POINTSIZE, float_state(8));
	for (int sprite = 0; sprite < 2; sprite++) {
		STATE(POINTSPRITEENABLE, sprite);
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1,
		    &(struct vertex){ 3.5F, 3.5F, 0, 1, WHITE }, sizeof(struct vertex));
		for_each_pixel(x, y, 8, 8)
			assert_drawn(x, y, vec_of_argb(corners[sprite ? y / 4 * 2 + x / 4 : 0]),
				     1e-6);
	}
}

static void wrapping_takes_the_shorter_way(void **state)
{
	static const float line[][6] = { { 0, 0, 0, 1, 0.875F },
					 { 8, 0, 0, 1, 0.125F },
					 { 0, 8, 0, 1, 0.875F } };

	DEV(SetTexture, 0, new_picture(4, 1, corners));
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_TEX1);
	for (int wrap = 0; wrap < 2; wrap++) {
		STATE(WRAP0, wrap ? D3DWRAP_U : D3DWRAP_V);
		DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, line, sizeof(*line));
		assert_drawn(3, 0, vec_of_argb(wrap ? WHITE : BLUE), 1e-6);
		assert_drawn(5, 0, vec_of_argb(wrap ? RED : GREEN), 1e-6);
	}
}

/* The texture is so fine that every sample would see another texel. */
static void a_texel_s_alpha_decides_for_the_whole_pixel(void **state)
{
	static const D3DCOLOR leaf[] = { 0x00ffffff, 0x40ffffff, 0x80ffffff, 0xbfffffff, WHITE };
	static const float cover[][6] = { { -1, -1, 0, 1, -1.1F },
					  { 39, -1, 0, 1, 46.9F },
					  { -1, 39, 0, 1, -1.1F } };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
	IDirect3DSurface9 *depth = use_depth(D3DFMT_D16, 4);

	DEV(SetTexture, 0, new_picture(5, 1, leaf));
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_TEX1);
	STATE(ZENABLE, TRUE);
	STATE(ALPHATESTENABLE, TRUE);
	STATE(ALPHAFUNC, D3DCMP_GREATER);
	STATE(ALPHAREF, 0x7f);
	for (int coverage = 0; coverage < 2; coverage++) {
		DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0);
		STATE(ADAPTIVETESS_Y, coverage ? FOURCC("ATOC") : 0);
		DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, cover, sizeof(*cover));
		for (int x = 0; x < 5; x++) {
			int drawn = 0;

			for (UINT i = 0; i < 4; i++) {
				bool covered = !get_sample(depth, x, 3, i);

				assert_int_equal(get_sample(target, x, 3, i),
						 covered ? leaf[x] : 0);
				drawn += covered;
			}
			assert_int_equal(drawn, coverage ? x : 4 * (x >= 2));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(random_cascades_follow_the_formulas),
		SAMPLING_TEST(premodulate_takes_in_the_next_texture),
		SAMPLING_TEST(a_bump_map_moves_the_next_stage_s_place),
		SAMPLING_TEST(coordinates_are_generated_and_transformed),
		SAMPLING_TEST(a_flat_set_is_moved_by_the_third_row),
		SAMPLING_TEST(a_sprite_shows_the_whole_texture),
		SAMPLING_TEST(wrapping_takes_the_shorter_way),
		SAMPLING_TEST(a_texel_s_alpha_decides_for_the_whole_pixel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
