// SPDX-License-Identifier: MIT
/* Tiled resources. */
#include <sys/prctl.h>

#include "d3d11_fixture.h"

#define TILE 65536
#define AT(x, y, subresource) (&(D3D11_TILED_RESOURCE_COORDINATE){ x, y, 0, subresource })
#define RUN(tiles) (&(D3D11_TILE_REGION_SIZE){ tiles })
#define BOX(width, height, depth) \
	(&(D3D11_TILE_REGION_SIZE){ (width) * (height) * (depth), TRUE, width, height, depth })
#define LIST(...) ((const UINT[]){ __VA_ARGS__ })

static D3D11_TEXTURE2D_DESC tiled_desc(UINT width, UINT height, DXGI_FORMAT format, UINT samples)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(width, height, format, samples, TARGET);

	desc.MiscFlags = D3D11_RESOURCE_MISC_TILED;
	return desc;
}

static void *new_tiled(UINT width, UINT height, UINT samples)
{
	return new_texture(tiled_desc(width, height, RGBA, samples));
}

static ID3D11Buffer *create_pool(UINT tiles)
{
	const D3D11_BUFFER_DESC desc = { tiles * TILE, .MiscFlags = D3D11_RESOURCE_MISC_TILE_POOL };
	ID3D11Buffer *pool;

	OK(device11, CreateBuffer, &desc, NULL, &pool);
	return pool;
}

static void *new_pool(UINT tiles)
{
	return keep(create_pool(tiles));
}

static void map_tile(void *texture, UINT x, UINT y, void *pool, UINT offset)
{
	OK(context, UpdateTileMappings, texture, 1, AT(x, y, 0), NULL, pool, 1, NULL, &offset, NULL,
	   0);
}

static void map_all(void *texture, void *pool)
{
	OK(context, UpdateTileMappings, texture, 1, NULL, NULL, pool, 1, NULL, LIST(0), NULL, 0);
}

static void fill(void *texture, float red)
{
	DOES(ClearRenderTargetView, new_target_view(texture, F(UNKNOWN)), (FLOAT[4]){ red / 255 });
}

/* A pool whose tile n is full of n + 1, as a texture with one sample reads it. */
static void *numbered_pool(UINT tiles)
{
	void *pool = new_pool(tiles), *window = new_tiled(128, 128, 1);

	for (UINT i = 0; i < tiles; i++) {
		map_tile(window, 0, 0, pool, i);
		fill(window, (float)i + 1);
	}
	return pool;
}

static void assert_tiles(void *texture, UINT subresource, UINT columns, const char *expected)
{
	char found[32] = {};

	for (UINT i = 0; expected[i]; i++)
		found[i] = (char)('0' + read_back(texture, subresource, i % columns * 128,
						  i / columns * 128));
	assert_string_equal(found, expected);
}

static void tiles_have_the_standard_shapes(void **state)
{
	static const UINT shapes[][4] = {
		{ F(R8_UNORM), 1, 256, 256 },
		{ F(R8_UNORM), 4, 128, 128 },
		{ F(R16_FLOAT), 1, 256, 128 },
		{ F(R16_FLOAT), 4, 128, 64 },
		{ RGBA, 1, 128, 128 },
		{ RGBA, 4, 64, 64 },
		{ F(R32G32_UINT), 1, 128, 64 },
		{ F(R32G32_UINT), 4, 64, 32 },
		{ F(R32G32B32A32_FLOAT), 1, 64, 64 },
	};
	D3D11_TILE_SHAPE shape;
	UINT tiles;

	for (size_t i = 0; i < COUNT(shapes); i++) {
		void *texture = new_texture(
			tiled_desc(shapes[i][2] + 1, shapes[i][3] * 3, shapes[i][0], shapes[i][1]));

		CALL(device11, GetResourceTiling, texture, &tiles, NULL, &shape, NULL, 0, NULL);
		assert_memory_equal(&shape, LIST(shapes[i][2], shapes[i][3], 1), sizeof(shape));
		assert_int_equal(tiles, 6);
	}
	assert_logs(CALL(device11, GetResourceTiling, new_color(4, 4, RGBA, 1), &tiles, NULL, NULL,
			 NULL, 0, NULL));
	assert_int_equal(tiles, 0);
}

static void tiles_run_through_levels_and_slices(void **state)
{
	static const D3D11_SUBRESOURCE_TILING expected[] = { { 1, 1, 1, 4 },
							     { 2, 2, 1, 5 },
							     { 1, 1, 1, 9 } };
	D3D11_TEXTURE2D_DESC desc = tiled_desc(256, 256, RGBA, 1);
	void *pool = numbered_pool(5), *texture;
	D3D11_SUBRESOURCE_TILING tilings[8];
	UINT count = COUNT(tilings);

	desc.ArraySize = 2;
	desc.MipLevels = 3;
	assert_refused(try_texture(desc, NULL), E_INVALIDARG);
	desc.MipLevels = 2;
	texture = new_texture(desc);
	CALL(device11, GetResourceTiling, texture, NULL, NULL, NULL, &count, 1, tilings);
	assert_int_equal(count, 3);
	assert_memory_equal(tilings, expected, sizeof(expected));

	OK(context, UpdateTileMappings, texture, 1, AT(1, 1, 0), RUN(3), pool, 1, NULL, LIST(0),
	   NULL, 0);
	OK(context, UpdateTileMappings, texture, 1, AT(1, 0, 0), BOX(1, 1, 2), pool, 1, NULL,
	   LIST(3), NULL, 0);
	assert_tiles(texture, 0, 2, "0401");
	assert_tiles(texture, 1, 1, "2");
	assert_tiles(texture, 2, 2, "3500");
}

static void ranges_and_their_flags(void **state)
{
	void *texture = new_tiled(512, 256, 1), *pool = numbered_pool(8);
	const D3D11_TILED_RESOURCE_COORDINATE starts[] = { { 2, 0 }, { 0, 1 } };
	const D3D11_TILE_REGION_SIZE sizes[] = { *BOX(2, 2, 1), *RUN(2) };

	map_all(texture, pool);
	assert_tiles(texture, 0, 4, "12345678");
	OK(context, UpdateTileMappings, texture, 2, starts, sizes, pool, 5,
	   LIST(D3D11_TILE_RANGE_NULL, D3D11_TILE_RANGE_SKIP, 0, D3D11_TILE_RANGE_REUSE_SINGLE_TILE,
		0),
	   LIST(99, 99, 0, 7, 1), LIST(1, 1, 0, 3, 1), 0);
	assert_tiles(texture, 0, 4, "12048288");
	OK(context, CopyTileMappings, texture, AT(1, 0, 0), texture, AT(0, 0, 0), RUN(4), 0);
	assert_tiles(texture, 0, 4, "11204288");
	OK(context, UpdateTileMappings, texture, 1, NULL, RUN(2), NULL, 1,
	   LIST(D3D11_TILE_RANGE_NULL), NULL, NULL, 0);
	assert_tiles(texture, 0, 4, "00204288");
	map_tile(texture, 1, 0, numbered_pool(1), 0);
	assert_tiles(texture, 0, 4, "01000000");
}

#define BAD_UPDATE(...) assert_refused(CTX(UpdateTileMappings, __VA_ARGS__), E_INVALIDARG)

static void bad_mappings_change_nothing(void **state)
{
	void *texture = new_tiled(256, 256, 1), *pool = numbered_pool(4), *other = new_pool(2);
	const UINT *zero = LIST(0);

	map_all(texture, pool);
	BAD_UPDATE(texture, 1, AT(2, 0, 0), NULL, other, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, AT(0, 0, 1), NULL, other, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, AT(1, 1, 0), RUN(2), other, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, AT(1, 0, 0), BOX(2, 1, 1), other, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, AT(0, 0, 0), BOX(1, 1, 2), other, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, NULL, RUN(3), other, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), other, 1, NULL, LIST(~0U), NULL, 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), other, 2, NULL, LIST(0, 2), LIST(1, 1), 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), other, 1, NULL, zero, LIST(1), 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), other, 1, LIST(3), zero, NULL, 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), other, 1, NULL, NULL, NULL, 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), NULL, 1, NULL, zero, NULL, 0);
	BAD_UPDATE(texture, 1, NULL, RUN(2), other, 1, NULL, zero, NULL, 2);
	BAD_UPDATE(new_color(4, 4, RGBA, 1), 1, NULL, NULL, other, 1, NULL, zero, NULL, 0);
	assert_refused(CTX(CopyTileMappings, texture, AT(1, 1, 0), texture, AT(0, 0, 0), RUN(2), 0),
		       E_INVALIDARG);
	assert_refused(CTX(ResizeTilePool, pool, TILE + 1), E_INVALIDARG);
	assert_refused(CTX(ResizeTilePool, pool, 1ULL << 60), E_OUTOFMEMORY);
	assert_tiles(texture, 0, 2, "1234");
}

static void a_resolve_follows_the_mapping(void **state)
{
	void *src = new_tiled(200, 64, 4), *dst = new_color(200, 64, RGBA, 1), *pool = new_pool(2);
	void *copy = new_color(200, 64, RGBA, 4);

	map_tile(src, 0, 0, pool, 1);
	map_tile(src, 2, 0, pool, 0);
	map_tile(src, 3, 0, pool, 1);
	fill(dst, 99);
	fill(src, 8);
	set_sample(src, 5, 60, 2, 48);
	set_sample(src, 70, 0, 2, 48);
	DOES(ResolveSubresource, dst, 0, src, 0, RGBA);
	DOES(CopyResource, copy, src);
	for_each_pixel(x, y, 200, 64) {
		uint32_t background = x / 64 == 1 ? 0 : 8;
		bool marked = y == 60 && (x == 5 || x == 197);

		assert_int_equal(get_sample(dst, x, y, 0), marked ? 18 : background);
		assert_int_equal(get_sample(copy, x, y, 2), marked ? 48 : background);
	}
}

static void resizing_keeps_the_tiles_that_stay(void **state)
{
	void *texture = new_tiled(512, 128, 1), *pool = numbered_pool(4);
	D3D11_BUFFER_DESC desc;

	map_all(texture, pool);
	OK(context, ResizeTilePool, pool, 2ULL * TILE);
	CALL((ID3D11Buffer *)pool, GetDesc, &desc);
	assert_int_equal(desc.ByteWidth, 2 * TILE);
	assert_tiles(texture, 0, 4, "1200");
	OK(context, ResizeTilePool, pool, 9ULL * TILE);
	map_tile(texture, 0, 0, pool, 8);
	set_sample(texture, 0, 0, 0, 9);
	assert_tiles(texture, 0, 4, "9200");
	OK(context, ResizeTilePool, pool, 0);
	fill(texture, 5);
	assert_tiles(texture, 0, 4, "0000");
}

/* On the kernel backend the resolves are still queued when their pool goes. */
static void a_pool_can_go_under_queued_resolves(void **state)
{
	const D3D11_TEXTURE2D_DESC desc = tiled_desc(512, 512, RGBA, 4);
	void *dst = new_color(512, 512, RGBA, 1);

	for (int shrink = 0; shrink < 2; shrink++) {
		ID3D11Buffer *pool = create_pool(64);
		ID3D11Resource *src;

		OK(device11, CreateTexture2D, &desc, NULL, (ID3D11Texture2D **)&src);
		map_all(src, pool);
		set_sample(src, 511, 511, 3, 40 + 4 * shrink);
		for (int i = 0; i < 8; i++)
			DOES(ResolveSubresource, dst, 0, src, 0, RGBA);
		if (shrink)
			OK(context, ResizeTilePool, pool, TILE);
		RELEASE(pool);
		RELEASE(src);
		assert_int_equal(read_back(dst, 0, 511, 511), 10 + shrink);
	}
}

static void tiles_copy_to_and_from_bytes(void **state)
{
	const D3D11_BUFFER_DESC desc = { 2 * TILE + 4, D3D11_USAGE_STAGING, 0,
					 D3D11_CPU_ACCESS_READ };
	void *texture = new_tiled(192, 64, 4), *pool = new_pool(2);
	static uint32_t values[TILE / 4], zeros[TILE / 4];
	D3D11_MAPPED_SUBRESOURCE map;
	ID3D11Buffer *buffer;

	for (size_t i = 0; i < COUNT(values); i++)
		values[i] = i;
	OK(device11, CreateBuffer, &desc, NULL, &buffer);
	assert_vtable_is_full(keep(buffer), sizeof(ID3D11BufferVtbl));
	map_tile(texture, 0, 0, pool, 1);
	map_tile(texture, 2, 0, pool, 0);
	DOES(UpdateTiles, texture, AT(0, 0, 0), RUN(1), values, 0);
	assert_int_equal(get_sample(texture, 17, 33, 2), (33 * 64 + 17) * 4 + 2);

	REFUSES(CopyTiles, texture, AT(0, 0, 0), RUN(2), buffer, 5, 0);
	REFUSES(CopyTiles, texture, AT(0, 0, 0), RUN(1), pool, 0, 0);
	DOES(CopyTiles, texture, AT(0, 0, 0), RUN(2), buffer, 4,
	     D3D11_TILE_COPY_SWIZZLED_TILED_RESOURCE_TO_LINEAR_BUFFER);
	DOES(CopyTiles, texture, AT(2, 0, 0), RUN(1), buffer, 4,
	     D3D11_TILE_COPY_LINEAR_BUFFER_TO_SWIZZLED_TILED_RESOURCE);
	assert_int_equal(get_sample(texture, 191, 63, 3), COUNT(values) - 1);
	OK(context, Map, (void *)buffer, 0, D3D11_MAP_READ, 0, &map);
	assert_memory_equal((char *)map.pData + 4, values, TILE);
	assert_memory_equal((char *)map.pData + 4 + TILE, zeros, TILE);
}

/* The module's pages count whether or not this process has touched them. */
static long memory_in_kib(void)
{
	return expects_kernel() ? proc_figure("/proc/meminfo", "Shmem:") :
				  process_status("RssAnon");
}

static void a_huge_sparse_target_costs_its_mapped_tiles(void **state)
{
	void *warm_src = new_color(1024, 1024, RGBA, 4), *warm_dst = new_color(1024, 1024, RGBA, 1);
	void *src, *dst, *pool;
	long cost;

	DOES(ResolveSubresource, warm_dst, 0, warm_src, 0, RGBA);
	read_back(warm_dst, 0, 0, 0);
	/* Where huge pages are always on, one could swallow these and their neighbours. */
	assert_int_equal(prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0), 0);
	cost = -memory_in_kib();
	src = new_tiled(16384, 16384, 4);
	dst = new_tiled(16384, 16384, 1);
	pool = new_pool(6);
	for (UINT i = 0; i < 3; i++) {
		map_tile(src, 255 - 100 * i, 255, pool, i);
		map_tile(dst, 127 - 50 * i, 127, pool, 3 + i);
	}
	fill(src, 100);
	set_sample(src, 16383, 16383, 1, 0);
	DOES(ResolveSubresource, dst, 0, src, 0, RGBA);
	assert_int_equal(read_back(dst, 0, 16383, 16383), 75);
	assert_int_equal(read_back(dst, 0, 55 * 64, 16320), 100);
	assert_int_equal(read_back(dst, 0, 55 * 64 - 1, 16320), 0);
	assert_int_equal(read_back(dst, 0, 0, 0), 0);

	cost += memory_in_kib();
	print_message("six tiles of 64 KiB in 5 GiB of textures cost %ld KiB\n", cost);
#ifndef __SANITIZE_ADDRESS__
	/* The entries take 320 KiB, and the kernel's counters are inexact. */
	assert_in_range(cost, 0, 6 * 64 + 320 + 512);
#endif
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(tiles_have_the_standard_shapes),
		D3D11_TEST(tiles_run_through_levels_and_slices),
		D3D11_TEST(ranges_and_their_flags),
		D3D11_TEST(bad_mappings_change_nothing),
		D3D11_TEST(a_resolve_follows_the_mapping),
		D3D11_TEST(resizing_keeps_the_tiles_that_stay),
		D3D11_TEST(a_pool_can_go_under_queued_resolves),
		D3D11_TEST(tiles_copy_to_and_from_bytes),
		D3D11_TEST(a_huge_sparse_target_costs_its_mapped_tiles),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
