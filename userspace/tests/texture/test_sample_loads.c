// SPDX-License-Identifier: MIT
/* Reading multisampled and pooled surfaces. */
#include "load_fixture.h"

#define SLICES 2
#define POOL_BLOCKS 3

static struct msaa_layout layout;
static u8 memory[POOL_BLOCKS * DRM_MSAA_BLOCK_BYTES] __aligned(64);
static u32 entries[SLICES][2][2];

/* Tiles of noise. The layouts are worked out here, from the UAPI's description. */
static void make_tiles(u32 format, u32 width, u32 height, u32 samples)
{
	make_texture(TEXTURE_2D, format, (u32[]){ 1, 1, 1 }, 1);
	release(NULL);
	layout = (struct msaa_layout){
		.desc = { .width = width, .height = height, .layers = SLICES, .samples = samples },
		.format = msaa_format_get(format),
	};
	*levels = (struct texel_grid){ .size = { width, height, SLICES },
				       .image = { &layout, memory } };
	sampler.layered = true;
	for (size_t i = 0; i < sizeof(memory); i++)
		memory[i] = random_next(&seed);
}

static void choose_sample(int pixel, u32 place[4])
{
	static const int operands[] = { SAMPLE_X, SAMPLE_Y, SAMPLE_LAYER, SAMPLE_DETAIL };

	for (int i = 0; i < 4; i++) {
		place[i] = random_index(i < 3 ? levels->size[i] : layout.desc.samples);
		set_integer(operands[i], pixel, (s32)place[i]);
	}
}

static bool exists(const u32 place[4])
{
	return place[0] < levels->size[0] && place[1] < levels->size[1] && place[2] < SLICES &&
	       place[3] < layout.desc.samples;
}

static size_t offset_in_tile(const u32 place[4], u32 plane)
{
	return (size_t)((plane * 16 + place[1] % 16) * 16 + place[0] % 16) * layout.format->bytes;
}

static void check_sample_loads(const u8 *(*find)(const u32 place[4]))
{
	u32 places[PIXELS][4];

	mode.kind = SAMPLE_LOAD_SAMPLE;
	for (int round = 0; round < 8; round++) {
		for (int i = 0; i < PIXELS; i++)
			choose_sample(i, places[i]);
		run();
		for (int i = 0; i < PIXELS; i++)
			check_load(i, exists(places[i]) ? find(places[i]) : NULL);
	}
	check_strip_loads(layout.desc.samples, 300);
}

/* Of the two tiles by two of each slice. */
static const u32 states[SLICES][4] = { { 0, 1, 2, 3 }, { ~0U, 0, 1 << 16, 1 } };

static const u8 *tiled_sample(const u32 place[4])
{
	size_t tile = place[1] / 16 * 2 + place[0] / 16;
	const u8 *slice = memory + place[2] * layout.layer_stride;
	u32 state = states[place[2]][tile];

	if (state == DRM_MSAA_TILE_CLEARED)
		return slice + layout.state_offset + tile * layout.state_stride + sizeof(u32);
	return slice + tile * layout.pitch / 2 +
	       offset_in_tile(place, state == DRM_MSAA_TILE_EQUAL ? 0 : place[3]);
}

static void samples_are_read_as_their_tiles_say(void **state)
{
	static const u32 rows[][2] = {
		{ DRM_MSAA_FORMAT_R8_SINT, 16 },
		{ DRM_MSAA_FORMAT_D16_UNORM, 7 },
		{ DRM_MSAA_FORMAT_R8G8B8A8_UNORM, 8 },
		{ DRM_MSAA_FORMAT_D32_FLOAT_S8X24_UINT, 2 },
		{ DRM_MSAA_FORMAT_R32G32B32A32_FLOAT, 4 },
	};

	for (size_t i = 0; i < COUNT(rows); i++) {
		make_tiles(rows[i][0], 27, 30, rows[i][1]);
		layout.kind = DRM_MSAA_LAYOUT_TILED_16X16;
		layout.pitch = 2ULL * 256 * layout.format->bytes * rows[i][1];
		layout.state_offset = 2 * layout.pitch;
		layout.state_stride = 4 + ALIGN(layout.format->bytes, 4);
		layout.layer_stride = layout.state_offset + 128;
		for_each_pixel(tile, slice, 4, SLICES)
			memcpy(memory + slice * layout.layer_stride + layout.state_offset +
				       (size_t)tile * layout.state_stride,
			       &states[slice][tile], sizeof(u32));
		check_sample_loads(tiled_sample);
	}
}

/* Two blocks by two in each slice, some unmapped and some past the pool's end. */
static void make_pooled(u32 samples, u32 block_side)
{
	static const u32 mapping[SLICES][2][2] = { { { 2, 0 }, { 1, 3 } },
						   { { 4, 3 }, { 2, ~0U } } };

	make_tiles(DRM_MSAA_FORMAT_R8G8B8X8_UNORM, block_side + 24, block_side + 9, samples);
	layout.kind = DRM_MSAA_LAYOUT_POOLED;
	layout.block_width = layout.block_height = block_side;
	layout.pitch = sizeof(entries[0][0]);
	layout.layer_stride = sizeof(entries[0]);
	memcpy(entries, mapping, sizeof(entries));
	levels->image = (struct msaa_image){ &layout, (u8 *)entries, memory, POOL_BLOCKS };
}

static const u8 *pooled_sample(const u32 place[4])
{
	u32 side = layout.block_width, entry = entries[place[2]][place[1] / side][place[0] / side];
	size_t tile = place[1] % side / 16 * (side / 16) + place[0] % side / 16;

	if (!entry || entry > POOL_BLOCKS)
		return NULL;
	return memory + (size_t)(entry - 1) * DRM_MSAA_BLOCK_BYTES +
	       tile * 1024 * layout.desc.samples + offset_in_tile(place, place[3]);
}

static void unmapped_blocks_read_as_zero(void **state)
{
	make_pooled(4, 64);
	check_sample_loads(pooled_sample);
	make_pooled(1, 128);
	check_sample_loads(pooled_sample);
}

static void pooled_surfaces_filter_as_their_rows_would(void **state)
{
	static float expected[4][PIXELS];
	struct texel_grid pooled;

	make_pooled(1, 128);
	pooled = *levels;
	make_texture(TEXTURE_2D, layout.format->id, pooled.size, 1);
	for_each_pixel(x, row, (int)pooled.size[0], (int)pooled.size[1] * SLICES) {
		const u8 *texel =
			pooled_sample((u32[]){ x, row % pooled.size[1], row / pooled.size[1], 0 });

		memcpy(levels->base + (size_t)row * levels->pitch + 4L * x,
		       texel ?: (const u8[4]){}, 4);
	}
	for (int round = 0; round < 40; round++) {
		choose_states();
		choose_later_states();
		scatter_quads();
		sampler.levels = levels;
		run();
		memcpy(expected, results, sizeof(expected));
		sampler.levels = &pooled;
		run();
		assert_memory_equal(results, expected, sizeof(expected));
	}
}

static void samples_are_counted_and_placed(void **state)
{
	static const struct drm_msaa_position positions[] = { { 4, -8 }, { -2, 7 } };

	make_tiles(DRM_MSAA_FORMAT_R8_UNORM, 5, 5, 2);
	sampler.positions = positions;
	for (int i = 0; i < PIXELS; i++)
		set_integer(SAMPLE_DETAIL, i, i);
	mode.kind = SAMPLE_COUNT;
	run();
	assert_bits(0, (u32[]){ 2, 0, 0, 0 });
	mode.kind = SAMPLE_POSITION;
	run();
	assert_bits(0, (u32[]){ float_bits(0.25F), float_bits(-0.5F), 0, 0 });
	assert_bits(1, (u32[]){ float_bits(-0.125F), float_bits(0.4375F), 0, 0 });
	assert_bits(2, (u32[4]){});
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(samples_are_read_as_their_tiles_say),
		cmocka_unit_test(unmapped_blocks_read_as_zero),
		cmocka_unit_test(pooled_surfaces_filter_as_their_rows_would),
		cmocka_unit_test(samples_are_counted_and_placed),
	};

	msaa_light_init();
	return cmocka_run_group_tests(tests, NULL, release);
}
