// SPDX-License-Identifier: MIT
/* What IDirect3D9 answers, and that creation agrees with it. */
#include "d3d9_fixture.h"

#define UNTOUCHED 0xdeadbeef

static void multisample_results(void **state)
{
	const struct {
		UINT adapter;
		D3DDEVTYPE type;
		D3DFORMAT format;
		D3DMULTISAMPLE_TYPE multisample;
		HRESULT result;
		DWORD levels;
	} rows[] = {
		{ 99, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 0, D3DERR_INVALIDCALL, UNTOUCHED },
		{ 0, D3DDEVTYPE_SW, D3DFMT_X8R8G8B8, 0, D3DERR_INVALIDDEVICE, UNTOUCHED },
		{ 0, D3DDEVTYPE_NULLREF, D3DFMT_X8R8G8B8, 0, D3DERR_INVALIDDEVICE, UNTOUCHED },
		{ 0, 77, D3DFMT_X8R8G8B8, 0, D3DERR_INVALIDDEVICE, UNTOUCHED },
		{ 0, D3DDEVTYPE_REF, D3DFMT_X8R8G8B8, 4, D3D_OK, 3 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 17, D3DERR_INVALIDCALL, UNTOUCHED },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 65536, D3DERR_INVALIDCALL, UNTOUCHED },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_UNKNOWN, 0, D3DERR_INVALIDCALL, UNTOUCHED },
		{ 0, D3DDEVTYPE_HAL, 65536, 0, D3D_OK, 1 },
		{ 0, D3DDEVTYPE_HAL, 65536, 2, D3DERR_NOTAVAILABLE, 1 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 0, D3D_OK, 1 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 1, D3D_OK, 4 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_R8G8B8, 3, D3D_OK, 3 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_DXT5, 2, D3DERR_NOTAVAILABLE, 1 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_D16_LOCKABLE, 2, D3DERR_NOTAVAILABLE, 1 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_D32_LOCKABLE, 1, D3DERR_NOTAVAILABLE, 1 },
		{ 0, D3DDEVTYPE_HAL, D3DFMT_D32F_LOCKABLE, 4, D3DERR_NOTAVAILABLE, 1 },
		{ 0, D3DDEVTYPE_HAL, FOURCC("INTZ"), 4, D3DERR_NOTAVAILABLE, 1 },
		{ 0, D3DDEVTYPE_HAL, FOURCC("NULL"), 0, D3D_OK, 1 },
		{ 0, D3DDEVTYPE_HAL, FOURCC("NULL"), 4, D3D_OK, 3 },
	};

	for (size_t i = 0; i < 2 * COUNT(rows); i++) {
		const __typeof__(rows[0]) *row = &rows[i / 2];
		DWORD levels = UNTOUCHED;
		HRESULT hr = CALL(d3d, CheckDeviceMultiSampleType, row->adapter, row->type,
				  row->format, i % 2, row->multisample, &levels);

		require(hr == row->result && levels == row->levels, "row %zu gave %#x and %u",
			i / 2, hr, levels);
		assert_hr(CALL(d3d, CheckDeviceMultiSampleType, row->adapter, row->type,
			       row->format, i % 2, row->multisample, NULL),
			  hr);
	}
}

/* The table of profiles in the manual. */
static DWORD promised_levels(const char *profile, D3DFORMAT format, int type)
{
	bool wide = format == D3DFMT_A32B32G32R32F, power_of_two = !(type & (type - 1));

	if (type == D3DMULTISAMPLE_NONE)
		return 1;
	if (!strcmp(profile, "fl11_0"))
		return type == 1 ? 2 - wide : type == 4 || (type == 8 && !wide);
	if (!strcmp(profile, "fl10_1"))
		return (type == 1 || type == 4) && !wide;
	if (type == D3DMULTISAMPLE_NONMASKABLE)
		return strcmp(profile, "none") != 0 ? 4 : 0;
	return !strcmp(profile, "full") || (!strcmp(profile, "pow2") && power_of_two) ? 3 : 0;
}

static HRESULT try_surface(D3DFORMAT format, bool depth, int type, DWORD quality)
{
	IDirect3DSurface9 *surface;
	D3DSURFACE_DESC desc;
	HRESULT hr = depth ? CALL(device, CreateDepthStencilSurface, 3, 2, format, type, quality,
				  FALSE, &surface, NULL) :
			     CALL(device, CreateRenderTarget, 3, 2, format, type, quality, FALSE,
				  &surface, NULL);

	if (FAILED(hr)) {
		assert_null(surface);
		return hr;
	}
	OK(surface, GetDesc, &desc);
	assert_int_equal(desc.MultiSampleType, type);
	assert_int_equal(desc.MultiSampleQuality, quality);
	if (type != D3DMULTISAMPLE_NONMASKABLE)
		assert_int_equal(pattern_of(surface).samples, type ?: 1);
	RELEASE(surface);
	return hr;
}

static void check_format(const char *profile, D3DFORMAT format, bool depth)
{
	for (int type = 0; type <= 16; type++) {
		DWORD promised = promised_levels(profile, format, type), levels;

		assert_hr(CALL(d3d, CheckDeviceMultiSampleType, adapter, D3DDEVTYPE_HAL, format,
			       TRUE, type, &levels),
			  promised ? D3D_OK : D3DERR_NOTAVAILABLE);
		assert_int_equal(levels, promised ?: 1);
		for (DWORD quality = 0; quality < promised; quality++)
			assert_ok(try_surface(format, depth, type, quality));
		if (type || !depth) {
			assert_refused(try_surface(format, depth, type, promised),
				       D3DERR_INVALIDCALL);
			assert_refused(try_surface(format, depth, type, ~0U), D3DERR_INVALIDCALL);
		}
	}
}

static void creation_agrees_on_every_profile(void **state)
{
	for (size_t p = 0; p < COUNT(profiles); p++) {
		open_profile(profiles[p]);
		for (size_t i = 0; i < COUNT(color_formats); i++)
			check_format(profiles[p], color_formats[i], false);
		for (size_t i = 0; i < COUNT(depth_formats); i++)
			check_format(profiles[p], depth_formats[i], true);
		close_device(NULL);
	}
}

static void standard_positions(void **state)
{
	static const struct d3dmsaa_position standard[] = {
		{ 0, 0 },  { 4, 4 },  { -4, -4 }, { -2, -6 }, { 6, -2 },  { -6, 2 },  { 2, 6 },
		{ 1, -3 }, { -1, 3 }, { 5, 1 },	  { -3, -5 }, { -5, 5 },  { -7, -1 }, { 3, 7 },
		{ 7, -7 }, { 1, 1 },  { -1, -3 }, { -3, 2 },  { 4, -1 },  { -5, -2 }, { 2, 5 },
		{ 5, 3 },  { 3, -5 }, { -2, 6 },  { 0, -7 },  { -4, -6 }, { -6, 4 },  { -8, 0 },
		{ 7, -4 }, { 6, 7 },  { -7, -8 },
	};

	for (UINT level = 0; level <= 4; level++) {
		UINT samples = 1 << level;
		struct d3dmsaa_pattern pattern =
			pattern_of(new_target(1, 1, D3DFMT_A8R8G8B8, level ? samples : 0, 0));

		assert_memory_equal(pattern.positions, &standard[samples - 1],
				    samples * sizeof(standard[0]));
		if (level)
			assert_int_equal(
				pattern_of(new_target(1, 1, D3DFMT_A8R8G8B8, 1, level - 1)).samples,
				samples);
	}
}

static void assert_one_per_row_and_column(const struct d3dmsaa_pattern *pattern)
{
	uint32_t rows = 0, columns = 0;

	for (UINT i = 0; i < pattern->samples; i++) {
		columns |= 1U << (pattern->positions[i].x + 8);
		rows |= 1U << (pattern->positions[i].y + 8);
	}
	assert_int_equal(__builtin_popcount(columns & 0xffff), pattern->samples);
	assert_int_equal(__builtin_popcount(rows & 0xffff), pattern->samples);
}

static bool has_position(const struct d3dmsaa_pattern *pattern, struct d3dmsaa_position position)
{
	for (UINT i = 0; i < pattern->samples; i++) {
		if (pattern->positions[i].x == position.x && pattern->positions[i].y == position.y)
			return true;
	}
	return false;
}

static void quality_levels_mean_what_is_documented(void **state)
{
	for (UINT samples = 2; samples <= 16; samples++) {
		struct d3dmsaa_pattern color[3], depth;
		UINT shared = 0;

		for (DWORD quality = 0; quality < 3; quality++) {
			color[quality] =
				pattern_of(new_target(1, 1, D3DFMT_A8R8G8B8, samples, quality));
			depth = pattern_of(new_depth(1, 1, D3DFMT_D24S8, samples, quality));
			assert_one_per_row_and_column(&color[quality]);
			assert_memory_equal(depth.positions, color[quality].positions,
					    sizeof(depth.positions));
			assert_int_equal(depth.method, D3DMSAA_METHOD_SAMPLE_ZERO);
			assert_int_equal(color[quality].method,
					 quality == 2 ? D3DMSAA_METHOD_LINEAR_LIGHT :
							D3DMSAA_METHOD_MEAN);
		}
		for (UINT i = 0; i < samples; i++)
			shared += has_position(&color[0], color[1].positions[i]);
		assert_true(shared < samples);
		assert_memory_equal(color[0].positions, color[2].positions,
				    sizeof(depth.positions));
		release_surfaces();
	}
}

static HRESULT check_usage(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format)
{
	return CALL(d3d, CheckDeviceFormat, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, usage, type,
		    format);
}

static void what_shaders_ask_for(void **state)
{
	const DWORD fetched = D3DUSAGE_QUERY_VERTEXTEXTURE;

	assert_ok(check_usage(0, D3DRTYPE_SURFACE, FOURCC("INST")));
	assert_refused(check_usage(0, D3DRTYPE_TEXTURE, FOURCC("INST")), D3DERR_NOTAVAILABLE);
	assert_ok(check_usage(fetched, D3DRTYPE_TEXTURE, D3DFMT_R32F));
	assert_ok(check_usage(fetched | D3DUSAGE_RENDERTARGET, D3DRTYPE_TEXTURE,
			      D3DFMT_A32B32G32R32F));
	assert_ok(check_usage(fetched | D3DUSAGE_QUERY_FILTER, D3DRTYPE_CUBETEXTURE, D3DFMT_DXT1));
	assert_ok(check_usage(fetched, D3DRTYPE_VOLUMETEXTURE, D3DFMT_A8R8G8B8));
	assert_refused(check_usage(fetched, D3DRTYPE_SURFACE, D3DFMT_R32F), D3DERR_NOTAVAILABLE);
}

static void format_checks(void **state)
{
	for (size_t i = 0; i < COUNT(color_formats); i++) {
		assert_ok(check_usage(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, color_formats[i]));
		assert_hr(check_usage(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, color_formats[i]),
			  D3DERR_NOTAVAILABLE);
		OK(d3d, CheckDeviceFormatConversion, 0, D3DDEVTYPE_HAL, color_formats[i],
		   D3DFMT_X8R8G8B8);
	}
	for (size_t i = 0; i < COUNT(depth_formats); i++) {
		assert_ok(check_usage(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, depth_formats[i]));
		assert_hr(check_usage(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, depth_formats[i]),
			  D3DERR_NOTAVAILABLE);
		OK(d3d, CheckDepthStencilMatch, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, D3DFMT_R5G6B5,
		   depth_formats[i]);
	}
	assert_ok(check_usage(0, D3DRTYPE_SURFACE, FOURCC("ATOC")));
	assert_ok(check_usage(D3DUSAGE_QUERY_SRGBWRITE, D3DRTYPE_SURFACE, D3DFMT_A8R8G8B8));
	assert_refused(check_usage(D3DUSAGE_QUERY_SRGBWRITE, D3DRTYPE_SURFACE, D3DFMT_R5G6B5),
		       D3DERR_NOTAVAILABLE);
	assert_ok(check_usage(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, FOURCC("RESZ")));
	assert_ok(check_usage(0, D3DRTYPE_TEXTURE, D3DFMT_A8R8G8B8));
	assert_refused(check_usage(0, D3DRTYPE_TEXTURE, D3DFMT_P8), D3DERR_NOTAVAILABLE);
	assert_refused(CALL(d3d, CheckDepthStencilMatch, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
			    D3DFMT_D16, D3DFMT_D16),
		       D3DERR_NOTAVAILABLE);
	assert_refused(CALL(d3d, CheckDeviceFormatConversion, 0, D3DDEVTYPE_HAL, D3DFMT_D16,
			    D3DFMT_X8R8G8B8),
		       D3DERR_NOTAVAILABLE);
}

static void device_types(void **state)
{
	OK(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, D3DFMT_A8R8G8B8, FALSE);
	OK(d3d, CheckDeviceType, 0, D3DDEVTYPE_REF, D3DFMT_X8R8G8B8, D3DFMT_R5G6B5, TRUE);
	OK(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, D3DFMT_UNKNOWN, TRUE);
	assert_refused(CALL(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, D3DFMT_R5G6B5,
			    FALSE),
		       D3DERR_NOTAVAILABLE);
	assert_refused(CALL(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_A8R8G8B8,
			    D3DFMT_A8R8G8B8, FALSE),
		       D3DERR_NOTAVAILABLE);
	assert_refused(CALL(d3d, CheckDeviceType, 99, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
			    D3DFMT_X8R8G8B8, TRUE),
		       D3DERR_INVALIDCALL);
}

static void modes_and_caps(void **state)
{
	UINT count = CALL(d3d, GetAdapterModeCount, 0, D3DFMT_X8R8G8B8), matches = 0;
	D3DDISPLAYMODE desktop, mode;
	D3DCAPS9 caps, own;

	OK(d3d, GetAdapterDisplayMode, 0, &desktop);
	for (UINT i = 0; i < count; i++) {
		OK(d3d, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, i, &mode);
		matches += !memcmp(&mode, &desktop, sizeof(mode));
	}
	assert_int_equal(matches, 1);
	assert_refused(CALL(d3d, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, count, &mode),
		       D3DERR_INVALIDCALL);
	assert_int_equal(CALL(d3d, GetAdapterModeCount, 0, D3DFMT_A8R8G8B8), 0);

	OK(d3d, GetDeviceCaps, 0, D3DDEVTYPE_HAL, &caps);
	DEV(GetDeviceCaps, &own);
	assert_memory_equal(&caps, &own, sizeof(caps));
	assert_int_equal(caps.DeviceType, D3DDEVTYPE_HAL);
	assert_true(caps.RasterCaps & D3DPRASTERCAPS_MULTISAMPLE_TOGGLE);
	assert_int_equal(caps.PixelShaderVersion & 0xffff, 0x300);
	assert_int_equal(caps.MaxActiveLights, 8);
	assert_int_equal(caps.MaxStreams, 16);
}

static void display_formats(void **state)
{
	D3DDISPLAYMODE mode;

	assert_int_equal(CALL(d3d, GetAdapterModeCount, 0, D3DFMT_X1R5G5B5), 0);
	assert_refused(CALL(d3d, EnumAdapterModes, 0, D3DFMT_X1R5G5B5, 0, &mode),
		       D3DERR_INVALIDCALL);
	assert_refused(CALL(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_X1R5G5B5,
			    D3DFMT_X1R5G5B5, FALSE),
		       D3DERR_NOTAVAILABLE);
	OK(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_A2R10G10B10, D3DFMT_A2R10G10B10, FALSE);
	assert_refused(CALL(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_A2R10G10B10,
			    D3DFMT_A2R10G10B10, TRUE),
		       D3DERR_NOTAVAILABLE);
}

static void full_screen_sets_the_adapter_s_mode(void **state)
{
	D3DPRESENT_PARAMETERS parameters = { 640, 480, D3DFMT_R5G6B5,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD };
	IDirect3D9 *onlooker = Direct3DCreate9(D3D_SDK_VERSION);
	D3DDISPLAYMODE desktop, mode, windows_view;
	IDirect3DDevice9 *full_screen;

	OK(onlooker, GetAdapterDisplayMode, adapter, &desktop);
	assert_ok(create_device(&parameters, &full_screen));
	OK(onlooker, GetAdapterDisplayMode, adapter, &mode);
	assert_int_equal(mode.Width, 640);
	assert_int_equal(mode.Height, 480);
	assert_int_equal(mode.Format, D3DFMT_R5G6B5);
	DEV(GetDisplayMode, 0, &windows_view);
	assert_memory_equal(&windows_view, &mode, sizeof(mode));

	RELEASE(full_screen);
	OK(onlooker, GetAdapterDisplayMode, adapter, &mode);
	assert_memory_equal(&mode, &desktop, sizeof(mode));
	RELEASE(onlooker);
}

static void misspelt_settings_list_the_valid_ones(void **state)
{
	static const char *const rows[][3] = {
		{ "D3DMSAA_PROFILE", "ful", "fl11_0" }, { "D3DMSAA_BACKEND", "gpu", "software" },
		{ "D3DMSAA_CPU", "sse9", "portable" },	{ "D3DMSAA_LOG", "loud", "warn" },
		{ "D3DMSAA_THREADS", "0", "1 to 64" },	{ "D3DMSAA_THREADS", "2x", "1 to 64" },
	};

	capture_log();
	for (size_t i = 0; i < COUNT(rows); i++) {
		char saved[32];

		snprintf(saved, sizeof(saved), "%s", getenv(rows[i][0]) ?: "");
		setenv(rows[i][0], rows[i][1], 1);
		assert_null(Direct3DCreate9(D3D_SDK_VERSION));
		setenv(rows[i][0], saved, 1);
		assert_non_null(strstr(last_warning, rows[i][0]));
		assert_non_null(strstr(last_warning, rows[i][2]));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(multisample_results),
		cmocka_unit_test(creation_agrees_on_every_profile),
		DEVICE_TEST(standard_positions),
		DEVICE_TEST(quality_levels_mean_what_is_documented),
		DEVICE_TEST(format_checks),
		DEVICE_TEST(what_shaders_ask_for),
		DEVICE_TEST(device_types),
		DEVICE_TEST(modes_and_caps),
		DEVICE_TEST(display_formats),
		DEVICE_TEST(full_screen_sets_the_adapter_s_mode),
		cmocka_unit_test(misspelt_settings_list_the_valid_ones),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
