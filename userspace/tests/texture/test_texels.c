// SPDX-License-Identifier: MIT
/* Gathers, loads, questions about a view, and the making of mip levels. */
#include <sys/mman.h>

#include "load_fixture.h"
#include "texture/mipmap.h"

static void check_gather(int pixel, const double at[3], int layer)
{
	/* (-,+), (+,+), (+,-), (-,-) */
	static const int corners[] = { 2, 3, 1, 0 };
	double weight;

	for (int i = 0; i < 4; i++)
		assert_float_equal(results[i][pixel],
				   corner_value(levels, at, layer, true, corners[i], mode.channel,
						&weight),
				   2e-5);
}

static void prepare_gather(enum texture_shape shape)
{
	make_any_texture(shape);
	choose_later_states();
	sampler.resource_lod = 0;
	mode.kind = SAMPLE_GATHER;
	mode.channel = random_below(&seed, 4);
}

static void gathers_take_offsets_of_six_bits(void **state)
{
	for (int round = 0; round < 200; round++) {
		struct sample_mode fixed;
		s32 offsets[2][PIXELS];

		prepare_gather(TEXTURE_2D);
		scatter_quads();
		for_each_pixel(i, axis, PIXELS, 2) {
			offsets[axis][i] = random_below(&seed, 64) - 32;
			set_integer(SAMPLE_DX + axis, i, offsets[axis][i] + 64 * (i - 9));
		}
		run();
		fixed = mode;
		for (int i = 0; i < PIXELS; i++) {
			for (int axis = 0; axis < 2; axis++)
				mode.offset[axis] = (s8)(fixed.offset[axis] + offsets[axis][i]);
			check_gather(i, (double[]){ coordinates[0][i], coordinates[1][i], 0 },
				     layer_of(i));
		}
	}
}

static void gathers_cross_the_edges_of_cubes(void **state)
{
	for (int round = 0; round < 40; round++) {
		double at[PIXELS][3] = {};
		int layers[PIXELS];

		prepare_gather(TEXTURE_CUBE);
		for (int i = 0; i < PIXELS; i++)
			layers[i] = aim_at_cube(i, at[i]);
		run();
		for (int i = 0; i < PIXELS; i++)
			check_gather(i, at[i], layers[i]);
	}
}

static void gathers_keep_bits_and_compare(void **state)
{
	static const u32 words[] = { 0x7f800001, 1, 0x80000000, 0x3f000000 };
	const u32 one = float_bits(1);

	memset(coordinates, 0, sizeof(coordinates));
	coordinates[SAMPLE_X][0] = coordinates[SAMPLE_Y][0] = 0.5F;
	coordinates[SAMPLE_REFERENCE][0] = 0.25F;
	for (u32 id = DRM_MSAA_FORMAT_R32_SINT; id >= DRM_MSAA_FORMAT_R32_FLOAT; id--) {
		make_texture(TEXTURE_2D, id, (u32[]){ 2, 2, 1 }, 1);
		memcpy(levels->base, words, sizeof(words));
		mode = (struct sample_mode){ SAMPLE_GATHER, MSAA_ALPHA };
		run();
		assert_int_equal(result_bits(2, 0), id == DRM_MSAA_FORMAT_R32_FLOAT ? one : 1);
		mode.channel = MSAA_RED;
		run();
		assert_bits(0, (u32[]){ words[2], words[3], words[1], words[0] });
	}
	sampler.shadow = sampler.strict = true;
	sampler.compare = COMPARE_GREATER;
	run();
	assert_bits(0, (u32[]){ one, 0, one, 0 });
}

/* Sets a pixel's operands, and returns the texel that they mean. */
static const u8 *choose_texel(int pixel)
{
	u32 index = random_index(sampler.level_count), place[3] = {};
	const struct texel_grid *level = &levels[index % sampler.level_count];
	bool inside = index < sampler.level_count && (float)index + 1 > sampler.resource_lod;

	set_integer(SAMPLE_DETAIL, pixel, (s32)index);
	for (int axis = 0; axis < 3; axis++) {
		u32 value = random_index(level->size[axis]);

		set_integer(axis, pixel, (s32)(value - mode.offset[axis]));
		set_integer(SAMPLE_LAYER, pixel, (s32)value);
		if (axis < axis_count() || (axis == 2 && sampler.layered))
			place[axis] = value;
		inside &= place[axis] < level->size[axis];
	}
	return inside ? level->base + place[2] * level->layer_stride +
				(size_t)place[1] * level->pitch +
				(size_t)place[0] * sampler.format.bytes :
			NULL;
}

static void loads_read_every_format_and_shape(void **state)
{
	static const enum texture_shape shapes[] = { TEXTURE_1D, TEXTURE_2D, TEXTURE_3D };

	for_each_pixel(shape, format, 3, MSAA_FORMAT_COUNT - 1) {
		const u8 *texels[PIXELS];

		make_texture(shapes[shape], 1 + format, (u32[]){ 13, shape ? 6 : 1, 5 }, 3);
		choose_later_states();
		mode.kind = SAMPLE_LOAD;
		for (int i = 0; i < PIXELS; i++)
			texels[i] = choose_texel(i);
		run();
		for (int i = 0; i < PIXELS; i++)
			check_load(i, texels[i]);
	}
}

static void neighbours_load_as_scattered_texels_do(void **state)
{
	for (u32 format = 1; format < MSAA_FORMAT_COUNT; format++) {
		make_texture(TEXTURE_2D, format, (u32[]){ 37, 6, 2 }, 3);
		sampler.layered = format % 2;
		sampler.resource_lod = format % 3 == 0;
		mode.kind = SAMPLE_LOAD;
		check_strip_loads(sampler.level_count, 40);
	}
}

static void each_byte_loads_as_its_quotient(void **state)
{
	make_texture(TEXTURE_1D, DRM_MSAA_FORMAT_R8G8B8A8_UNORM, (u32[]){ PIXELS, 1, 1 }, 1);
	mode.kind = SAMPLE_LOAD;
	for_each_pixel(pixel, i, PIXELS, 4) {
		levels->base[4 * pixel + i] = 4 * pixel + i;
		set_integer(SAMPLE_X, pixel, pixel);
		set_integer(SAMPLE_DETAIL, pixel, 0);
	}
	run();
	for_each_pixel(pixel, i, PIXELS, 4)
		assert_true(results[i][pixel] == (float)(4 * pixel + i) / 255);
}

/* Only the pages that are touched take memory. */
static void a_buffer_has_up_to_2_to_the_27_elements(void **state)
{
	const u32 count = 1 << 27, elements[] = { 0, count / 2 + 1, count - 1, count, ~0U };
	const size_t size = (size_t)count * 12;
	u8 *base = mmap(NULL, size, PROT_READ | PROT_WRITE,
			MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

	assert_true(base != MAP_FAILED);
	make_texture(TEXTURE_BUFFER, DRM_MSAA_FORMAT_R32G32B32_UINT, (u32[]){ 1, 1, 1 }, 1);
	sampler.levels = &(struct texel_grid){ base, size, size, { count, 1, 1 } };
	for (int i = 0; i < (int)COUNT(elements); i++) {
		set_integer(SAMPLE_X, i, (s32)elements[i]);
		set_integer(SAMPLE_DETAIL, i, i);
		if (elements[i] < count)
			memset(base + (size_t)elements[i] * 12, 1 + i, 12);
	}
	mode.kind = SAMPLE_LOAD;
	run();
	for (int i = 0; i < (int)COUNT(elements); i++)
		check_load(i, elements[i] < count ? base + (size_t)elements[i] * 12 : NULL);
	mode.kind = SAMPLE_SIZE;
	run();
	assert_int_equal(result_bits(0, 1), count);
	munmap(base, size);
}

static void sizes_are_those_of_resinfo(void **state)
{
	static const struct {
		enum texture_shape shape;
		bool layered;
		u32 size[3], halved[4];
	} rows[] = {
		{ TEXTURE_1D, false, { 13, 1, 1 }, { 6, 0, 0, 3 } },
		{ TEXTURE_1D, true, { 13, 1, 5 }, { 6, 5, 0, 3 } },
		{ TEXTURE_2D, false, { 13, 8, 1 }, { 6, 4, 0, 3 } },
		{ TEXTURE_2D, true, { 13, 8, 5 }, { 6, 4, 5, 3 } },
		{ TEXTURE_3D, false, { 13, 8, 5 }, { 6, 4, 2, 3 } },
		{ TEXTURE_CUBE, false, { 8, 8, 1 }, { 4, 4, 0, 3 } },
		{ TEXTURE_CUBE, true, { 8, 8, 2 }, { 4, 4, 2, 3 } },
	};

	set_integer(SAMPLE_DETAIL, 0, 1);
	set_integer(SAMPLE_DETAIL, 1, 3);
	for (size_t i = 0; i < COUNT(rows); i++) {
		make_texture(rows[i].shape, DRM_MSAA_FORMAT_R8_UNORM, rows[i].size, 3);
		sampler.layered = rows[i].layered;
		mode.kind = SAMPLE_SIZE;
		run();
		assert_bits(0, rows[i].halved);
		assert_bits(1, (u32[]){ 0, 0, 0, 3 });
	}
}

static void nothing_bound_gives_zero(void **state)
{
	sampler = (struct sampler){};
	for (mode.kind = 0; mode.kind <= SAMPLE_POSITION; mode.kind++) {
		memset(results, 1, sizeof(results));
		run();
		assert_bits(PIXELS - 1, (u32[4]){});
	}
}

/* Section 5.8.5: not even the border shows. */
static void levels_that_the_resource_leaves_out_are_out_of_range(void **state)
{
	make_texture(TEXTURE_2D, DRM_MSAA_FORMAT_R8G8B8X8_UNORM, (u32[]){ 4, 4, 1 }, 3);
	memset(coordinates, 0, sizeof(coordinates));
	sampler.address[0] = ADDRESS_BORDER;
	sampler.border.channel[0] = 1;
	coordinates[SAMPLE_X][0] = -1;
	sampler.resource_lod = 2.1F;
	run();
	check_load(0, NULL);
	sampler.resource_lod = 1;
	mode.kind = SAMPLE_GATHER;
	run();
	assert_bits(0, (u32[4]){});
}

static void check_second_level(double tolerance)
{
	const u32 *size = levels[1].size;

	for_each_pixel(x, row, (int)size[0], (int)(size[1] * size[2])) {
		long place[3] = { x, row % size[1], row / size[1] };
		double at[3];

		for (int i = 0; i < 3; i++)
			at[i] = ((double)place[i] + 0.5) / size[i];
		for (int i = 0; i < 4; i++)
			assert_float_equal(texel_value(&levels[1], place, i),
					   filter_level(levels, at, (int)place[2], true, i),
					   tolerance);
	}
}

static void a_mip_level_is_the_one_above_filtered(void **state)
{
	static const struct {
		enum texture_shape shape;
		u32 size[3];
	} rows[] = {
		{ TEXTURE_1D, { 140, 1, 2 } }, { TEXTURE_2D, { 8, 6, 3 } },
		{ TEXTURE_2D, { 7, 5, 2 } },   { TEXTURE_2D, { 1, 4, 1 } },
		{ TEXTURE_3D, { 4, 4, 4 } },   { TEXTURE_3D, { 6, 1, 5 } },
	};

	for_each_pixel(kind, i, 3, (int)COUNT(rows)) {
		make_texture(rows[i].shape,
			     kind ? DRM_MSAA_FORMAT_B8G8R8A8_UNORM : DRM_MSAA_FORMAT_R16G16_SNORM,
			     rows[i].size, 2);
		if (kind == 2)
			texel_format_use_srgb(&sampler.format);
		for (int axis = 0; axis < 3; axis++)
			sampler.address[axis] = ADDRESS_CLAMP;
		mipmap_filter(&sampler.format, &levels[1], &levels[0]);
		/* Half a code, which for sRGB is widest at white. */
		check_second_level((double[]){ 0.51 / 32767, 0.51 / 255, 1.15 / 255 }[kind]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(gathers_take_offsets_of_six_bits),
		cmocka_unit_test(gathers_cross_the_edges_of_cubes),
		cmocka_unit_test(gathers_keep_bits_and_compare),
		cmocka_unit_test(loads_read_every_format_and_shape),
		cmocka_unit_test(neighbours_load_as_scattered_texels_do),
		cmocka_unit_test(each_byte_loads_as_its_quotient),
		cmocka_unit_test(a_buffer_has_up_to_2_to_the_27_elements),
		cmocka_unit_test(sizes_are_those_of_resinfo),
		cmocka_unit_test(nothing_bound_gives_zero),
		cmocka_unit_test(levels_that_the_resource_leaves_out_are_out_of_range),
		cmocka_unit_test(a_mip_level_is_the_one_above_filtered),
	};

	msaa_light_init();
	return cmocka_run_group_tests(tests, NULL, release);
}
