// SPDX-License-Identifier: MIT
/* Direct3D 9Ex: resources in the application's memory, and those shared with Direct3D 11. */
#include <sys/mman.h>
#include <unistd.h>

#include "d3d11_fixture.h"
#include "d3d9_textures.h"

static void *wrap(UINT width, UINT height, D3DFORMAT format, void *memory)
{
	IDirect3DTexture9 *texture;

	DEV(CreateTexture, width, height, 1, 0, format, D3DPOOL_SYSTEMMEM, &texture, &memory);
	return release_later(texture);
}

static void assert_rows(IDirect3DSurface9 *surface, const void *memory, INT pitch)
{
	D3DLOCKED_RECT locked;

	OK(surface, LockRect, &locked, NULL, 0);
	assert_ptr_equal(locked.pBits, memory);
	assert_int_equal(locked.Pitch, pitch);
	OK(surface, UnlockRect);
}

static uint32_t target_pixel(int x)
{
	IDirect3DSurface9 *target;
	uint32_t color;

	DEV(GetRenderTarget, 0, &target);
	color = resolved(target, x, 0);
	CALL(target, Release);
	return color;
}

/* Draws the bottom right texel into the pixel (x, 0). */
static void draw_last_texel(int x, void *texture)
{
	DEV(SetTexture, 0, texture);
	draw_texel(x, (struct vec){ { 0.99, 0.99, 0, 1 } }, 0);
}

static void a_lock_gives_the_memory_itself(void **state)
{
	static uint8_t memory[64];

	assert_rows(level_of(wrap(3, 5, D3DFMT_L8, memory), 0), memory, 3);
	assert_rows(level_of(wrap(3, 5, D3DFMT_R8G8B8, memory), 0), memory, 9);
	assert_rows(level_of(wrap(12, 8, D3DFMT_DXT1, memory), 0), memory, 24);
}

static void a_draw_takes_the_texels_of_its_moment(void **state)
{
	D3DCOLOR texels[4] = { [3] = RED };
	/* One block, all of its first colour. */
	uint16_t block[4] = { 0x001f };
	void *plain = wrap(2, 2, D3DFMT_A8R8G8B8, texels), *coded = wrap(4, 4, D3DFMT_DXT1, block);

	draw_last_texel(0, plain);
	texels[3] = GREEN;
	draw_last_texel(1, plain);
	draw_last_texel(2, coded);
	block[0] = 0xffff;
	draw_last_texel(3, coded);
	block[0] = 0;
	assert_color(target_pixel(0), RED, 0);
	assert_color(target_pixel(1), GREEN, 0);
	assert_color(target_pixel(2), BLUE, 0);
	assert_color(target_pixel(3), WHITE, 0);
}

static void nothing_past_the_memory_is_touched(void **state)
{
	const struct {
		D3DFORMAT format;
		size_t bytes;
	} cases[] = { { D3DFMT_L8, 1 },
		      { D3DFMT_R5G6B5, 2 },
		      { D3DFMT_R8G8B8, 3 },
		      { D3DFMT_A8R8G8B8, 4 },
		      { D3DFMT_A16B16G16R16, 8 } };
	const size_t page = sysconf(_SC_PAGESIZE);
	uint8_t *pages = mmap(NULL, 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	assert_int_equal(mprotect(pages, page, PROT_READ | PROT_WRITE), 0);
	memset(pages, 0xff, page);
	for (size_t i = 0; i < COUNT(cases); i++) {
		void *source = wrap(3, 3, cases[i].format, pages + page - 9 * cases[i].bytes);
		void *copy = new_2d(3, 3, 1, 0, cases[i].format, D3DPOOL_DEFAULT);

		clear(0);
		DEV(UpdateTexture, source, copy);
		DEV(SetSamplerState, 0, D3DSAMP_MAGFILTER, D3DTEXF_POINT);
		draw_last_texel(0, source);
		DEV(SetSamplerState, 0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
		draw_last_texel(1, source);
		draw_last_texel(2, copy);
		for (int x = 0; x < 3; x++)
			assert_color(target_pixel(x), WHITE, 0);
	}
	release_surfaces();
	munmap(pages, 2 * page);
}

static void a_read_back_lands_in_the_memory(void **state)
{
	IDirect3DSurface9 *target = new_target(3, 2, D3DFMT_R5G6B5, 0, 0), *surface;
	const uint16_t expected[7] = { 0, 0, 0, 0, 0xf800, 0xf800, 7 };
	uint16_t pixels[7] = { 1, 2, 3, 4, 5, 6, 7 };
	HANDLE memory = pixels;

	DEV(CreateOffscreenPlainSurface, 3, 2, D3DFMT_R5G6B5, D3DPOOL_SYSTEMMEM, &surface, &memory);
	DEV(ColorFill, target, &(RECT){ 1, 1, 3, 2 }, RED);
	DEV(GetRenderTargetData, target, surface);
	RELEASE(surface);
	assert_memory_equal(pixels, expected, sizeof(pixels));
}

static void what_cannot_be_in_the_memory(void **state)
{
	static D3DCOLOR texels[128];
	HANDLE memory = texels;
	void *result, *slot = &result;

	INVALID(CreateTexture, 4, 4, 2, 0, D3DFMT_L8, D3DPOOL_SYSTEMMEM, slot, &memory);
	INVALID(CreateTexture, 4, 4, 1, 0, D3DFMT_L8, D3DPOOL_SCRATCH, slot, &memory);
	INVALID(CreateTexture, 4, 4, 1, 0, FOURCC("ATI1"), D3DPOOL_SYSTEMMEM, slot, &memory);
	INVALID(CreateCubeTexture, 4, 1, 0, D3DFMT_L8, D3DPOOL_SYSTEMMEM, slot, &memory);
	INVALID(CreateVolumeTexture, 4, 4, 4, 1, 0, D3DFMT_L8, D3DPOOL_SYSTEMMEM, slot, &memory);
	DEV_REFUSES(D3DERR_NOTAVAILABLE, CreateVertexBuffer, 4, 0, 0, D3DPOOL_SYSTEMMEM, slot,
		    &memory);
}

static void a_plain_device_takes_no_memory(void **state)
{
	IDirect3DTexture9 *texture;
	D3DCOLOR texel = 0;
	HANDLE memory = &texel;

	INVALID(CreateTexture, 1, 1, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &texture, &memory);
}

static void *share(HANDLE *handle)
{
	IDirect3DTexture9 *texture;

	DEV(CreateTexture, SIDE, SIDE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT,
	    &texture, handle);
	return release_later(texture);
}

static void direct3d_11_reads_what_was_drawn(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	HANDLE handle = NULL;
	void *texture = share(&handle), *opened;
	IDirect3DQuery9 *event;

	open_d3d11(state);
	OK(device11, OpenSharedResource, handle, &IID_ID3D11Texture2D, &opened);
	EX(ResetEx, &parameters, NULL);
	DEV(SetRenderTarget, 0, level_of(texture, 0));
	draw_all(0, 0x80123456);
	DEV(CreateQuery, D3DQUERYTYPE_EVENT, &event);
	OK(event, Issue, D3DISSUE_END);
	while (CALL(event, GetData, NULL, 0, D3DGETDATA_FLUSH) == S_FALSE)
		;
	RELEASE(event);
	assert_int_equal(read_back(keep(opened), 0, 5, 5), 0x80123456);
	close_d3d11(state);
}

static void what_direct3d_11_writes_is_sampled(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(SIDE, SIDE, F(B8G8R8A8_UNORM), 1, TARGET);
	ID3D11Texture2D *original;
	IDXGIResource *resource;
	void *opened, *view;
	HANDLE handle;

	open_d3d11(state);
	desc.MiscFlags = MISC(SHARED);
	original = new_texture(desc);
	view = new_target_view(original, desc.Format);
	OK(original, QueryInterface, &IID_IDXGIResource, (void **)&resource);
	OK(resource, GetSharedHandle, &handle);
	CALL(resource, Release);
	opened = share(&handle);

	for (int frame = 0; frame < 2; frame++) {
		DOES(ClearRenderTargetView, view, (float[]){ (float)frame, 0.2F, 0, 1 });
		DOES(Flush);
		draw_last_texel(0, opened);
		assert_color(target_pixel(0), frame ? 0xffff3300 : 0xff003300, 0);
	}
	close_d3d11(state);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		EX_TEST(a_lock_gives_the_memory_itself),
		EX_TEST(a_draw_takes_the_texels_of_its_moment),
		EX_TEST(nothing_past_the_memory_is_touched),
		EX_TEST(a_read_back_lands_in_the_memory),
		EX_TEST(what_cannot_be_in_the_memory),
		DEVICE_TEST(a_plain_device_takes_no_memory),
		EX_TEST(direct3d_11_reads_what_was_drawn),
		EX_TEST(what_direct3d_11_writes_is_sampled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
