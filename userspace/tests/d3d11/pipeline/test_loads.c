// SPDX-License-Identifier: MIT
/* Reading multisampled textures in shaders: their samples, their count and their positions. */
#include "oracle.h"

/* Three tiles in a row: one stays cleared, one is covered whole, and an edge crosses the last. */
#define WIDTH (3 * SIDE)
#define ROW 5
#define CLEARED 0.875
#define READ (D3D11_BIND_SHADER_RESOURCE)

#define POSITION "dcl_input_ps_siv linear noperspective v0.xy, position;"
#define FLOATS "(float,float,float,float)"

/* Its long edge runs at 45 degrees through the last tile, and through no sample. */
static const struct triangle cover = {
	{ { { SIDE, 0 } }, { { WIDTH - 1.03125, 0 } }, { { SIDE, 2 * SIDE - 1.03125 } } }
};

struct depth_kind {
	DXGI_FORMAT typeless, view, depth, stencil;
	double step;
};

static const struct depth_kind depth_kinds[] = {
	{ F(R16_TYPELESS), F(D16_UNORM), F(R16_UNORM), F(UNKNOWN), 1.0 / 0xffff },
	{ F(R24G8_TYPELESS), F(D24_UNORM_S8_UINT), F(R24_UNORM_X8_TYPELESS),
	  F(X24_TYPELESS_G8_UINT) },
	{ F(R32_TYPELESS), F(D32_FLOAT), F(R32_FLOAT) },
	{ F(R32G8X24_TYPELESS), F(D32_FLOAT_S8X24_UINT), F(R32_FLOAT_X8X24_TYPELESS),
	  F(X32_TYPELESS_G8X24_UINT) },
};

/* Makes room for keep(). */
static void renew_device(void)
{
	close_d3d11(NULL);
	open_d3d11(NULL);
}

static void *new_source(DXGI_FORMAT format, UINT binding, UINT slices)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(WIDTH, SIDE, format, 1, binding | READ);

	desc.SampleDesc = mode.desc;
	desc.ArraySize = slices;
	return new_texture(desc);
}

static void use_view_of(void *texture, DXGI_FORMAT format)
{
	ID3D11ShaderResourceView *view = new_shader_view(
		texture,
		&(D3D11_SHADER_RESOURCE_VIEW_DESC){ format, D3D11_SRV_DIMENSION_TEXTURE2DMS });

	DOES(PSSetShaderResources, 0, 1, &view);
}

/* Depth is x / 64. */
static void draw_cover(ID3D11RenderTargetView *target, ID3D11DepthStencilView *depth)
{
	struct vertex vertices[3];

	for (int i = 0; i < 3; i++) {
		struct place at = cover.corners[i].at;

		vertices[i] = (struct vertex){ { (float)at.x / 32 - 1, 1 - (float)at.y / 32,
						 (float)at.x / 64, 1 } };
	}
	DOES(OMSetRenderTargets, 1, &target, depth);
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, 64, 64, 0, 1 });
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, vertices, 3);
}

/* Makes a target whose row n is to get sample n of the source's ROW, with that address in r0. */
static void *use_loader(const char *declaration, const char *body)
{
	void *result = use_color_target(WIDTH, mode.desc.Count, FLOAT4, 1);

	use_ps("ps_4_1; %s t0;" POSITION "dcl_output o0; ftou r0.xw, v0.xxxy;"
	       "mov r0.yz, l(0, %d, 1, 0); %s; ret",
	       declaration, ROW, body);
	return result;
}

#define for_each_loaded(x, sample) for_each_pixel(x, sample, WIDTH, (int)mode.desc.Count)

static bool is_covered(int x, int sample)
{
	return coverage_of(&cover, x, ROW) >> sample & 1;
}

static void check_colors(void)
{
	void *source = new_source(F(R16G16_FLOAT), TARGET, 1), *result;
	ID3D11RenderTargetView *view = new_target_view(source, F(UNKNOWN));

	DOES(ClearRenderTargetView, view, (float[4]){ CLEARED, 2 });
	use_ps("ps_4_0;" POSITION "dcl_output o0; mov o0, v0.xyxy; ret");
	draw_cover(view, NULL);
	result = use_loader("dcl_resource_texture2dms(0) " FLOATS, "ldms o0, r0, t0, r0.w");
	use_view_of(source, F(R16G16_FLOAT));
	draw_quad(0);
	/* A draw that is still queued has to see the texture as it was. */
	DOES(ClearRenderTargetView, view, (float[4]){ 9 });
	for_each_loaded(x, sample)
	{
		union texel texel = read_texel(result, x, sample, 0);

		if (is_covered(x, sample))
			assert_floats(texel, 0, (float)x + 0.5F, ROW + 0.5F, 0, 1);
		else
			assert_floats(texel, 0, CLEARED, 2, 0, 1);
	}
}

static void color_loads_in_every_tile_state(void **state)
{
	in_every_mode(check_colors);
}

static void check_depth_kind(const struct depth_kind *kind)
{
	void *source = new_source(kind->typeless, DEPTH, 1), *result;
	ID3D11DepthStencilView *view = new_depth_view(source, kind->view, 0);

	DOES(ClearDepthStencilView, view, D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, CLEARED, 3);
	DOES(PSSetShader, NULL, NULL, 0);
	use_depth_stencil(stencilling(D3D11_COMPARISON_ALWAYS, D3D11_STENCIL_OP_REPLACE), 200);
	draw_cover(NULL, view);

	result = use_loader("dcl_resource_texture2dms(0) " FLOATS, "ldms o0, r0, t0, r0.w");
	use_view_of(source, kind->depth);
	draw_quad(0);
	for_each_loaded(x, sample)
	{
		double depth = is_covered(x, sample) ? place_of_sample(x, ROW, sample).x / 64 :
						       CLEARED;

		assert_float_equal(read_texel(result, x, sample, 0).f[0], depth, kind->step + 1e-6);
	}
	if (!kind->stencil)
		return;

	result = use_loader("dcl_resource_texture2dms(0) (uint,uint,uint,uint)",
			    "ldms r0, r0, t0, r0.w; utof o0, r0");
	use_view_of(source, kind->stencil);
	draw_quad(0);
	for_each_loaded(x, sample) assert_float_equal(read_texel(result, x, sample, 0).f[1],
						      is_covered(x, sample) ? 200 : 3, 0);
}

static const struct depth_kind *depth_kind;

static void check_depth(void)
{
	check_depth_kind(depth_kind);
}

static void depth_and_stencil_load_in_every_tile_state(void **state)
{
	for (depth_kind = depth_kinds; depth_kind < depth_kinds + COUNT(depth_kinds);
	     depth_kind++) {
		in_every_mode(check_depth);
		renew_device();
	}
}

static uint32_t mark(int x, int sample)
{
	return 0x80000000 + 100 * x + sample;
}

/* The second of three slices has a mark in each sample. */
static void check_slices(void)
{
	void *source = new_source(F(R32_UINT), TARGET, 3), *result;
	ID3D11ShaderResourceView *view = new_shader_view(source, NULL);

	if (mode.desc.Count == 1)
		view = new_shader_view(source,
				       &(D3D11_SHADER_RESOURCE_VIEW_DESC){
					       F(R32_UINT), D3D11_SRV_DIMENSION_TEXTURE2DMSARRAY,
					       .Texture2DMSArray = { 0, 3 } });
	for_each_loaded(x, sample) assert_ok(
		d3dmsaa_write_samples(source, 1, sample, &(RECT){ x, ROW - 1, x + 1, ROW },
				      &(uint32_t){ mark(x, sample) }, sizeof(uint32_t)));
	result =
		use_loader("dcl_resource_texture2dmsarray(0) (uint,uint,uint,uint)",
			   "ldms_aoffimmi(2,-1,0) r0, r0, t0, r0.w; and r0, r0, l(0xffff, 1, 1, 1);"
			   "utof o0, r0");
	DOES(PSSetShaderResources, 0, 1, &view);
	draw_quad(0);
	for_each_loaded(x, sample)
		assert_floats(read_texel(result, x, sample, 0), 0,
			      x + 2 < WIDTH ? (float)(mark(x + 2, sample) & 0xffff) : 0, 0, 0, 1);
}

static void loads_take_a_slice_and_an_offset_and_are_zero_outside(void **state)
{
	in_every_mode(check_slices);
}

static void index_and_position(const struct fragment *fragment, double value[4])
{
	struct d3dmsaa_position offset = mode.pattern.positions[fragment->x];

	/* The pattern's positions past its count are zero, as the instruction's are. */
	set4(value, offset.x / 16.0, offset.y / 16.0, mode.desc.Count, mode.desc.Count);
}

static void check_info(const char *declaration, const char *source)
{
	use_ps("ps_4_1; %s" POSITION
	       "dcl_output o0; ftou r0.x, v0.x; samplepos o0.xy, %s.xyxx, r0.x;"
	       "sampleinfo o0.z, %s.x; sampleinfo_uint r0.x, %s.x; utof o0.w, r0.x; ret",
	       declaration, source, source, source);
	check_scenes(index_and_position);
}

static void check_rasterizer_info(void)
{
	check_info("", "rasterizer");
}

static void the_rasteriser_tells_its_samples(void **state)
{
	in_every_mode(check_rasterizer_info);
}

static void check_texture_info(void)
{
	void *source = new_source(RGBA, TARGET, 1), *result;

	result = use_loader("dcl_resource_texture2dms(0) " FLOATS,
			    "samplepos o0.xy, t0.xyxx, r0.x; sampleinfo o0.z, t0.x;"
			    "resinfo o0.w, l(0), t0.x");
	draw_quad(0);
	assert_floats(read_texel(result, 1, 0, 0), 0, 0);
	use_view_of(source, RGBA);
	draw_quad(0);
	for (int i = 0; i < WIDTH; i++) {
		struct d3dmsaa_position offset = i < D3DMSAA_MAX_SAMPLES ?
							 mode.pattern.positions[i] :
							 (struct d3dmsaa_position){};

		assert_floats(read_texel(result, i, 0, 0), 0, (float)offset.x / 16,
			      (float)offset.y / 16, (float)mode.desc.Count, WIDTH);
	}
}

static void a_texture_tells_its_samples_and_an_empty_slot_none(void **state)
{
	in_every_mode(check_texture_info);
}

static void value_at_sample(const struct fragment *fragment, double value[4])
{
	interpolate(fragment->triangle, place_of_sample(fragment->x, fragment->y, fragment->sample),
		    true, value);
}

/* As deferred shading does: each sample of one pass goes to the same sample of the next. */
static void check_copy(void)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(SIDE, SIDE, FLOAT4, 1, TARGET | READ);
	ID3D11RenderTargetView *last = target_view, *bound;
	void *source;

	desc.SampleDesc = mode.desc;
	source = new_texture(desc);
	DOES(OMGetRenderTargets, 1, &bound, NULL);
	keep(bound);
	target_view = new_target_view(source, F(UNKNOWN));
	DOES(OMSetRenderTargets, 1, &target_view, NULL);
	use_ps("ps_4_1; dcl_input_ps linear sample v1; dcl_output o0; mov o0, v1; ret");
	draw_afresh(scene, COUNT(scene));

	DOES(OMSetRenderTargets, 1, &last, NULL);
	use_view_of(source, FLOAT4);
	use_ps("ps_4_1; dcl_resource_texture2dms(0) " FLOATS " t0;" POSITION
	       "dcl_input_ps_sgv constant v3.x, sampleIndex; dcl_output o0;"
	       "ftou r0, v0.xyxx; ldms o0, r0, t0, v3.x; ret");
	draw_quad(0);
	check_triangles(scene, COUNT(scene), value_at_sample);
}

static void each_sample_can_be_carried_from_pass_to_pass(void **state)
{
	in_spread_modes(check_copy);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(color_loads_in_every_tile_state),
		D3D11_TEST(depth_and_stencil_load_in_every_tile_state),
		D3D11_TEST(loads_take_a_slice_and_an_offset_and_are_zero_outside),
		D3D11_TEST(the_rasteriser_tells_its_samples),
		D3D11_TEST(a_texture_tells_its_samples_and_an_empty_slot_none),
		D3D11_TEST(each_sample_can_be_carried_from_pass_to_pass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
