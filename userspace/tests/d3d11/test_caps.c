// SPDX-License-Identifier: MIT
/* What the device claims besides multisampling. */
#include "d3d11_fixture.h"

#define S(name) D3D11_FORMAT_SUPPORT_##name
#define STORED (S(TEXTURE2D) | S(TEXTURECUBE) | S(MIP) | S(CPU_LOCKABLE))
#define EVERY_SHAPE (STORED | S(TEXTURE1D) | S(TEXTURE3D))
#define FILTERED (S(SHADER_LOAD) | S(SHADER_SAMPLE) | S(SHADER_GATHER))
#define COMPARED (FILTERED | S(SHADER_SAMPLE_COMPARISON) | S(SHADER_GATHER_COMPARISON))
#define ELEMENT (S(BUFFER) | S(IA_VERTEX_BUFFER))
#define DRAWN (S(RENDER_TARGET) | S(MULTISAMPLE_RENDERTARGET) | S(MULTISAMPLE_LOAD))
#define BLENDED (DRAWN | S(BLENDABLE) | S(MIP_AUTOGEN) | S(MULTISAMPLE_RESOLVE))
#define CAST S(CAST_WITHIN_BIT_LAYOUT)
#define SHOWN (S(DISPLAY) | S(BACK_BUFFER_CAST))

/* One of each kind, from the specification's table without stream output and unordered access. */
static void what_each_kind_of_format_supports(void **state)
{
	static const struct {
		DXGI_FORMAT format;
		UINT support;
		bool logic;
	} cases[] = {
		{ RGBA, EVERY_SHAPE | ELEMENT | FILTERED | BLENDED | CAST | SHOWN },
		{ F(R8G8B8A8_UNORM_SRGB), EVERY_SHAPE | FILTERED | BLENDED | CAST | SHOWN },
		{ F(R8G8B8A8_TYPELESS), EVERY_SHAPE | CAST },
		{ F(R8G8_SINT), EVERY_SHAPE | ELEMENT | S(SHADER_LOAD) | DRAWN | CAST },
		{ F(R16_UINT),
		  EVERY_SHAPE | ELEMENT | S(IA_INDEX_BUFFER) | S(SHADER_LOAD) | DRAWN | CAST,
		  true },
		{ F(R32_FLOAT), EVERY_SHAPE | ELEMENT | COMPARED | BLENDED | CAST },
		{ F(R11G11B10_FLOAT), EVERY_SHAPE | ELEMENT | FILTERED | BLENDED },
		{ F(A8_UNORM), EVERY_SHAPE | FILTERED | BLENDED },
		{ F(D24_UNORM_S8_UINT),
		  STORED | S(TEXTURE1D) | S(DEPTH_STENCIL) | S(MULTISAMPLE_RENDERTARGET) | CAST },
		{ F(R24_UNORM_X8_TYPELESS),
		  STORED | S(TEXTURE1D) | COMPARED | S(MULTISAMPLE_LOAD) | CAST },
		{ F(X24_TYPELESS_G8_UINT),
		  STORED | S(TEXTURE1D) | S(SHADER_LOAD) | S(MULTISAMPLE_LOAD) | CAST },
		{ F(BC7_UNORM_SRGB), STORED | S(TEXTURE3D) | FILTERED | CAST },
		{ F(BC4_TYPELESS), STORED | S(TEXTURE3D) | CAST },
		{ F(R9G9B9E5_SHAREDEXP), EVERY_SHAPE | FILTERED },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		D3D11_FEATURE_DATA_FORMAT_SUPPORT2 second = { cases[i].format };
		UINT support;

		OK(device11, CheckFormatSupport, cases[i].format, &support);
		require(support == cases[i].support, "format %u differs by %#x", cases[i].format,
			support ^ cases[i].support);
		OK(device11, CheckFeatureSupport, D3D11_FEATURE_FORMAT_SUPPORT2, &second,
		   sizeof(second));
		assert_int_equal(second.OutFormatSupport2 & ~(D3D11_FORMAT_SUPPORT2_TILED |
							      D3D11_FORMAT_SUPPORT2_SHAREABLE),
				 cases[i].logic ? D3D11_FORMAT_SUPPORT2_OUTPUT_MERGER_LOGIC_OP : 0);
	}
}

static void check_shapes(DXGI_FORMAT format, UINT support)
{
	const D3D11_TEXTURE1D_DESC line = { 4, 1, 1, format };
	const D3D11_TEXTURE3D_DESC volume = { 4, 4, 4, 1, format };
	D3D11_TEXTURE2D_DESC cube = texture_desc(4, 4, format, 1, 0);

	cube.ArraySize = 6;
	cube.MiscFlags = MISC(TEXTURECUBE);
	assert_int_equal(CALL(device11, CreateTexture1D, &line, NULL, NULL) == S_FALSE,
			 !!(support & S(TEXTURE1D)));
	assert_int_equal(CALL(device11, CreateTexture3D, &volume, NULL, NULL) == S_FALSE,
			 !!(support & S(TEXTURE3D)));
	assert_int_equal(try_texture(cube, NULL) == S_OK, !!(support & S(TEXTURECUBE)));
}

static void shapes_agree_with_the_query(void **state)
{
	static const D3D_FEATURE_LEVEL feature_levels[] = { 0x9100, 0xa000, 0xb000 };
	UINT support;

	for (size_t i = 0; i < COUNT(feature_levels); i++) {
		open_d3d11_on("full", feature_levels[i]);
		for (DXGI_FORMAT format = 0; format <= F(B4G4R4A4_UNORM); format++) {
			CALL(device11, CheckFormatSupport, format, &support);
			check_shapes(format, support);
		}
		assert_hr(CALL(device11, CheckFormatSupport, F(BC5_UNORM), &support),
			  i ? S_OK : E_FAIL);
		assert_hr(CALL(device11, CheckFormatSupport, F(BC7_UNORM), &support),
			  i == 2 ? S_OK : E_FAIL);
		close_d3d11(NULL);
	}
}

static void optional_features(void **state)
{
	D3D11_FEATURE_DATA_SHADER_MIN_PRECISION_SUPPORT precision = { 1, 1 };
	D3D11_FEATURE_DATA_D3D9_SHADOW_SUPPORT shadows = {};
	D3D11_FEATURE_DATA_DOUBLES doubles = { TRUE };
	D3D11_FEATURE_DATA_D3D11_OPTIONS options;

	OK(device11, CheckFeatureSupport, D3D11_FEATURE_D3D11_OPTIONS, &options, sizeof(options));
	assert_true(options.OutputMergerLogicOp && options.ConstantBufferOffsetting &&
		    options.ConstantBufferPartialUpdate &&
		    options.MapNoOverwriteOnDynamicConstantBuffer &&
		    options.MapNoOverwriteOnDynamicBufferSRV &&
		    options.MultisampleRTVWithForcedSampleCountOne);
	assert_false(options.SAD4ShaderInstructions || options.ExtendedDoublesShaderInstructions ||
		     options.ExtendedResourceSharing);
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_DOUBLES, &doubles, sizeof(doubles));
	assert_false(doubles.DoublePrecisionFloatShaderOps);
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_SHADER_MIN_PRECISION_SUPPORT, &precision,
	   sizeof(precision));
	assert_false(precision.PixelShaderMinPrecision ||
		     precision.AllOtherShaderStagesMinPrecision);
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_D3D9_SHADOW_SUPPORT, &shadows,
	   sizeof(shadows));
	assert_true(shadows.SupportsDepthAsTextureWithLessEqualComparisonFilter);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(what_each_kind_of_format_supports),
		cmocka_unit_test(shapes_agree_with_the_query),
		D3D11_TEST(optional_features),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
