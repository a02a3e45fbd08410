// SPDX-License-Identifier: MIT
/* Textures that are lines, volumes, cubes or blocks, and where textures live. */
#include <sys/mman.h>
#include <unistd.h>

#include "d3d11_fixture.h"

#define DEFAULT D3D11_USAGE_DEFAULT
#define BOX(...) (&(D3D11_BOX){ __VA_ARGS__ })
#define try_1d(...) \
	CALL(device11, CreateTexture1D, &(D3D11_TEXTURE1D_DESC){ __VA_ARGS__ }, NULL, NULL)
#define try_3d(...) \
	CALL(device11, CreateTexture3D, &(D3D11_TEXTURE3D_DESC){ __VA_ARGS__ }, NULL, NULL)

static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+/";

static HRESULT try_2d(UINT width, UINT height, UINT slices, DXGI_FORMAT format, UINT bindings,
		      UINT flags)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(width, height, format, 1, bindings);

	desc.ArraySize = slices;
	desc.MiscFlags = flags;
	return CALL(device11, CreateTexture2D, &desc, NULL, NULL);
}

static void assert_text(void *texture, UINT subresource, UINT row_bytes, UINT rows,
			const char *expected)
{
	char text[128] = {};

	read_all(texture, subresource, text, row_bytes, rows, strlen(expected) / row_bytes / rows);
	assert_string_equal(text, expected);
}

static void rules_for_each_shape(void **state)
{
	assert_hr(try_1d(16384, 15, 2048, F(D16_UNORM), DEFAULT, DEPTH), S_FALSE);
	assert_refused(try_1d(16385, 1, 1, RGBA), E_INVALIDARG);
	assert_refused(try_1d(8, 5, 1, RGBA), E_INVALIDARG);
	assert_refused(try_1d(8, 1, 0, RGBA), E_INVALIDARG);
	assert_refused(try_1d(8, 1, 6, RGBA, .MiscFlags = MISC(TEXTURECUBE)), E_INVALIDARG);
	assert_refused(CALL(device11, CreateTexture1D, NULL, NULL, NULL), E_INVALIDARG);

	assert_hr(try_3d(1, 1, 2048, 12, RGBA, DEFAULT, TARGET), S_FALSE);
	assert_refused(try_3d(2049, 1, 1, 1, RGBA), E_INVALIDARG);
	assert_refused(try_3d(1, 1, 0, 1, RGBA), E_INVALIDARG);
	assert_refused(try_3d(4, 4, 4, 1, F(R32_TYPELESS), DEFAULT, DEPTH), E_INVALIDARG);
	assert_refused(try_3d(4, 4, 4, 1, RGBA, .MiscFlags = MISC(TILED)), E_INVALIDARG);
	assert_refused(CALL(device11, CreateTexture3D, NULL, NULL, NULL), E_INVALIDARG);

	assert_hr(try_2d(4, 4, 12, RGBA, SAMPLED, MISC(TEXTURECUBE)), S_FALSE);
	assert_refused(try_2d(4, 4, 5, RGBA, SAMPLED, MISC(TEXTURECUBE)), E_INVALIDARG);
	assert_refused(try_2d(4, 8, 6, RGBA, SAMPLED, MISC(TEXTURECUBE)), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 1, RGBA, SAMPLED, MISC(GENERATE_MIPS)), E_INVALIDARG);
	assert_hr(try_2d(4, 4, 1, RGBA, D3D11_BIND_UNORDERED_ACCESS, 0), S_FALSE);
	assert_refused(try_2d(4, 4, 1, F(R8G8B8A8_UNORM_SRGB), D3D11_BIND_UNORDERED_ACCESS, 0),
		       E_INVALIDARG);
}

static void rules_for_blocks(void **state)
{
	const D3D11_TEXTURE2D_DESC desc = texture_desc(8, 8, F(BC1_UNORM), 1, SAMPLED);

	assert_ok(try_texture(desc, &(D3D11_SUBRESOURCE_DATA){ letters, 16 }));
	assert_refused(try_texture(desc, &(D3D11_SUBRESOURCE_DATA){ letters, 15 }), E_INVALIDARG);
	assert_refused(try_2d(6, 8, 1, F(BC1_UNORM), SAMPLED, 0), E_INVALIDARG);
	assert_refused(try_2d(8, 2, 1, F(BC7_UNORM), SAMPLED, 0), E_INVALIDARG);
	assert_refused(try_2d(3, 2, 1, F(R8G8_B8G8_UNORM), SAMPLED, 0), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 1, F(BC1_TYPELESS), TARGET, 0), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 1, F(R9G9B9E5_SHAREDEXP), TARGET, 0), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 1, F(BC1_UNORM), SAMPLED, MISC(SHARED)), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 1, F(G8R8_G8B8_UNORM), SAMPLED, MISC(TILED)), E_INVALIDARG);
	assert_hr(try_2d(512, 256, 2, F(BC1_UNORM), SAMPLED, MISC(TILED)), S_FALSE);
	assert_refused(try_2d(256, 256, 2, F(BC1_UNORM), SAMPLED, MISC(TILED)), E_INVALIDARG);
}

static void limits_of_lower_feature_levels(void **state)
{
	open_d3d11_on("full", D3D_FEATURE_LEVEL_10_0);
	assert_hr(try_1d(8192, 1, 1, RGBA), S_FALSE);
	assert_refused(try_1d(8193, 1, 1, RGBA), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 12, RGBA, SAMPLED, MISC(TEXTURECUBE)), E_INVALIDARG);
	assert_refused(try_2d(4, 4, 1, RGBA, SAMPLED, MISC(RESOURCE_CLAMP)), E_INVALIDARG);
	REFUSES(CopyResource, new_texture(texture_desc(4, 4, F(BC1_UNORM), 1, 0)),
		new_color(1, 1, F(R32G32_UINT), 1));
	close_d3d11(NULL);

	open_d3d11_on("full", D3D_FEATURE_LEVEL_9_1);
	assert_hr(try_3d(256, 256, 256, 1, RGBA), S_FALSE);
	assert_refused(try_3d(1, 1, 257, 1, RGBA), E_INVALIDARG);
	assert_hr(try_2d(512, 512, 6, RGBA, SAMPLED, MISC(TEXTURECUBE)), S_FALSE);
	assert_refused(try_2d(1024, 1024, 6, RGBA, SAMPLED, MISC(TEXTURECUBE)), E_INVALIDARG);
	close_d3d11(NULL);
}

static void lines_and_volumes_describe_themselves(void **state)
{
	D3D11_TEXTURE1D_DESC line = { 9, 0, 3, RGBA, DEFAULT, SAMPLED, 0, MISC(RESOURCE_CLAMP) },
			     line_given;
	D3D11_TEXTURE3D_DESC volume = { 2, 3, 17, 0, RGBA, DEFAULT, TARGET }, volume_given;
	ID3D11Texture1D *first = new_texture1d(line, NULL);
	ID3D11Texture3D *second = new_texture3d(volume, NULL);
	void *other;

	line.MipLevels = 4;
	volume.MipLevels = 5;
	CALL(first, GetDesc, &line_given);
	CALL(second, GetDesc, &volume_given);
	assert_memory_equal(&line_given, &line, sizeof(line));
	assert_memory_equal(&volume_given, &volume, sizeof(volume));
	assert_vtable_is_full(first, sizeof(ID3D11Texture1DVtbl));
	assert_vtable_is_full(second, sizeof(ID3D11Texture3DVtbl));
	assert_hr(CALL(first, QueryInterface, &IID_ID3D11Texture2D, &other), E_NOINTERFACE);
	OK(second, QueryInterface, &IID_ID3D11Texture3D, &other);
	assert_ptr_equal(keep(other), second);
}

static void lines_are_filled_and_copied(void **state)
{
	const D3D11_SUBRESOURCE_DATA data[] = { { "abcd" }, { "ef" }, { "ghij" }, { "kl" } };
	void *line = new_texture1d((D3D11_TEXTURE1D_DESC){ 4, 2, 2, F(R8_UINT) }, data);

	DOES(CopySubresourceRegion, line, 2, 1, 0, 0, line, 1, NULL);
	DOES(UpdateSubresource, line, 3, BOX(1, 0, 0, 2, 1, 1), "!", 0, 0);
	REFUSES(CopySubresourceRegion, line, 0, 0, 0, 0, new_color(4, 1, F(R8_UINT), 1), 0, NULL);
	assert_text(line, 0, 4, 1, "abcd");
	assert_text(line, 2, 4, 1, "gefj");
	assert_text(line, 3, 2, 1, "k!");
}

static void volumes_are_filled_and_copied_in_boxes(void **state)
{
	const D3D11_TEXTURE3D_DESC desc = { 2, 2, 4, 2, F(R8_UINT) };
	D3D11_SUBRESOURCE_DATA data[] = { { letters, 3, 7 }, { "1.2", 0, 2 } };
	void *volume = new_texture3d(desc, data);

	assert_text(volume, 0, 2, 2, "abdehikloprsvwyz");
	assert_text(volume, 1, 1, 1, "12");
	DOES(UpdateSubresource, volume, 0, BOX(1, 0, 2, 2, 2, 4), "A.B..C.D", 2, 5);
	DOES(CopySubresourceRegion, volume, 0, 0, 1, 1, volume, 1, NULL);
	assert_text(volume, 0, 2, 2, "abdehi1loA2BvCyD");
	DOES(CopySubresourceRegion1, volume, 0, 0, 0, 1, volume, 0, BOX(0, 0, 0, 1, 2, 3), 0);
	DOES(CopySubresourceRegion1, volume, 0, 1, 0, 0, volume, 0, BOX(1, 0, 1, 2, 2, 4), 0);

	REFUSES(UpdateSubresource, volume, 0, BOX(0, 0, 3, 1, 1, 5), letters, 2, 4);
	REFUSES(UpdateSubresource, volume, 0, NULL, letters, 2, 3);
	REFUSES(CopySubresourceRegion, volume, 0, 0, 0, 3, volume, 1, NULL);
	REFUSES(CopySubresourceRegion, volume, 0, 0, 0, ~0U, volume, 1, NULL);
	REFUSES(CopyResource, volume,
		new_texture3d((D3D11_TEXTURE3D_DESC){ 2, 2, 3, 2, F(R8_UINT) }, NULL));
	REFUSES(ResolveSubresource, new_texture3d((D3D11_TEXTURE3D_DESC){ 2, 2, 1, 1, RGBA }, NULL),
		0, new_color(2, 2, RGBA, 4), 0, RGBA);
	assert_text(volume, 0, 2, 2, "aidlaAdBhC1DoC2D");
	data[0].SysMemSlicePitch = 4;
	assert_refused(CALL(device11, CreateTexture3D, &desc, data, NULL), E_INVALIDARG);
}

static void a_dynamic_volume_is_mapped(void **state)
{
	void *volume = new_texture3d((D3D11_TEXTURE3D_DESC){ 1, 2, 2, 1, F(R8_UINT),
							     D3D11_USAGE_DYNAMIC, SAMPLED,
							     D3D11_CPU_ACCESS_WRITE },
				     NULL);
	D3D11_MAPPED_SUBRESOURCE map;

	assert_refused(CTX(Map, volume, 0, D3D11_MAP_WRITE_NO_OVERWRITE, 0, &map), E_INVALIDARG);
	OK(context, Map, volume, 0, D3D11_MAP_WRITE_DISCARD, 0, &map);
	assert_int_equal(((uintptr_t)map.pData | map.RowPitch) % 16, 0);
	for_each_pixel(y, z, 2, 2)
		((char *)map.pData)[z * map.DepthPitch + y * map.RowPitch] = letters[2 * z + y];
	DOES(Unmap, volume, 0);
	assert_text(volume, 0, 1, 2, "abcd");
}

static void boxes_are_whole_blocks(void **state)
{
	const D3D11_SUBRESOURCE_DATA data[] = { { letters, 24 },
						{ letters + 48, 16 },
						{ "________" } };
	D3D11_TEXTURE2D_DESC desc = texture_desc(12, 4, F(BC1_TYPELESS), 1, SAMPLED);
	void *texture;

	desc.MipLevels = 3;
	texture = new_texture_with(desc, data);
	/* Level 1 is 6x2, and has two blocks. */
	DOES(CopySubresourceRegion, texture, 0, 4, 0, 0, texture, 1, BOX(4, 0, 0, 6, 2, 1));
	DOES(CopySubresourceRegion, texture, 2, 0, 0, 0, texture, 0, BOX(8, 0, 0, 12, 4, 1));
	DOES(UpdateSubresource, texture, 1, BOX(4, 0, 0, 8, 4, 1), "########", 0, 0);

	REFUSES(UpdateSubresource, texture, 0, BOX(2, 0, 0, 8, 4, 1), letters, 0, 0);
	REFUSES(UpdateSubresource, texture, 0, BOX(0, 0, 0, 4, 3, 1), letters, 0, 0);
	REFUSES(UpdateSubresource, texture, 1, BOX(4, 0, 0, 12, 4, 1), letters, 0, 0);
	REFUSES(CopySubresourceRegion, texture, 0, 2, 0, 0, texture, 2, NULL);
	REFUSES(CopySubresourceRegion, texture, 0, 8, 0, 0, texture, 1, NULL);
	assert_text(texture, 0, 24, 1, "abcdefgh456789+/qrstuvwx");
	assert_text(texture, 1, 16, 1, "WXYZ0123########");
	assert_text(texture, 2, 8, 1, "qrstuvwx");
}

static void integers_are_copied_into_blocks(void **state)
{
	void *bits = new_texture_with(texture_desc(2, 1, F(R32G32_UINT), 1, 0),
				      &(D3D11_SUBRESOURCE_DATA){ letters });
	void *blocks = new_texture(texture_desc(8, 4, F(BC4_UNORM), 1, SAMPLED));
	void *shared_exponent = new_texture(texture_desc(1, 1, F(R9G9B9E5_SHAREDEXP), 1, 0));

	DOES(CopyResource, blocks, bits);
	assert_text(blocks, 0, 16, 1, "abcdefghijklmnop");
	DOES(CopySubresourceRegion, bits, 0, 1, 0, 0, blocks, 0, BOX(0, 0, 0, 4, 4, 1));
	assert_text(bits, 0, 16, 1, "abcdefghabcdefgh");
	DOES(CopyResource, new_texture(texture_desc(8, 4, F(BC4_SNORM), 1, 0)), blocks);
	DOES(CopyResource, shared_exponent, new_color(1, 1, F(R32_UINT), 1));

	REFUSES(CopyResource, shared_exponent, new_color(1, 1, RGBA, 1));
	REFUSES(CopyResource, new_texture(texture_desc(8, 4, F(BC1_UNORM), 1, 0)), blocks);
	REFUSES(CopyResource, new_texture(texture_desc(8, 4, F(BC3_UNORM), 1, 0)), bits);
	REFUSES(CopyResource, blocks, new_color(8, 4, F(R32G32_UINT), 1));
}

/* Two levels of two slices, of 2x2 and 1x1. */
static void *new_lettered(void)
{
	const D3D11_SUBRESOURCE_DATA data[] = { { "abcd", 2 }, { "e" }, { "fghi", 2 }, { "j" } };
	D3D11_TEXTURE2D_DESC desc = texture_desc(2, 2, F(R8_UNORM), 1, SAMPLED);

	desc.MipLevels = desc.ArraySize = 2;
	return new_texture_with(desc, data);
}

static void a_sampled_texture_takes_a_resolve(void **state)
{
	void *texture = new_lettered(), *multi = new_color(2, 2, F(R8_UNORM), 4);

	DOES(ClearRenderTargetView, new_target_view(multi, F(UNKNOWN)), (FLOAT[4]){ '#' / 255.0F });
	DOES(ResolveSubresource, texture, 0, multi, 0, F(R8_UNORM));
	assert_text(texture, 0, 2, 2, "####");
	assert_text(texture, 1, 1, 1, "e");
	assert_text(texture, 2, 2, 2, "fghi");
	assert_text(texture, 3, 1, 1, "j");
}

static void a_sampled_texture_is_exported_by_the_module(void **state)
{
	void *texture = new_lettered();
	struct d3dmsaa_dmabuf dmabuf;
	char *rows;

	if (!expects_kernel()) {
		assert_refused(d3dmsaa_export_dmabuf(texture, 2, &dmabuf), E_NOTIMPL);
		return;
	}
	assert_ok(d3dmsaa_export_dmabuf(texture, 2, &dmabuf));
	rows = mmap(NULL, dmabuf.size, PROT_READ | PROT_WRITE, MAP_SHARED, dmabuf.fd, 0);
	assert_ptr_not_equal(rows, MAP_FAILED);
	rows[dmabuf.offset + dmabuf.pitch] = '#';
	assert_text(texture, 2, 2, 2, "fg#i");
	munmap(rows, dmabuf.size);
	close(dmabuf.fd);
}

/* With a mapping for each level, these would pass the kernel's usual limit of 65530. */
static void twenty_thousand_textures(void **state)
{
	static ID3D11Texture2D *textures[20000];
	D3D11_TEXTURE2D_DESC desc = texture_desc(8, 8, RGBA, 1, SAMPLED);
	long before = process_status("VmSize");

	desc.MipLevels = 4;
	for (uint32_t i = 0; i < COUNT(textures); i++) {
		OK(device11, CreateTexture2D, &desc, NULL, &textures[i]);
		DOES(UpdateSubresource, (void *)textures[i], 3, NULL, &i, 0, 0);
	}
	assert_int_equal(read_back(textures[12345], 3, 0, 0), 12345);
	/* In KiB: less than a page for each level. */
	assert_true(process_status("VmSize") - before < (long)COUNT(textures) * 16);
	for (size_t i = 0; i < COUNT(textures); i++)
		RELEASE(textures[i]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(rules_for_each_shape),
		D3D11_TEST(rules_for_blocks),
		cmocka_unit_test(limits_of_lower_feature_levels),
		D3D11_TEST(lines_and_volumes_describe_themselves),
		D3D11_TEST(lines_are_filled_and_copied),
		D3D11_TEST(volumes_are_filled_and_copied_in_boxes),
		D3D11_TEST(a_dynamic_volume_is_mapped),
		D3D11_TEST(boxes_are_whole_blocks),
		D3D11_TEST(integers_are_copied_into_blocks),
		D3D11_TEST(a_sampled_texture_takes_a_resolve),
		D3D11_TEST(a_sampled_texture_is_exported_by_the_module),
		D3D11_TEST(twenty_thousand_textures),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
