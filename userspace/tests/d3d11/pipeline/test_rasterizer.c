// SPDX-License-Identifier: MIT
/* The rasteriser's state, and depth and stencil. */
#include <math.h>

#include "oracle.h"

#define WHITE_PS "ps_4_0; dcl_output o0; mov o0, l(1.0, 1.0, 1.0, 1.0); ret"
#define FACE_PS                                                                                  \
	"ps_4_0; dcl_input_ps_sgv constant v3.x, is_front_face; dcl_output o0 : SV_Target uint;" \
	"mov o0, l(0, 1, 0, 0); mov o0.x, v3.x; ret"
#define WHITE 0xffffffff

static void draw_facing(bool clockwise)
{
	const struct vertex corners[] = {
		{ { -1, 1, 0.5F, 1 } },
		{ { clockwise ? 3 : -1, clockwise ? 1 : -3, 0.5F, 1 } },
		{ { clockwise ? -1 : 3, clockwise ? -3 : 1, 0.5F, 1 } },
	};

	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, corners, 3);
}

static void culling_and_the_front_face(void **state)
{
	void *target = use_color_target(2, 2, UINT4, 1);

	use_ps(FACE_PS);
	for (int i = 0; i < 3 * 2 * 2; i++) {
		D3D11_CULL_MODE cull = D3D11_CULL_NONE + i / 4;
		bool clockwise = i & 1, counter = i & 2, front = clockwise != counter;
		bool drawn = cull != (front ? D3D11_CULL_FRONT : D3D11_CULL_BACK);

		clear_target(0, 0, 0, 0);
		use_rasterizer((D3D11_RASTERIZER_DESC1){ D3D11_FILL_SOLID, cull, counter });
		draw_facing(clockwise);
		assert_words(read_texel(target, 1, 1, 0), drawn && front ? ~0U : 0, drawn);
	}
}

static void assert_only(void *target, RECT rect)
{
	for_each_pixel(x, y, 8, 8) {
		bool inside = x >= rect.left && x < rect.right && y >= rect.top && y < rect.bottom;

		for (UINT sample = 0; sample < 4; sample++)
			require(get_sample(target, x, y, sample) == (inside ? WHITE : 0),
				"sample %u of %d,%d is wrong", sample, x, y);
	}
	clear_target(0, 0, 0, 0);
}

/* Sections 15.6 and 15.7. */
static void the_viewport_and_the_scissor_bound_a_draw(void **state)
{
	void *target = use_color_target(8, 8, RGBA, 4);

	use_ps(WHITE_PS);
	use_rasterizer(RASTERIZER(.ScissorEnable = TRUE));
	draw_facing(true);
	assert_only(target, (RECT){});
	DOES(RSSetScissorRects, 2, (RECT[]){ { -5, 3, 6, INT32_MAX }, { 0, 0, 8, 8 } });
	draw_facing(true);
	assert_only(target, (RECT){ 0, 3, 6, 8 });
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 2, -4, 100, 9, 0, 1 });
	draw_facing(true);
	assert_only(target, (RECT){ 2, 3, 6, 5 });

	use_rasterizer(RASTERIZER());
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 1, 2, 3.75F, 4.5F, 0, 1 });
	draw_facing(true);
	assert_only(target, (RECT){ 1, 2, 4, 6 });
	DOES(RSSetViewports, 0, NULL);
	CTX(Draw, 3, 0);
	assert_only(target, (RECT){});
}

static void a_fractional_viewport_moves_the_picture(void **state)
{
	void *target = use_color_target(8, 8, FLOAT4, 1);

	use_ps("ps_4_0; dcl_input_ps linear v1; dcl_output o0; mov o0, v1; ret");
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0.25F, -1.5F, 4, 8, 0, 1 });
	draw_quad(0);
	assert_floats(read_texel(target, 2, 3, 0), 1e-6F, 2.25F / 4, 5.0F / 8, 0, 1);
}

/* Over a target eight pixels wide, z runs from @left to @right. */
static void draw_slope(float left, float right)
{
	const struct vertex corners[] = { { { -1, 1, left, 1 } },
					  { { 1, 1, right, 1 } },
					  { { -1, -1, left, 1 } },
					  { { 1, -1, right, 1 } } };

	DOES(ClearDepthStencilView, depth_view, D3D11_CLEAR_DEPTH, 1, 0);
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP, corners, 4);
}

/* Sections 15.4, 16.3.1 and 17.10. */
static void depth_is_clipped_or_clamped_to_the_viewport(void **state)
{
	void *target = use_color_target(8, 1, FLOAT4, 1), *depth = use_depth_target(F(D32_FLOAT));

	use_ps("ps_4_0; dcl_input_ps_siv linear noperspective v0.z, position; dcl_output o0;"
	       "mov o0, v0.z; ret");
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, 8, 1, 0.25F, 0.75F });
	for (int clip = 0; clip < 2; clip++) {
		clear_target(-1, 0, 0, 0);
		use_rasterizer(RASTERIZER(.DepthClipEnable = clip));
		draw_slope(-0.5F, 1.5F);
		for (int x = 0; x < 8; x++) {
			double z = (x + 0.5) / 8;
			bool clipped = clip && (x < 2 || x >= 6);

			assert_float_equal(read_texel(target, x, 0, 0).f[0], clipped ? -1 : z,
					   1e-6);
			assert_float_equal(read_texel(depth, x, 0, 0).f[0],
					   clipped ? 1 : fmin(fmax(z, 0.25), 0.75), 1e-6);
		}
	}
}

static double stored_depth(void *depth, DXGI_FORMAT format)
{
	union texel texel = read_texel(depth, 3, 0, 0);

	if (format == F(D32_FLOAT))
		return texel.f[0];
	return format == F(D16_UNORM) ? texel.u[0] / 65535.0 : (texel.u[0] & 0xffffff) / 16777215.0;
}

/* Section 15.10. The slope is 1/128 a pixel, and z stays between 2^-3 and 2^-2. */
static void depth_bias(void **state)
{
	static const struct {
		DXGI_FORMAT format;
		INT constant;
		float clamp, slope;
		double bias;
	} cases[] = {
		{ F(D16_UNORM), 100, 0, 0, 100 / 65535.0 },
		{ F(D24_UNORM_S8_UINT), -30000, 0, 0, -30000 / 16777215.0 },
		{ F(D32_FLOAT), 1 << 20, 0, 0, 0x1p-6 },
		{ F(D32_FLOAT), 0, 0, 3, 3 / 128.0 },
		{ F(D32_FLOAT), 1 << 20, 0.02F, 3, 0.02 },
		{ F(D32_FLOAT), 0, -0.01F, -3, -0.01 },
		{ F(D32_FLOAT), 0, -0.01F, 3, 3 / 128.0 },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		DXGI_FORMAT format = cases[i].format;
		void *depth;

		use_color_target(8, 1, RGBA, 1);
		depth = use_depth_target(format);
		use_rasterizer(
			RASTERIZER(.DepthBias = cases[i].constant, cases[i].clamp, cases[i].slope));
		draw_slope(0.125F, 0.1875F);
		assert_float_equal(stored_depth(depth, format), 0.125 + 3.5 / 128 + cases[i].bias,
				   format == F(D16_UNORM) ? 1e-5 : 1e-6);
	}
}

static void lines_have_no_bias_unless_they_are_edges(void **state)
{
	const struct vertex corners[] = { { { -1, 0, 0.5F, 1 } },
					  { { 1, 0, 0.5F, 1 } },
					  { { 0, -9, 0.5F, 1 } } };
	D3D11_RASTERIZER_DESC1 desc = RASTERIZER(.DepthBias = -(1 << 22));
	void *depth;

	use_color_target(8, 1, RGBA, 1);
	depth = use_depth_target(F(D32_FLOAT));
	desc.FillMode = D3D11_FILL_WIREFRAME;
	use_rasterizer(desc);
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_LINELIST, corners, 2);
	assert_float_equal(stored_depth(depth, F(D32_FLOAT)), 0.5, 1e-6);
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, corners, 3);
	assert_float_equal(stored_depth(depth, F(D32_FLOAT)), 0.25, 1e-6);
}

/* The top edge is level, and the triangle falls away from it by 1/32 a pixel. */
static void edges_have_the_slope_of_their_triangle(void **state)
{
	const struct vertex corners[] = { { { -1, 0, 0.5F, 1 } },
					  { { 1, 0, 0.5F, 1 } },
					  { { 0, -16, 0.75F, 1 } } };
	void *depth;

	use_color_target(8, 1, RGBA, 1);
	depth = use_depth_target(F(D32_FLOAT));
	use_rasterizer((D3D11_RASTERIZER_DESC1){ D3D11_FILL_WIREFRAME, D3D11_CULL_BACK,
						 .SlopeScaledDepthBias = -2 });
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, corners, 3);
	assert_float_equal(stored_depth(depth, F(D32_FLOAT)), 0.5 - 2 / 32.0, 1e-6);
}

/* Section 15.11.1. */
static void a_triangle_without_area_faces_away(void **state)
{
	const struct vertex corners[] = { { { -1, 0, 0.5F, 1 } },
					  { { 1, 0, 0.5F, 1 } },
					  { { 1, 0, 0.5F, 1 } } };
	void *target = use_color_target(8, 1, UINT4, 1);

	use_ps(FACE_PS);
	for_each_pixel(counter, back, 2, 2) {
		clear_target(0, 0, 0, 0);
		use_rasterizer((D3D11_RASTERIZER_DESC1){ D3D11_FILL_WIREFRAME,
							 D3D11_CULL_FRONT + back, counter });
		draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, corners, 3);
		assert_words(read_texel(target, 3, 0, 0), 0, !back);
	}
}

/* In both enumerations, one less than the value has a bit each for less, equal and greater. */
static void every_comparison(void **state)
{
	void *target = use_color_target(1, 1, RGBA, 1);

	use_depth_target(F(D32_FLOAT_S8X24_UINT));
	use_ps(WHITE_PS);
	for_each_pixel(order, function, 3, 8) {
		D3D11_DEPTH_STENCIL_DESC desc = stencilling(function + 1, D3D11_STENCIL_OP_KEEP);
		uint32_t expected = function >> order & 1 ? WHITE : 0;

		DOES(ClearDepthStencilView, depth_view, D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL,
		     0.5F, 0x15);
		desc.DepthEnable = FALSE;
		desc.StencilReadMask = 0x0f;
		use_depth_stencil(desc, 0xa4 + order);
		clear_target(0, 0, 0, 0);
		draw_quad(0.75F);
		assert_int_equal(get_sample(target, 0, 0, 0), expected);

		use_depth_stencil((D3D11_DEPTH_STENCIL_DESC){ TRUE, .DepthFunc = function + 1 }, 0);
		clear_target(0, 0, 0, 0);
		draw_quad(0.25F * (float)(order + 1));
		assert_int_equal(get_sample(target, 0, 0, 0), expected);
	}
}

static UINT stencil_after(D3D11_STENCIL_OP op, UINT value, UINT reference)
{
	const UINT results[] = {
		value,	0,	   reference, value + (value < 255), value - (value > 0),
		~value, value + 1, value - 1
	};

	return results[op - D3D11_STENCIL_OP_KEEP] & 0xff;
}

/* The operation is set for one outcome of one face; the others keep. */
static void every_stencil_operation(void **state)
{
	void *depth;

	use_color_target(1, 1, RGBA, 2);
	depth = use_depth_target(F(D24_UNORM_S8_UINT));
	use_rasterizer(RASTERIZER());
	for_each_pixel(i, op, 3 * 2 * 3, 8) {
		D3D11_DEPTH_STENCIL_DESC desc = stencilling(D3D11_COMPARISON_NEVER,
							    D3D11_STENCIL_OP_KEEP);
		int outcome = i % 3, front = i / 3 % 2;
		UINT value = (UINT[]){ 0, 0x5a, 0xff }[i / 6], mask = value == 0x5a ? 0x33 : 0xff;
		D3D11_DEPTH_STENCILOP_DESC *face = front ? &desc.FrontFace : &desc.BackFace;

		*(D3D11_STENCIL_OP *[]){ &face->StencilFailOp, &face->StencilDepthFailOp,
					 &face->StencilPassOp }[outcome] = op + 1;
		if (outcome)
			face->StencilFunc = D3D11_COMPARISON_ALWAYS;
		desc.StencilWriteMask = mask;
		use_depth_stencil(desc, 0xc5);
		DOES(ClearDepthStencilView, depth_view, D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL,
		     outcome == 1 ? 0 : 1, value);
		draw_facing(true);
		draw_facing(false);
		assert_int_equal(get_sample(depth, 0, 0, 1) >> 24,
				 (stencil_after(op + 1, value, 0xc5) & mask) | (value & ~mask));
	}
}

static void a_read_only_plane_is_tested_and_read_but_not_written(void **state)
{
	void *target = use_color_target(1, 1, FLOAT4, 1);
	void *depth = new_texture(
		texture_desc(1, 1, F(R32G8X24_TYPELESS), 1, DEPTH | D3D11_BIND_SHADER_RESOURCE));
	ID3D11ShaderResourceView *plane = new_shader_view(
		depth, &(D3D11_SHADER_RESOURCE_VIEW_DESC){ F(R32_FLOAT_X8X24_TYPELESS),
							   D3D11_SRV_DIMENSION_TEXTURE2D,
							   .Texture2D.MipLevels = 1 });
	const DXGI_FORMAT format = F(D32_FLOAT_S8X24_UINT);

	DOES(ClearDepthStencilView, new_depth_view(depth, format, 0),
	     D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 0.5F, 0);
	use_depth_stencil(stencilling(D3D11_COMPARISON_ALWAYS, D3D11_STENCIL_OP_INCR), 0);
	DOES(OMSetRenderTargets, 1, &target_view,
	     new_depth_view(depth, format, D3D11_DSV_READ_ONLY_DEPTH));
	DOES(PSSetShaderResources, 0, 1, &plane);
	use_ps("ps_4_0; dcl_resource_texture2d (float,float,float,float) t0; dcl_output o0;"
	       "ld o0, l(0, 0, 0, 0), t0.x; ret");
	draw_quad(0.75F);
	draw_quad(0.25F);
	assert_floats(read_texel(target, 0, 0, 0), 0, 0.5F, 0.5F, 0.5F, 0.5F);
	assert_words(read_texel(depth, 0, 0, 0), 0x3f000000, 1);

	DOES(PSSetShaderResources, 0, 1, &(ID3D11ShaderResourceView *){ NULL });
	DOES(OMSetRenderTargets, 0, NULL,
	     new_depth_view(depth, format, D3D11_DSV_READ_ONLY_STENCIL));
	DOES(PSSetShader, NULL, NULL, 0);
	draw_quad(0.25F);
	assert_words(read_texel(depth, 0, 0, 0), 0x3e800000, 1);
}

/* Writes z through the shader, or leaves that to the rasteriser, and returns the depth buffer. */
static void *draw_depth(const char *shader)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(SIDE, SIDE, F(D32_FLOAT), 1, DEPTH);
	void *depth;

	desc.SampleDesc = mode.desc;
	depth = new_texture(desc);
	depth_view = new_depth_view(depth, desc.Format, 0);
	DOES(ClearDepthStencilView, depth_view, D3D11_CLEAR_DEPTH, 1, 0);
	DOES(OMSetRenderTargets, 1, &target_view, depth_view);
	use_ps("%s", shader);
	draw_afresh(scene, 1);
	return depth;
}

static void check_depth_output(void)
{
	void *fixed = draw_depth(WHITE_PS);
	void *each_sample = draw_depth(
		"ps_4_1; dcl_input_ps_siv linear noperspective sample v0.z, position;"
		"dcl_output oDepth; mov oDepth, v0.z; ret");
	void *each_pixel = draw_depth(
		"ps_4_0; dcl_input_ps_siv linear noperspective v0.z, position;"
		"dcl_output oDepth; mov oDepth, v0.z; ret");

	for_each_sample(x, y, sample)
	{
		bool covered = coverage_of(scene, x, y) >> sample & 1;
		double there[4], centre[4];

		position_at(scene, place_of_sample(x, y, sample), there);
		position_at(scene, centre_of(x, y), centre);
		assert_float_equal(read_texel(fixed, x, y, sample).f[0], covered ? there[2] : 1,
				   1e-6);
		assert_float_equal(read_texel(each_pixel, x, y, sample).f[0],
				   covered ? centre[2] : 1, 1e-6);
		assert_int_equal(get_sample(each_sample, x, y, sample),
				 get_sample(fixed, x, y, sample));
	}
}

/* Section 16.3.1: passing z through at each sample changes no bit. */
static void depth_output_is_for_the_pixel_or_for_the_sample(void **state)
{
	in_spread_modes(check_depth_output);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(culling_and_the_front_face),
		D3D11_TEST(the_viewport_and_the_scissor_bound_a_draw),
		D3D11_TEST(a_fractional_viewport_moves_the_picture),
		D3D11_TEST(depth_is_clipped_or_clamped_to_the_viewport),
		D3D11_TEST(depth_bias),
		D3D11_TEST(lines_have_no_bias_unless_they_are_edges),
		D3D11_TEST(edges_have_the_slope_of_their_triangle),
		D3D11_TEST(a_triangle_without_area_faces_away),
		D3D11_TEST(every_comparison),
		D3D11_TEST(every_stencil_operation),
		D3D11_TEST(a_read_only_plane_is_tested_and_read_but_not_written),
		D3D11_TEST(depth_output_is_for_the_pixel_or_for_the_sample),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
