// SPDX-License-Identifier: MIT
/* The factory's ways to an adapter, and the adapter's output. */
#include <d3d9.h>
#include <time.h>

#include "dxgi_fixture.h"

#define MOST_MODES 128

static DXGI_OUTPUT_DESC output_desc(void *output)
{
	DXGI_OUTPUT_DESC desc;

	OK((IDXGIOutput *)output, GetDesc, &desc);
	return desc;
}

static void adapters_by_luid_and_kind(void **state)
{
	IDXGIFactory5 *factory = the_factory();
	IDXGIAdapter2 *ours = the_adapter(), *found;
	DXGI_ADAPTER_DESC1 desc, again;

	assert_vtable_is_full(factory, sizeof(IDXGIFactory5Vtbl));
	OK(ours, GetDesc1, &desc);
	OK(factory, EnumAdapterByLuid, desc.AdapterLuid, &IID_IDXGIAdapter2, (void **)&found);
	OK(found, GetDesc1, &again);
	RELEASE(found);
	assert_memory_equal(desc.Description, again.Description, sizeof(desc.Description));
	assert_int_equal(again.Flags, 0);
	desc.AdapterLuid.HighPart++;
	assert_refused(CALL(factory, EnumAdapterByLuid, desc.AdapterLuid, &IID_IDXGIAdapter,
			    (void **)&found),
		       DXGI_ERROR_NOT_FOUND);
	assert_null(found);

	OK(factory, EnumWarpAdapter, &IID_IDXGIAdapter2, (void **)&found);
	OK(found, GetDesc1, &again);
	RELEASE(found);
	assert_int_equal(again.Flags, DXGI_ADAPTER_FLAG_SOFTWARE);
	assert_refused(CALL(factory, EnumWarpAdapter, &IID_IDXGIOutput, (void **)&found),
		       E_NOINTERFACE);
	assert_refused(CALL(factory, EnumWarpAdapter, &IID_IDXGIAdapter, NULL),
		       DXGI_ERROR_INVALID_CALL);
}

static void what_a_factory_tells(void **state)
{
	IDXGIFactory5 *factory;
	BOOL tears = FALSE;

	assert_ok(CreateDXGIFactory2(DXGI_CREATE_FACTORY_DEBUG, &IID_IDXGIFactory5,
				     (void **)&factory));
	keep(factory);
	assert_int_equal(CALL(factory, GetCreationFlags), DXGI_CREATE_FACTORY_DEBUG);
	OK(factory, CheckFeatureSupport, DXGI_FEATURE_PRESENT_ALLOW_TEARING, &tears, sizeof(tears));
	assert_true(tears);
	assert_refused(CALL(factory, CheckFeatureSupport, 0, &tears, 1), DXGI_ERROR_INVALID_CALL);
	assert_refused(CALL(factory, CheckFeatureSupport, 1, &tears, sizeof(tears)),
		       DXGI_ERROR_INVALID_CALL);
	assert_vtable_is_full(AS(device11, IDXGIDevice3), sizeof(IDXGIDevice3Vtbl));
}

static void an_adapter_has_one_output(void **state)
{
	IDXGIAdapter2 *adapter = the_adapter();
	IDXGIOutput1 *output = the_output();
	IDXGIOutput *second = (void *)output;
	const DXGI_OUTPUT_DESC desc = output_desc(output);

	assert_vtable_is_full(output, sizeof(IDXGIOutput1Vtbl));
	assert_ptr_equal(PARENT(output, IDXGIAdapter), adapter);
	assert_true(desc.AttachedToDesktop && desc.Monitor && *desc.DeviceName);
	assert_hr(CALL(adapter, EnumOutputs, 1, &second), DXGI_ERROR_NOT_FOUND);
	assert_null(second);
}

static void the_modes_are_those_of_direct3d_9(void **state)
{
	IDirect3D9 *d3d = keep(Direct3DCreate9(D3D_SDK_VERSION));
	IDXGIOutput1 *output = the_output();
	DXGI_MODE_DESC1 newer[MOST_MODES];
	DXGI_MODE_DESC modes[MOST_MODES];
	UINT count = MOST_MODES;
	D3DDISPLAYMODE expected;

	OK(output, GetDisplayModeList, RGBA, 0, &count, modes);
	assert_int_equal(count, CALL(d3d, GetAdapterModeCount, 0, D3DFMT_X8R8G8B8));
	OK(output, GetDisplayModeList1, RGBA, DXGI_ENUM_MODES_SCALING, &count, newer);
	for (UINT i = 0; i < count; i++) {
		OK(d3d, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, i, &expected);
		assert_true(modes[i].Width == expected.Width && modes[i].Height == expected.Height);
		assert_int_equal(modes[i].RefreshRate.Numerator,
				 expected.RefreshRate * modes[i].RefreshRate.Denominator);
		assert_true(modes[i].Format == RGBA && !newer[i].Stereo);
		assert_memory_equal(&newer[i], &modes[i], sizeof(*modes));
	}
	OK(d3d, GetAdapterDisplayMode, 0, &expected);
	assert_int_equal(output_desc(output).DesktopCoordinates.right, expected.Width);
}

static void listing_modes_with_too_little_room(void **state)
{
	IDXGIOutput1 *output = the_output();
	DXGI_MODE_DESC modes[2] = {};
	UINT count = 1;

	assert_refused(CALL(output, GetDisplayModeList, RGBA, 0, &count, modes),
		       DXGI_ERROR_MORE_DATA);
	assert_true(count == 1 && modes[0].Width && !modes[1].Width);
	OK(output, GetDisplayModeList, F(B8G8R8A8_UNORM_SRGB), 0, &count, NULL);
	assert_true(count > 1);
	OK(output, GetDisplayModeList, F(BC1_UNORM), 0, &count, NULL);
	assert_int_equal(count, 0);
	assert_refused(CALL(output, GetDisplayModeList, RGBA, 0, NULL, NULL),
		       DXGI_ERROR_INVALID_CALL);
}

static void the_closest_mode(void **state)
{
	IDXGIOutput1 *output = the_output();
	DXGI_MODE_DESC1 newer = { UINT32_MAX, UINT32_MAX, .Format = RGBA };
	DXGI_MODE_DESC mode = { 790, 610, { 59940, 1000 }, F(B8G8R8A8_UNORM) };

	OK(output, FindClosestMatchingMode, &mode, &mode, NULL);
	assert_true(mode.Width == 800 && mode.Height == 600 && mode.Format == F(B8G8R8A8_UNORM));
	assert_int_equal(mode.RefreshRate.Numerator, 60);
	OK(output, FindClosestMatchingMode, &(DXGI_MODE_DESC){}, &mode, (IUnknown *)device11);
	assert_int_equal(mode.Height, output_desc(output).DesktopCoordinates.bottom);
	assert_int_equal(mode.Format, RGBA);
	OK(output, FindClosestMatchingMode1, &newer, &newer, NULL);
	assert_in_range(newer.Width, 1920, 4096);

	newer.Stereo = TRUE;
	assert_refused(CALL(output, FindClosestMatchingMode1, &newer, &newer, NULL),
		       DXGI_ERROR_NOT_FOUND);
	assert_refused(CALL(output, FindClosestMatchingMode, &(DXGI_MODE_DESC){}, &mode, NULL),
		       DXGI_ERROR_INVALID_CALL);
	mode.Height = 0;
	assert_refused(CALL(output, FindClosestMatchingMode, &mode, &mode, NULL),
		       DXGI_ERROR_INVALID_CALL);
}

static void full_screen_sets_the_mode(void **state)
{
	IDXGISwapChain3 *chain = new_window_chain(NULL,
						  chain_desc1(DXGI_SWAP_EFFECT_DISCARD, 1, 1));
	IDXGIOutput *output, *target;
	LONG desktop_width;
	BOOL full;

	OK(chain, GetContainingOutput, &output);
	desktop_width = output_desc(keep(output)).DesktopCoordinates.right;
	assert_refused(CALL(chain, SetFullscreenState, TRUE, (void *)chain),
		       DXGI_ERROR_INVALID_CALL);
	assert_refused(CALL(chain, SetFullscreenState, FALSE, output), DXGI_ERROR_INVALID_CALL);
	OK(chain, ResizeTarget, &(DXGI_MODE_DESC){ 640, 480, { 60, 1 } });
	OK(chain, SetFullscreenState, TRUE, output);
	OK(chain, ResizeBuffers, 0, 640, 480, F(UNKNOWN), 0);
	OK(chain, GetFullscreenState, &full, &target);
	assert_true(full);
	assert_int_equal(output_desc(keep(target)).DesktopCoordinates.right, 640);
	assert_ptr_equal(output_desc(target).Monitor, output_desc(output).Monitor);

	OK(chain, SetFullscreenState, FALSE, NULL);
	OK(chain, GetFullscreenState, &full, &target);
	assert_true(!full && !target);
	assert_int_equal(output_desc(output).DesktopCoordinates.right, desktop_width);
}

static void vblanks_come_at_the_modes_rate(void **state)
{
	IDXGIOutput1 *output = the_output();
	struct timespec start, end;

	clock_gettime(CLOCK_MONOTONIC, &start);
	for (int i = 0; i < 4; i++)
		OK(output, WaitForVBlank);
	clock_gettime(CLOCK_MONOTONIC, &end);
	assert_true((end.tv_sec - start.tv_sec) * 1000 + (end.tv_nsec - start.tv_nsec) / 1000000 >=
		    3 * 16);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(adapters_by_luid_and_kind),
		D3D11_TEST(what_a_factory_tells),
		D3D11_TEST(an_adapter_has_one_output),
		D3D11_TEST(the_modes_are_those_of_direct3d_9),
		D3D11_TEST(listing_modes_with_too_little_room),
		D3D11_TEST(the_closest_mode),
		D3D11_TEST(full_screen_sets_the_mode),
		D3D11_TEST(vblanks_come_at_the_modes_rate),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
