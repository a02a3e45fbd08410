// SPDX-License-Identifier: MIT
/* A frame of many textures and draws. Without sanitisers, since it measures memory. */
#include "d3d9_textures.h"

#define TEXTURES 20000
#define DRAWS 100000
/* So many of the textures are the backend's surfaces. */
#define TARGET_EVERY 10

static IDirect3DTexture9 *textures[TEXTURES];

static void create_textures(void)
{
	for (int i = 0; i < TEXTURES; i++) {
		bool target = i % TARGET_EVERY == 0;

		DEV(CreateTexture, 8, 8, target, target ? D3DUSAGE_RENDERTARGET : 0,
		    D3DFMT_A8R8G8B8, target ? D3DPOOL_DEFAULT : D3DPOOL_MANAGED, &textures[i],
		    NULL);
		if (target)
			DEV(ColorFill, level_of(textures[i], 0), NULL, i);
		else
			paint(level_of(textures[i], 0), NULL, 0, i);
	}
}

static void each_draw_has_its_own_texture(void **state)
{
	IDirect3DSurface9 *target = new_target(1000, DRAWS / 1000, D3DFMT_A8R8G8B8, 4, 0);
	IDirect3DSurface9 *flat = new_target(1000, DRAWS / 1000, D3DFMT_A8R8G8B8, 0, 0);
	static D3DCOLOR pixels[DRAWS];
	long before = process_status("VmRSS");

	create_textures();
	assert_in_range(process_status("VmRSS") - before, 0, 4 * TEXTURES);

	before = process_status("VmRSS");
	DEV(SetRenderTarget, 0, target);
	for_each_pixel(x, y, 1000, DRAWS / 1000) {
		const struct vertex point = { (float)x, (float)y, 0, 1, WHITE };

		DEV(SetTexture, 0, (void *)textures[(y * 1000 + x) % TEXTURES]);
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, &point, sizeof(point));
	}
	DEV(StretchRect, target, NULL, flat, NULL, D3DTEXF_NONE);
	assert_ok(d3dmsaa_read_samples((IUnknown *)flat, 0, 0, NULL, pixels, 4000));
	assert_in_range(process_status("VmRSS") - before, 0, 32 * 1024);

	for (int i = 0; i < DRAWS; i++)
		assert_int_equal(pixels[i], i % TEXTURES);
	for (int i = 0; i < TEXTURES; i++)
		RELEASE(textures[i]);
}

int main(void)
{
	const struct CMUnitTest tests[] = { DEVICE_TEST(each_draw_has_its_own_texture) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
