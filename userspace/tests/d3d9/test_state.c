// SPDX-License-Identifier: MIT
/* Defaults and getters, and state blocks. */
#include "d3d9_math.h"

enum kind {
	PIXEL = 1,
	VERTEX = 2,
	NEITHER = 4
};

/* Each sets a piece of state to a small number unless that is 0, and gives what it then is. */
#define NUMBERED(name, family, ...)                           \
	static DWORD name(DWORD value)                        \
	{                                                     \
		if (value)                                    \
			DEV(Set##family, __VA_ARGS__, value); \
		DEV(Get##family, __VA_ARGS__, &value);        \
		return value;                                 \
	}
#define STRUCTURE(name, type, member, family, ...)              \
	static DWORD name(DWORD value)                          \
	{                                                       \
		type data = { .member = value };                \
                                                                \
		if (value)                                      \
			DEV(Set##family, ##__VA_ARGS__, &data); \
		DEV(Get##family, ##__VA_ARGS__, &data);         \
		return (DWORD)data.member;                      \
	}

NUMBERED(depth_function, RenderState, D3DRS_ZFUNC)
NUMBERED(ambient, RenderState, D3DRS_AMBIENT)
NUMBERED(fog_start, RenderState, D3DRS_FOGSTART)
NUMBERED(operation, TextureStageState, 7, D3DTSS_ALPHAOP)
NUMBERED(coordinate_set, TextureStageState, 1, D3DTSS_TEXCOORDINDEX)
NUMBERED(address, SamplerState, 15, D3DSAMP_ADDRESSV)
NUMBERED(map_offset, SamplerState, D3DDMAPSAMPLER, D3DSAMP_DMAPOFFSET)
STRUCTURE(matrix, D3DMATRIX, _44, Transform, D3DTS_WORLDMATRIX(255))
STRUCTURE(material, D3DMATERIAL9, Power, Material)
STRUCTURE(viewport, D3DVIEWPORT9, X, Viewport)
STRUCTURE(scissor, RECT, bottom, ScissorRect)
STRUCTURE(light, D3DLIGHT9, Type, Light, 40)

static DWORD clip_plane(DWORD value)
{
	float plane[4] = { [3] = (float)value };

	if (value)
		DEV(SetClipPlane, 5, plane);
	DEV(GetClipPlane, 5, plane);
	return (DWORD)plane[3];
}

static DWORD vertex_format(DWORD value)
{
	DEV(SetFVF, value << D3DFVF_TEXCOUNT_SHIFT);
	DEV(GetFVF, &value);
	return value >> D3DFVF_TEXCOUNT_SHIFT;
}

/* The device or a block is all that keeps the buffer. */
static DWORD stream(DWORD value)
{
	IDirect3DVertexBuffer9 *buffer;
	D3DVERTEXBUFFER_DESC desc;
	UINT stride;

	if (value) {
		DEV(CreateVertexBuffer, value, 0, 0, D3DPOOL_MANAGED, &buffer, NULL);
		DEV(SetStreamSource, 9, buffer, 0, value);
		RELEASE(buffer);
	}
	DEV(GetStreamSource, 9, &buffer, NULL, &stride);
	OK(buffer, GetDesc, &desc);
	RELEASE(buffer);
	assert_int_equal(desc.Size, stride);
	return stride;
}

/* The kinds are from "Saving Pixel State" and "Saving Vertex States With a StateBlock". */
static const struct piece {
	DWORD (*access)(DWORD value);
	enum kind kinds;
} pieces[] = {
	{ depth_function, PIXEL },
	{ ambient, VERTEX },
	{ fog_start, PIXEL | VERTEX },
	{ operation, PIXEL },
	{ coordinate_set, PIXEL | VERTEX },
	{ address, PIXEL },
	{ map_offset, VERTEX },
	{ light, VERTEX },
	{ vertex_format, VERTEX },
	{ matrix, NEITHER },
	{ material, NEITHER },
	{ viewport, NEITHER },
	{ scissor, NEITHER },
	{ clip_plane, NEITHER },
	{ stream, NEITHER },
};

static void set_all(DWORD value)
{
	for (size_t i = 0; i < COUNT(pieces); i++)
		assert_int_equal(pieces[i].access(value), value);
}

static void each_type_of_block_has_its_states(void **state)
{
	static const enum kind kinds[] = { [D3DSBT_ALL] = PIXEL | VERTEX | NEITHER,
					   [D3DSBT_PIXELSTATE] = PIXEL,
					   [D3DSBT_VERTEXSTATE] = VERTEX };
	IDirect3DStateBlock9 *block;

	for_each_pixel(type, recapture, 3, 2) {
		set_all(1);
		DEV(CreateStateBlock, D3DSBT_ALL + type, &block);
		set_all(2);
		if (recapture)
			OK(block, Capture);
		set_all(3);
		OK(block, Apply);
		for (size_t i = 0; i < COUNT(pieces); i++)
			assert_int_equal(
				pieces[i].access(0),
				pieces[i].kinds & kinds[D3DSBT_ALL + type] ? 1 + recapture : 3);
		RELEASE(block);
	}
}

static void a_recording_has_only_what_was_set(void **state)
{
	IDirect3DStateBlock9 *block;

	for_each_pixel(recorded, recapture, (int)COUNT(pieces), 2) {
		set_all(2);
		DEV(BeginStateBlock);
		assert_int_equal(pieces[recorded].access(1), 2);
		DEV(EndStateBlock, &block);
		if (recapture)
			OK(block, Capture);
		set_all(3);
		OK(block, Apply);
		for (int i = 0; i < (int)COUNT(pieces); i++)
			assert_int_equal(pieces[i].access(0), i == recorded ? 1 + recapture : 3);
		RELEASE(block);
	}
}

static void an_applied_block_is_drawn_with(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);
	IDirect3DStateBlock9 *block;

	STAGE(0, COLOROP, D3DTOP_SELECTARG1);
	STAGE(0, COLORARG1, D3DTA_TFACTOR);
	STATE(TEXTUREFACTOR, RED);
	DEV(CreateStateBlock, D3DSBT_PIXELSTATE, &block);
	STATE(TEXTUREFACTOR, GREEN);
	draw_all(0, WHITE);
	OK(block, Apply);
	draw_rect(0, 0, 4, 4, 0, WHITE);
	assert_int_equal(get_sample(target, 2, 2, 0), RED);
	assert_int_equal(get_sample(target, 8, 8, 0), GREEN);
	RELEASE(block);
}

static void blocks_are_refused_at_the_wrong_time(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(D3DMULTISAMPLE_NONE);
	IDirect3DStateBlock9 *block, *other;

	INVALID(EndStateBlock, &block);
	INVALID(CreateStateBlock, 0, &block);
	DEV(CreateStateBlock, D3DSBT_ALL, &block);
	assert_vtable_is_full(block, sizeof(*block->lpVtbl));
	DEV(BeginStateBlock);
	INVALID(BeginStateBlock);
	INVALID(CreateStateBlock, D3DSBT_ALL, &other);
	assert_refused(CALL(block, Apply), D3DERR_INVALIDCALL);
	assert_refused(CALL(block, Capture), D3DERR_INVALIDCALL);

	INVALID(Reset, &parameters);
	RELEASE(block);
	DEV(Reset, &parameters);
	INVALID(EndStateBlock, &block);
}

static void reset_brings_back_the_defaults(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(D3DMULTISAMPLE_NONE);
	D3DLIGHT9 unused;

	set_all(3);
	DEV(Reset, &parameters);
	assert_int_equal(operation(0), D3DTOP_DISABLE);
	assert_int_equal(coordinate_set(0), 1);
	assert_int_equal(address(0), D3DTADDRESS_WRAP);
	assert_int_equal(matrix(0), 1);
	assert_int_equal(clip_plane(0) | material(0) | vertex_format(0), 0);
	INVALID(GetLight, 40, &unused);
}

static void stages_and_samplers_that_do_not_exist_are_ignored(void **state)
{
	DWORD value = 1;

	assert_logs(DEV(SetSamplerState, 16, D3DSAMP_ADDRESSU, 2));
	assert_logs(DEV(SetSamplerState, 0, 14, 2));
	assert_logs(DEV(SetTextureStageState, 8, D3DTSS_COLOROP, 2));
	assert_logs(DEV(SetTextureStageState, 0, 33, 2));
	assert_logs(DEV(GetSamplerState, 16, D3DSAMP_ADDRESSU, &value));
	assert_int_equal(value, 0);
	DEV(GetSamplerState, D3DDMAPSAMPLER, D3DSAMP_ADDRESSU, &value);
	assert_int_equal(value, D3DTADDRESS_WRAP);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(each_type_of_block_has_its_states),
		DEVICE_TEST(a_recording_has_only_what_was_set),
		DEVICE_TEST(an_applied_block_is_drawn_with),
		DEVICE_TEST(blocks_are_refused_at_the_wrong_time),
		DEVICE_TEST(reset_brings_back_the_defaults),
		DEVICE_TEST(stages_and_samplers_that_do_not_exist_are_ignored),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
