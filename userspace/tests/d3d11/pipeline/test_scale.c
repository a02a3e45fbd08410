// SPDX-License-Identifier: MIT
/* A frame of many draws. Without sanitisers, since it measures memory. */
#include "states.h"

#define WIDTH 1000
#define DRAWS 100000

/* The pixel shader indexes its constants, so that each queued draw needs a copy of all of them. */
struct constants {
	float position[4];
	uint32_t values[63][4];
};

static void each_draw_has_its_own_constants(void **state)
{
	const D3D11_BUFFER_DESC desc = { sizeof(struct constants), D3D11_USAGE_DYNAMIC,
					 D3D11_BIND_CONSTANT_BUFFER, D3D11_CPU_ACCESS_WRITE };
	void *target = use_color_target(WIDTH, DRAWS / WIDTH, F(R32_UINT), 1);
	void *buffer = new_buffer(desc, NULL);
	static uint32_t pixels[DRAWS];
	long before;

	use_vs("vs_4_0; dcl_constantbuffer cb0[1], immediateIndexed; dcl_output_siv o0, position;"
	       "mov o0, cb0[0]; ret");
	use_ps("ps_4_0; dcl_constantbuffer cb0[64], dynamicIndexed;"
	       "dcl_input_ps_siv linear noperspective v0.x, position; dcl_output o0 : SV_Target uint;"
	       "ftou r0.x, v0.x; and r0.x, r0.x, l(31); mov o0, cb0[r0.x + 1]; ret");
	DOES(VSSetConstantBuffers, 0, 1, (void *)&buffer);
	DOES(PSSetConstantBuffers, 0, 1, (void *)&buffer);
	DOES(IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_POINTLIST);

	before = process_status("VmHWM");
	for_each_pixel(x, y, WIDTH, DRAWS / WIDTH) {
		struct constants constants = { { ((float)x + 0.5F) * 2 / WIDTH - 1,
						 1 - ((float)y + 0.5F) * 2 * WIDTH / DRAWS, 0,
						 1 } };
		D3D11_MAPPED_SUBRESOURCE mapping;

		constants.values[x % 32][0] = y * WIDTH + x;
		OK(context, Map, buffer, 0, D3D11_MAP_WRITE_DISCARD, 0, &mapping);
		memcpy(mapping.pData, &constants, sizeof(constants));
		DOES(Unmap, buffer, 0);
		DOES(Draw, 1, 0);
	}
	assert_ok(d3dmsaa_read_samples(target, 0, 0, NULL, pixels, WIDTH * sizeof(*pixels)));
	assert_in_range(process_status("VmHWM") - before, 0, 32 * 1024);
	for (int i = 0; i < DRAWS; i++)
		assert_int_equal(pixels[i], i);
}

int main(void)
{
	const struct CMUnitTest tests[] = { D3D11_TEST(each_draw_has_its_own_constants) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
