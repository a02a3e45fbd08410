// SPDX-License-Identifier: MIT
/* What Direct3D 11 reports, and that creation agrees. */
#include "d3d11_fixture.h"

#define TILED D3D11_CHECK_MULTISAMPLE_QUALITY_LEVELS_TILED_RESOURCE
#define UNTOUCHED 0xdeadbeef
#define MS_TARGET D3D11_FORMAT_SUPPORT_MULTISAMPLE_RENDERTARGET
#define MS_RESOLVE D3D11_FORMAT_SUPPORT_MULTISAMPLE_RESOLVE
#define MS_LOAD D3D11_FORMAT_SUPPORT_MULTISAMPLE_LOAD

/* The render-target and depth formats in Microsoft's table for level 11_0, optional ones too. */
static const struct format {
	DXGI_FORMAT dxgi;
	int bits;
	enum {
		RESOLVABLE,
		INTEGER,
		DEPTH_FORMAT,
		TYPELESS
	} kind;
	bool stencil;
} formats[] = {
	{ F(R32G32B32A32_TYPELESS), 128, TYPELESS },
	{ F(R32G32B32A32_FLOAT), 128, RESOLVABLE },
	{ F(R32G32B32A32_UINT), 128, INTEGER },
	{ F(R32G32B32A32_SINT), 128, INTEGER },
	{ F(R32G32B32_TYPELESS), 96, TYPELESS },
	{ F(R32G32B32_FLOAT), 96, RESOLVABLE },
	{ F(R32G32B32_UINT), 96, INTEGER },
	{ F(R32G32B32_SINT), 96, INTEGER },
	{ F(R16G16B16A16_TYPELESS), 64, TYPELESS },
	{ F(R16G16B16A16_FLOAT), 64, RESOLVABLE },
	{ F(R16G16B16A16_UNORM), 64, RESOLVABLE },
	{ F(R16G16B16A16_UINT), 64, INTEGER },
	{ F(R16G16B16A16_SNORM), 64, RESOLVABLE },
	{ F(R16G16B16A16_SINT), 64, INTEGER },
	{ F(R32G32_TYPELESS), 64, TYPELESS },
	{ F(R32G32_FLOAT), 64, RESOLVABLE },
	{ F(R32G32_UINT), 64, INTEGER },
	{ F(R32G32_SINT), 64, INTEGER },
	{ F(R10G10B10A2_TYPELESS), 32, TYPELESS },
	{ F(R10G10B10A2_UNORM), 32, RESOLVABLE },
	{ F(R10G10B10A2_UINT), 32, INTEGER },
	{ F(R11G11B10_FLOAT), 32, RESOLVABLE },
	{ F(R8G8B8A8_TYPELESS), 32, TYPELESS },
	{ F(R8G8B8A8_UNORM), 32, RESOLVABLE },
	{ F(R8G8B8A8_UNORM_SRGB), 32, RESOLVABLE },
	{ F(R8G8B8A8_UINT), 32, INTEGER },
	{ F(R8G8B8A8_SNORM), 32, RESOLVABLE },
	{ F(R8G8B8A8_SINT), 32, INTEGER },
	{ F(R16G16_TYPELESS), 32, TYPELESS },
	{ F(R16G16_FLOAT), 32, RESOLVABLE },
	{ F(R16G16_UNORM), 32, RESOLVABLE },
	{ F(R16G16_UINT), 32, INTEGER },
	{ F(R16G16_SNORM), 32, RESOLVABLE },
	{ F(R16G16_SINT), 32, INTEGER },
	{ F(R32_TYPELESS), 32, TYPELESS },
	{ F(R32_FLOAT), 32, RESOLVABLE },
	{ F(R32_UINT), 32, INTEGER },
	{ F(R32_SINT), 32, INTEGER },
	{ F(R8G8_TYPELESS), 16, TYPELESS },
	{ F(R8G8_UNORM), 16, RESOLVABLE },
	{ F(R8G8_UINT), 16, INTEGER },
	{ F(R8G8_SNORM), 16, RESOLVABLE },
	{ F(R8G8_SINT), 16, INTEGER },
	{ F(R16_TYPELESS), 16, TYPELESS },
	{ F(R16_FLOAT), 16, RESOLVABLE },
	{ F(R16_UNORM), 16, RESOLVABLE },
	{ F(R16_UINT), 16, INTEGER },
	{ F(R16_SNORM), 16, RESOLVABLE },
	{ F(R16_SINT), 16, INTEGER },
	{ F(R8_TYPELESS), 8, TYPELESS },
	{ F(R8_UNORM), 8, RESOLVABLE },
	{ F(R8_UINT), 8, INTEGER },
	{ F(R8_SNORM), 8, RESOLVABLE },
	{ F(R8_SINT), 8, INTEGER },
	{ F(A8_UNORM), 8, RESOLVABLE },
	{ F(B5G6R5_UNORM), 16, RESOLVABLE },
	{ F(B5G5R5A1_UNORM), 16, RESOLVABLE },
	{ F(B4G4R4A4_UNORM), 16, RESOLVABLE },
	{ F(B8G8R8A8_TYPELESS), 32, TYPELESS },
	{ F(B8G8R8A8_UNORM), 32, RESOLVABLE },
	{ F(B8G8R8A8_UNORM_SRGB), 32, RESOLVABLE },
	{ F(B8G8R8X8_TYPELESS), 32, TYPELESS },
	{ F(B8G8R8X8_UNORM), 32, RESOLVABLE },
	{ F(B8G8R8X8_UNORM_SRGB), 32, RESOLVABLE },
	{ F(D16_UNORM), 16, DEPTH_FORMAT },
	{ F(D32_FLOAT), 32, DEPTH_FORMAT },
	{ F(D24_UNORM_S8_UINT), 32, DEPTH_FORMAT, true },
	{ F(D32_FLOAT_S8X24_UINT), 64, DEPTH_FORMAT, true },
	{ F(R24G8_TYPELESS), 32, TYPELESS, true },
	{ F(R32G8X24_TYPELESS), 64, TYPELESS, true },
};

static UINT levels(DXGI_FORMAT format, UINT samples, UINT flags)
{
	UINT count = UNTOUCHED, older = UNTOUCHED;

	OK(device11, CheckMultisampleQualityLevels1, format, samples, flags, &count);
	OK(device11, CheckMultisampleQualityLevels, format, samples, &older);
	assert_true(flags || older == count);
	return count;
}

static void check_refusal(DXGI_FORMAT format, UINT samples, UINT flags, HRESULT hr, UINT left)
{
	UINT count = UNTOUCHED;

	assert_refused(
		CALL(device11, CheckMultisampleQualityLevels1, format, samples, flags, &count), hr);
	assert_int_equal(count, left);
}

static void results_of_the_query(void **state)
{
	assert_refused(CALL(device11, CheckMultisampleQualityLevels, RGBA, 0, NULL), E_INVALIDARG);
	check_refusal(65536, 2, 0, E_INVALIDARG, UNTOUCHED);
	check_refusal(116, 2, 0, E_INVALIDARG, UNTOUCHED);
	check_refusal(RGBA, 4, 2, E_INVALIDARG, UNTOUCHED);
	check_refusal(RGBA, 0, 0, E_FAIL, 0);
	check_refusal(RGBA, 33, 0, E_FAIL, 0);
	check_refusal(RGBA, 64, TILED, E_FAIL, 0);
	assert_int_equal(levels(F(UNKNOWN), 2, 0), 0);
	assert_int_equal(levels(F(BC3_UNORM), 2, 0), 0);
	assert_int_equal(levels(RGBA, 1, 0), 1);
	assert_int_equal(levels(RGBA, 15, 0), 3);
	assert_int_equal(levels(RGBA, 17, 0), 0);
	assert_int_equal(levels(RGBA, 32, 0), 0);
}

static UINT promised(size_t profile, const struct format *format, UINT samples, UINT flags)
{
	const bool offered[] = {
		samples <= 16,
		samples <= 16 && !(samples & (samples - 1)),
		samples == 4 || (samples == 8 && format->bits < 128),
		samples == 4 && format->bits < 96,
		false,
		false,
	};

	if (flags && (profile > 1 || format->stencil || format->bits == 96 ||
		      (samples != 1 && (samples != 4 || format->bits == 128))))
		return 0;
	if (samples == 1)
		return 1;
	return offered[profile] ? (profile > 1 ? 1 : 3) : 0;
}

static void check_support_bits(size_t profile, const struct format *format)
{
	UINT support = 0, load = profile < 4 ? MS_LOAD : 0;
	const UINT multisampling[] = { MS_TARGET | MS_RESOLVE | load, MS_TARGET | load, MS_TARGET,
				       0 };
	const UINT targets[] = { D3D11_FORMAT_SUPPORT_RENDER_TARGET,
				 D3D11_FORMAT_SUPPORT_RENDER_TARGET,
				 D3D11_FORMAT_SUPPORT_DEPTH_STENCIL, 0 };
	D3D11_FEATURE_DATA_FORMAT_SUPPORT2 second = { format->dxgi };

	OK(device11, CheckFormatSupport, format->dxgi, &support);
	assert_true(support & D3D11_FORMAT_SUPPORT_TEXTURE2D);
	assert_int_equal(support & (targets[0] | targets[2]), targets[format->kind]);
	assert_int_equal(support & multisampling[0],
			 promised(profile, format, 4, 0) ? multisampling[format->kind] : 0);
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_FORMAT_SUPPORT2, &second, sizeof(second));
	assert_int_equal(!!(second.OutFormatSupport2 & D3D11_FORMAT_SUPPORT2_TILED),
			 promised(profile, format, 1, TILED));
}

/* This includes what levels 10_1 and 11_0 guarantee, and that families agree. */
static void each_profile_offers_what_it_promises(void **state)
{
	static const D3D_FEATURE_LEVEL highest[] = {
		0xb100, 0xb100, 0xb000, 0xa100, 0xa000, 0xa000
	};

	for (size_t profile = 0; profile < COUNT(profiles); profile++) {
		open_d3d11_on(profiles[profile], 0);
		assert_int_equal(CALL(device11, GetFeatureLevel), highest[profile]);
		for (const struct format *format = formats; format < formats + COUNT(formats);
		     format++) {
			for (UINT i = 2; i < 2 * 33; i++)
				require(levels(format->dxgi, i / 2, i % 2) ==
						promised(profile, format, i / 2, i % 2),
					"%s: format %u, %u samples, flags %u", profiles[profile],
					format->dxgi, i / 2, i % 2);
			check_support_bits(profile, format);
		}
		close_d3d11(NULL);
	}
}

static void check_agreement(DXGI_FORMAT format, UINT samples, UINT flags)
{
	static const UINT qualities[] = {
		0, 1, 2, 3, D3D11_STANDARD_MULTISAMPLE_PATTERN, D3D11_CENTER_MULTISAMPLE_PATTERN
	};
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, format, samples, 0);
	UINT count = levels(format, samples, flags), support;
	bool named = count && !(samples & (samples - 1)) &&
		     CALL(device11, GetFeatureLevel) >= D3D_FEATURE_LEVEL_10_1;

	CALL(device11, CheckFormatSupport, format, &support);
	desc.BindFlags = (support & D3D11_FORMAT_SUPPORT_RENDER_TARGET ? TARGET : 0) |
			 (support & D3D11_FORMAT_SUPPORT_DEPTH_STENCIL ? DEPTH : 0);
	desc.MiscFlags = flags ? D3D11_RESOURCE_MISC_TILED : 0;
	for (size_t i = 0; i < COUNT(qualities); i++) {
		bool offered = qualities[i] < count || (named && qualities[i] > 3);

		desc.SampleDesc.Quality = qualities[i];
		require(try_texture(desc, NULL) == (offered ? S_OK : E_INVALIDARG),
			"format %u, %u samples, quality %#x, flags %u", format, samples,
			qualities[i], flags);
	}
}

static void creation_agrees_with_the_query(void **state)
{
	for (size_t profile = 0; profile < COUNT(profiles); profile++) {
		open_d3d11_on(profiles[profile], 0);
		for (DXGI_FORMAT format = 0; format <= F(B4G4R4A4_UNORM); format++) {
			for (UINT i = 2; i < 2 * 18; i++)
				check_agreement(format, i / 2, i % 2);
		}
		close_d3d11(NULL);
	}
}

static D3D11_TILED_RESOURCES_TIER tier(void)
{
	D3D11_FEATURE_DATA_D3D11_OPTIONS1 options;

	memset(&options, 0xff, sizeof(options));
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_D3D11_OPTIONS1, &options, sizeof(options));
	assert_false(options.MinMaxFiltering);
	return options.TiledResourcesTier;
}

static void features_and_unsupported_formats(void **state)
{
	D3D11_FEATURE_DATA_FORMAT_SUPPORT first = { RGBA };
	UINT support = UNTOUCHED;

	assert_int_equal(tier(), D3D11_TILED_RESOURCES_TIER_1);
	assert_refused(CALL(device11, CheckFormatSupport, 65536, &support), E_FAIL);
	assert_int_equal(support, 0);
	assert_refused(CALL(device11, CheckFormatSupport, F(NV12), &support), E_FAIL);
	assert_refused(CALL(device11, CheckFormatSupport, RGBA, NULL), E_INVALIDARG);
	OK(device11, CheckFormatSupport, RGBA, &support);
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_FORMAT_SUPPORT, &first, sizeof(first));
	assert_int_equal(first.OutFormatSupport, support);
	assert_refused(CALL(device11, CheckFeatureSupport, D3D11_FEATURE_FORMAT_SUPPORT, &first, 4),
		       E_INVALIDARG);
	assert_refused(CALL(device11, CheckFeatureSupport, 99, &first, sizeof(first)),
		       E_INVALIDARG);
	OK(device11, GetDeviceRemovedReason);
}

static void lower_feature_levels_have_their_limits(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, RGBA, 4, TARGET);

	open_d3d11_on("full", D3D_FEATURE_LEVEL_10_0);
	assert_int_equal(tier(), D3D11_TILED_RESOURCES_NOT_SUPPORTED);
	assert_int_equal(levels(RGBA, 4, TILED), 0);
	REFUSES(CopyResource, new_texture(desc), new_texture(desc));
	desc.SampleDesc.Quality = D3D11_STANDARD_MULTISAMPLE_PATTERN;
	assert_refused(try_texture(desc, NULL), E_INVALIDARG);
	close_d3d11(NULL);

	open_d3d11_on("full", D3D_FEATURE_LEVEL_9_3);
	desc.SampleDesc.Quality = 0;
	assert_ok(try_texture(desc, NULL));
	desc.ArraySize = 2;
	assert_refused(try_texture(desc, NULL), E_INVALIDARG);
	assert_refused(try_texture(texture_desc(4, 4, RGBA, 4, TARGET | D3D11_BIND_SHADER_RESOURCE),
				   NULL),
		       E_INVALIDARG);
	close_d3d11(NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(results_of_the_query),
		cmocka_unit_test(each_profile_offers_what_it_promises),
		cmocka_unit_test(creation_agrees_with_the_query),
		D3D11_TEST(features_and_unsupported_formats),
		cmocka_unit_test(lower_feature_levels_have_their_limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
