// SPDX-License-Identifier: MIT
/* For the guests, with job_timeout_ms=1. */
#include "d3d9_fixture.h"

static void a_resolve_that_times_out_loses_the_device(void **state)
{
	IDirect3DSurface9 *target = new_target(2048, 1024, D3DFMT_A32B32G32R32F, 4, 0);
	IDirect3DSurface9 *flat = new_target(2048, 1024, D3DFMT_A32B32G32R32F, 0, 0);
	IDirect3DSurface9 *copy = new_plain(2048, 1024, D3DFMT_A32B32G32R32F, D3DPOOL_SYSTEMMEM);

	/* One sample that differs has each tile resolved in full. */
	for_each_pixel(x, y, 128, 64)
		assert_ok(d3dmsaa_write_samples((IUnknown *)target, 0, 1,
						&(RECT){ 16 * x, 16 * y, 16 * x + 1, 16 * y + 1 },
						(float[4]){ 1 }, 16));
	DEV(StretchRect, target, NULL, flat, NULL, D3DTEXF_NONE);
	DEV_REFUSES(D3DERR_DEVICELOST, GetRenderTargetData, flat, copy);
	DEV_REFUSES(D3DERR_DEVICELOST, TestCooperativeLevel);
	assert_non_null(strstr(last_warning, "job_timeout_ms"));
}

int main(void)
{
	const struct CMUnitTest tests[] = { DEVICE_TEST(
		a_resolve_that_times_out_loses_the_device) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
