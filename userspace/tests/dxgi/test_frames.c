// SPDX-License-Identifier: MIT
/* Presenting what shaders have drawn. */
#include "dxgi_fixture.h"
#include "shader/dxbc/harness.h"

#define FLIP DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL

static void draw_into(ID3D11RenderTargetView *view)
{
	DOES(OMSetRenderTargets, 1, &view, NULL);
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, 8, 8, 0, 1 });
	draw_quad(0);
}

/* The same two views serve every frame, while the contents move under them. */
static void each_frame_can_read_the_last(void **state)
{
	DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(FLIP, 1, 2);
	ID3D11ShaderResourceView *last;
	ID3D11RenderTargetView *next;
	IDXGISwapChain3 *chain;

	desc.BufferUsage |= DXGI_USAGE_SHADER_INPUT;
	chain = new_window_chain(NULL, desc);
	next = new_target_view(back_buffer(chain, 0), 0);
	OK(device11, CreateShaderResourceView, back_buffer(chain, 1), NULL, &last);
	keep(last);
	DOES(PSSetShaderResources, 0, 1, &last);
	use_ps("ps_4_0; dcl_resource_texture2d (float,float,float,float) t0; dcl_output o0;"
	       "dcl_temps 1; ld r0, l(3, 3, 0, 0), t0; add o0, r0, l(0.2, 0.0, 0.0, 0.0); ret");
	for (UINT frame = 1; frame <= 4; frame++) {
		draw_into(next);
		OK(chain, Present, 0, 0);
		assert_int_equal(get_sample(back_buffer(chain, 1), 7, 7, 0), 51 * frame);
	}
}

static void draw_forever(IDXGISwapChain3 *chain)
{
	use_ps("ps_4_0; dcl_output o0; dcl_input_ps linear v1; loop; breakc_z v1.w; endloop;"
	       "mov o0, v1; ret");
	OK(device11, GetDeviceRemovedReason);
	draw_into(new_target_view(back_buffer(chain, 0), 0));
}

static void presenting_finds_an_endless_shader(void **state)
{
	IDXGISwapChain3 *chain = new_window_chain(NULL, chain_desc1(FLIP, 1, 2));

	draw_forever(chain);
	assert_refused(CALL(chain, Present, 0, 0), DXGI_ERROR_DEVICE_REMOVED);
	assert_hr(CALL(chain, Present, 0, DXGI_PRESENT_TEST), DXGI_ERROR_DEVICE_REMOVED);
	assert_hr(CALL(device11, GetDeviceRemovedReason), DXGI_ERROR_DEVICE_HUNG);
}

static void so_does_asking_for_the_reason(void **state)
{
	draw_forever(new_window_chain(NULL, chain_desc1(DXGI_SWAP_EFFECT_DISCARD, 4, 1)));
	assert_hr(CALL(device11, GetDeviceRemovedReason), DXGI_ERROR_DEVICE_HUNG);
}

static void an_unfinished_frame_cannot_be_read(void **state)
{
	IDXGISwapChain3 *chain = new_window_chain(NULL, chain_desc1(FLIP, 1, 2));
	uint32_t pixel;

	draw_forever(chain);
	assert_refused(d3dmsaa_read_samples(back_buffer(chain, 0), 0, 0, &(RECT){ 0, 0, 1, 1 },
					    &pixel, sizeof(pixel)),
		       E_FAIL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(each_frame_can_read_the_last),
		D3D11_TEST(presenting_finds_an_endless_shader),
		D3D11_TEST(so_does_asking_for_the_reason),
		D3D11_TEST(an_unfinished_frame_cannot_be_read),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
