// SPDX-License-Identifier: MIT
/* What the process holds on to. For the software backend, without sanitisers. */
#include "d3d11_fixture.h"
#include "d3d9_fixture.h"

#define BATCH 1000

/* Each triangle covers the four samples of one pixel, and each batch has its own state. */
static void draw_batches(int count)
{
	static struct vertex vertices[3 * BATCH];
	const RECT pixel = { 2, 2, 3, 3 };

	for (int i = 0; i < 3 * BATCH; i++)
		vertices[i] = (struct vertex){ i % 3 == 1 ? 9 : 0, i % 3 == 2 ? 9 : 0, 0, 1,
					       WHITE };
	DEV(SetScissorRect, &pixel);
	STATE(SCISSORTESTENABLE, TRUE);
	for (int i = 0; i < count; i++) {
		STATE(COLORWRITEENABLE, i % 15 + 1);
		draw_triangles(vertices, BATCH);
	}
}

static void queued_drawing_is_bounded(void **state)
{
	const int batches = 3000;
	IDirect3DQuery9 *query;
	DWORD samples;
	long before;

	use_target(D3DFMT_A8R8G8B8, 4, 0);
	DEV(CreateQuery, D3DQUERYTYPE_OCCLUSION, &query);
	OK(query, Issue, D3DISSUE_BEGIN);
	before = process_status("VmHWM");
	draw_batches(batches);
	assert_in_range(process_status("VmHWM") - before, 0, 32 * 1024);

	OK(query, Issue, D3DISSUE_END);
	OK(query, GetData, &samples, sizeof(samples), D3DGETDATA_FLUSH);
	assert_int_equal(samples, 4 * BATCH * batches);
	RELEASE(query);
}

static void a_clear_touches_only_tile_states(void **state)
{
	const long samples_in_kib = 4096L * 4096 * 4 * 4 / 1024;
	long before = process_status("RssAnon");
	IDirect3DSurface9 *target = new_target(4096, 4096, D3DFMT_A8R8G8B8, 4, 0);

	DEV(ColorFill, target, NULL, RED);
	assert_int_equal(get_sample(target, 4095, 4095, 3), RED);
	/* The states take 0.2%, or a few huge pages. */
	assert_true(process_status("RssAnon") - before < samples_in_kib / 50);
}

static void a_surface_takes_its_samples_and_2_percent(void **state)
{
	const D3DMULTISAMPLE_TYPE types[] = { 2, 4, 5, 16 };

	for (size_t i = 0; i < COUNT(types); i++) {
		long samples_in_kib = 1920L * 1080 * 4 * types[i] / 1024;
		long before = process_status("VmSize");

		new_target(1920, 1080, D3DFMT_A8R8G8B8, types[i], 0);
		assert_in_range(process_status("VmSize") - before, samples_in_kib,
				samples_in_kib * 102 / 100);
	}
}

/* Their pages are never touched. */
static void fill_the_budget(void)
{
	for (UINT side = 16384; side >= 8; side /= 2) {
		const D3D11_TEXTURE2D_DESC desc = texture_desc(side, side, F(R32G32B32A32_UINT), 1,
							       TARGET);
		ID3D11Texture2D *texture;

		while (SUCCEEDED(CALL(device11, CreateTexture2D, &desc, NULL, &texture)))
			keep(texture);
	}
}

/* The destination would move to the backend, but there is no room for it any more. */
static void a_resolve_needs_no_room_in_the_budget(void **state)
{
	void *source = new_color(37, 37, RGBA, 2);
	void *destination = new_texture(texture_desc(37, 37, RGBA, 1, SAMPLED));

	set_sample(source, 36, 36, 1, 0x20406080);
	fill_the_budget();
	CTX(ResolveSubresource, destination, 0, source, 0, RGBA);
	assert_int_equal(get_sample(destination, 36, 36, 0), 0x10203040);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(queued_drawing_is_bounded),
		DEVICE_TEST(a_surface_takes_its_samples_and_2_percent),
		DEVICE_TEST(a_clear_touches_only_tile_states),
		D3D11_TEST(a_resolve_needs_no_room_in_the_budget),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
