// SPDX-License-Identifier: MIT
/* A draw runs on its caller's stack, and fits a small one. */
#include <pthread.h>

#include "pipeline/states.h"

#define STACK_BYTES (256 << 10)
/* Enough to fill the queue, so that pixels are drawn from within clipping. */
#define INSTANCES 3000
#define VARYINGS 30

static void *draw_many(void *unused)
{
	CTX(DrawInstanced, 3, INSTANCES, 0, 0);
	return NULL;
}

static void draw_on_a_small_stack(void)
{
	pthread_attr_t attributes;
	pthread_t thread;

	assert_int_equal(pthread_attr_init(&attributes), 0);
	assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_BYTES), 0);
	assert_int_equal(pthread_attr_setguardsize(&attributes, STACK_BYTES), 0);
	assert_int_equal(pthread_create(&thread, &attributes, draw_many, NULL), 0);
	assert_int_equal(pthread_join(thread, NULL), 0);
	pthread_attr_destroy(&attributes);
}

/* Many inputs make triangles large in the queue, and a discard puts the depth test last. */
static void use_wide_ps(void)
{
	char text[4096], *end = text;

	for (int i = 1; i <= VARYINGS; i++)
		end += sprintf(end, "dcl_input_ps linear v%d;", i);
	end += sprintf(end, "dcl_output o0; mov r0, l(1.0);");
	for (int i = 1; i <= VARYINGS; i++)
		end += sprintf(end, "add r0, r0, v%d;", i);
	use_ps("ps_5_0; %s discard_z r0.x; mov o0, r0; ret", text);
}

static void clipped_edges_over_unmapped_depth(void **state)
{
	static const struct vertex corners[] = { { { -0.9F, 0.5F, 0, 1 } },
						 { { 2, 0.5F, 0, 1 } },
						 { { 0, -2, 2, 1 } } };
	D3D11_TEXTURE2D_DESC tiled = texture_desc(2, 2, F(D32_FLOAT), 1, DEPTH);
	void *target = use_color_target(2, 2, FLOAT4, 1);
	ID3D11DepthStencilView *depth;

	tiled.MiscFlags = MISC(TILED);
	depth = new_depth_view(new_texture(tiled), 0, 0);
	DOES(OMSetRenderTargets, 1, &target_view, depth);
	use_depth_stencil((D3D11_DEPTH_STENCIL_DESC){ TRUE, D3D11_DEPTH_WRITE_MASK_ALL,
						      D3D11_COMPARISON_ALWAYS },
			  0);
	use_rasterizer((D3D11_RASTERIZER_DESC1){ D3D11_FILL_WIREFRAME, D3D11_CULL_NONE,
						 .DepthClipEnable = TRUE });
	use_wide_ps();
	load_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, corners, COUNT(corners));
	draw_on_a_small_stack();
	assert_floats(read_texel(target, 1, 0, 0), 0, 1, 1, 1, 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = { D3D11_TEST(clipped_edges_over_unmapped_depth) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
