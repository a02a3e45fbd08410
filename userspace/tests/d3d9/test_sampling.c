// SPDX-License-Identifier: MIT
/* Sampler states, and which texels a draw sees: generated, resolved, shared or changed since. */
#include <float.h>

#include "d3d9_textures.h"

#define ARGB D3DFMT_A8R8G8B8
#define TARGET D3DUSAGE_RENDERTARGET
#define RESZ 0x7fa05000

static const D3DCOLOR colors[] = { RED, GREEN, BLUE, WHITE, BLACK, 0x80808080 };

static void address_modes(void **state)
{
	/* The texels at -3 to 6 of a row of three; 5 is the border. */
	static const char *const expected[] = {
		[D3DTADDRESS_WRAP] = "0120120120",	 [D3DTADDRESS_MIRROR] = "2100122100",
		[D3DTADDRESS_CLAMP] = "0000122222",	 [D3DTADDRESS_BORDER] = "5550125555",
		[D3DTADDRESS_MIRRORONCE] = "2100122222",
	};

	SAMPLER(0, BORDERCOLOR, colors[5]);
	for_each_pixel(mode, axis, 5, 2) {
		DEV(SetTexture, 0, new_picture(axis ? 1 : 3, axis ? 3 : 1, colors));
		DEV(SetSamplerState, 0, D3DSAMP_ADDRESSU + axis, D3DTADDRESS_WRAP + mode);
		for (int i = 0; i < 10; i++) {
			struct vec place = VEC(0.5, 0.5);

			place.v[axis] = (i - 2.5) / 3;
			assert_sampled(place, 0,
				       colors[expected[D3DTADDRESS_WRAP + mode][i] - '0']);
		}
	}
	SAMPLER(0, ADDRESSW, 6);
	INVALID(DrawPrimitiveUP, D3DPT_POINTLIST, 1, &(struct vertex){}, sizeof(struct vertex));
}

static void levels_are_chosen_by_the_states(void **state)
{
	IDirect3DTexture9 *texture = new_2d(16, 16, 0, 0, ARGB, D3DPOOL_MANAGED);

	for (UINT i = 0; i < 5; i++)
		paint(level_of(texture, i), NULL, 0, colors[i]);
	DEV(SetTexture, 0, (void *)texture);
	SAMPLER(0, MAXMIPLEVEL, 1);
	assert_sampled(VEC(0), 0.25, RED);
	SAMPLER(0, MIPFILTER, D3DTEXF_POINT);
	assert_sampled(VEC(0), 0, GREEN);
	assert_sampled(VEC(0), 0.25, BLUE);
	SAMPLER(0, MAXMIPLEVEL, UINT32_MAX);
	assert_sampled(VEC(0), 0, BLACK);

	SAMPLER(0, MAXMIPLEVEL, 0);
	SAMPLER(0, MIPFILTER, D3DTEXF_LINEAR);
	SAMPLER(0, MIPMAPLODBIAS, float_state(-0.75F));
	SAMPLER(0, MIPMAPLODBIAS, FOURCC("GET1"));
	assert_vec(sampled(VEC(0), 0.25), VEC(0, 0.75, 0.25, 1), 0.005);
	CALL(texture, SetLOD, 3);
	assert_sampled(VEC(0), 0.25, WHITE);
}

static void filters_are_chosen_by_the_footprint(void **state)
{
	/* It covers eight texels across and less than one down. */
	static const float slanted[][6] = { { 0, 0, 0, 1, 0.5F },
					    { 1, 0, 0, 1, 1.5F },
					    { 0, 1, 0, 1, 0.5F, 0.1F } };
	static const D3DCOLOR row[8] = { WHITE };

	DEV(SetTexture, 0, new_picture(8, 1, row));
	for_each_pixel(magnify, minify, 2, 2) {
		SAMPLER(0, MAGFILTER, D3DTEXF_POINT + magnify);
		SAMPLER(0, MINFILTER, D3DTEXF_POINT + minify);
		assert_float_equal(sampled(VEC(0.75 / 8), 0.01).v[0], magnify ? 0.75 : 1, 0);
		assert_float_equal(sampled(VEC(0.75 / 8), 0.5).v[0], minify ? 0.75 : 1, 0);
	}
	SAMPLER(0, MAXANISOTROPY, 16);
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_TEX1);
	for (int anisotropic = 0; anisotropic < 2; anisotropic++) {
		SAMPLER(0, MINFILTER, D3DTEXF_LINEAR + anisotropic);
		DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, slanted, sizeof(*slanted));
		assert_float_equal(drawn_at(0, 0).v[0], anisotropic / 8.0, 0.01);
	}
}

static void cubes_and_volumes_arrive_through_update_texture(void **state)
{
	IDirect3DCubeTexture9 *faces = new_cube(2, 0, 0, ARGB, D3DPOOL_SYSTEMMEM);
	IDirect3DVolumeTexture9 *slices = new_volume(2, 0, D3DPOOL_SYSTEMMEM);
	void *cube = new_cube(2, 0, 0, ARGB, 0), *volume = new_volume(2, 0, 0);
	D3DLOCKED_BOX locked;

	DEV(SetTexture, 0, cube);
	for (int face = 0; face < 6; face++) {
		struct vec direction = VEC(0.3, -0.2, 0.1);

		paint(face_of(faces, face, 0), NULL, 0, colors[face]);
		DEV(UpdateTexture, (void *)faces, cube);
		direction.v[face / 2] = face % 2 ? -2 : 2;
		assert_sampled(direction, 0, colors[face]);
	}

	OK(slices, LockBox, 0, &locked, NULL, 0);
	memcpy(locked.pBits, colors, sizeof(colors));
	OK(slices, UnlockBox, 0);
	DEV(UpdateTexture, (void *)slices, volume);
	DEV(SetTexture, 0, volume);
	for (int i = 0; i < 6; i++)
		assert_sampled(VEC((i & 1) / 2.0, (i & 2) / 4.0, (i & 4) / 8.0), 0, colors[i]);
}

static void generated_levels_follow_level_0(void **state)
{
	IDirect3DTexture9 *locked = new_2d(4, 4, 0, D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_MANAGED);
	IDirect3DCubeTexture9 *drawn = new_cube(4, 1, D3DUSAGE_AUTOGENMIPMAP | TARGET,
						D3DFMT_G16R16F, 0);

	assert_int_equal(CALL(locked, GetLevelCount), 1);
	SAMPLER(0, MIPFILTER, D3DTEXF_POINT);
	DEV(SetTexture, 0, (void *)locked);
	paint(level_of(locked, 0), &(RECT){ 0, 0, 1, 2 }, 0, 0xf0804010);
	assert_sampled(VEC(0), 0.5, 0x78402008);
	paint(level_of(locked, 0), &(RECT){ 0, 0, 4, 1 }, 0, 0x00804010);
	assert_sampled(VEC(0), 1, 0x0f281405);
	OK(locked, SetAutoGenFilterType, D3DTEXF_POINT);
	assert_sampled(VEC(0), 0.5, 0);
	assert_refused(CALL(locked, SetAutoGenFilterType, D3DTEXF_NONE), D3DERR_INVALIDCALL);

	DEV(SetTexture, 0, (void *)drawn);
	SAMPLER(0, MAXMIPLEVEL, 2);
	for (int columns = 1; columns < 3; columns++) {
		DEV(SetTexture, 0, NULL);
		DEV(SetRenderTarget, 0, face_of(drawn, D3DCUBEMAP_FACE_NEGATIVE_Y, 0));
		draw_rect(0, 0, (float)columns, 4, 0, RED);
		use_float_target();
		DEV(SetTexture, 0, (void *)drawn);
		assert_vec(sampled(VEC(0, -1, 0), 0), VEC(columns / 4.0, 0, 1, 1), 0);
	}
}

static void a_resolve_goes_into_a_level_or_a_face(void **state)
{
	IDirect3DTexture9 *texture = new_2d(2 * SIDE, 2 * SIDE, 2, TARGET, ARGB, 0);
	IDirect3DCubeTexture9 *cube = new_cube(SIDE, 1, TARGET, ARGB, 0);
	IDirect3DSurface9 *scene = use_target(ARGB, 4, 0);

	STATE(MULTISAMPLEMASK, 1);
	draw_all(0, 0x4080c0f0);
	STATE(MULTISAMPLEMASK, ~0U);
	use_float_target();
	DEV(StretchRect, scene, NULL, level_of(texture, 1), NULL, D3DTEXF_NONE);
	DEV(StretchRect, scene, NULL, face_of(cube, 4, 0), NULL, D3DTEXF_NONE);

	DEV(SetTexture, 0, (void *)cube);
	assert_sampled(VEC(0, 0, 1), 0, 0x1020303c);
	assert_sampled(VEC(1, 0, 0), 0, 0);
	DEV(StretchRect, face_of(cube, 4, 0), NULL, face_of(cube, 0, 0), NULL, D3DTEXF_NONE);
	assert_sampled(VEC(1, 0, 0), 0, 0x1020303c);
	DEV(SetTexture, 0, (void *)texture);
	SAMPLER(0, MIPFILTER, D3DTEXF_POINT);
	assert_sampled(VEC(0), 0, 0);
	assert_sampled(VEC(0), 1, 0x1020303c);
}

static void resz_resolves_sample_0_of_depth(void **state)
{
	void *texture = new_2d(SIDE, SIDE, 1, D3DUSAGE_DEPTHSTENCIL, FOURCC("INTZ"), 0);
	IDirect3DStateBlock9 *block;

	assert_logs(STATE(POINTSIZE, RESZ));
	DEV(BeginStateBlock);
	STATE(POINTSIZE, RESZ);
	DEV(EndStateBlock, &block);
	for (int i = 0; i < (int)COUNT(depth_formats); i++) {
		IDirect3DSurface9 *scene = use_target(ARGB, 4, 0);
		float depth = (float)(i + 1) / 16;

		use_depth(depth_formats[i], 4);
		DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
		STATE(ZENABLE, TRUE);
		STATE(MULTISAMPLEMASK, 1);
		DEV(SetTexture, 0, NULL);
		draw_all(depth, RED);
		DEV(SetTexture, 0, texture);
		if (i % 2)
			OK(block, Apply);
		else
			STATE(POINTSIZE, RESZ);

		STATE(ZENABLE, FALSE);
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, &(struct vertex){ 5, 5, 0, 1 },
		    sizeof(struct vertex));
		assert_int_equal(get_sample(scene, 6, 5, 0), RED);
		use_float_target();
		assert_float_equal(sampled(VEC(0.5, 0.5), 0).v[0], depth, 1e-4);
	}
	RELEASE(block);
}

static void a_draw_sees_the_texels_of_its_time(void **state)
{
	IDirect3DSurface9 *scene = new_target(1, 1, ARGB, 4, 0);
	IDirect3DTexture9 *texture, *resolved = new_2d(1, 1, 1, TARGET, ARGB, 0);
	D3DLOCKED_RECT locked;

	DEV(CreateTexture, 1, 1, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT, &texture, NULL);
	DEV(SetTexture, 0, (void *)texture);
	paint(level_of(texture, 0), NULL, 0, colors[0]);
	draw_texel(0, VEC(0), 0);
	OK(texture, LockRect, 0, &locked, NULL, D3DLOCK_DISCARD);
	*(D3DCOLOR *)locked.pBits = colors[1];
	draw_texel(1, VEC(0), 0);
	*(D3DCOLOR *)locked.pBits = colors[2];
	OK(texture, UnlockRect, 0);
	draw_texel(2, VEC(0), 0);
	RELEASE(texture);
	DEV(SetTexture, 0, (void *)resolved);
	for (int i = 3; i < 6; i++) {
		DEV(ColorFill, scene, NULL, colors[i]);
		DEV(StretchRect, scene, NULL, level_of(resolved, 0), NULL, D3DTEXF_NONE);
		draw_texel(i, VEC(0), 0);
	}
	for (int i = 0; i < 6; i++)
		assert_drawn(i, 0, vec_of_argb(colors[i]), 1e-6);
}

static void compressed_texels_are_decoded_again_after_a_lock(void **state)
{
	IDirect3DTexture9 *texture = new_2d(4, 4, 1, 0, D3DFMT_DXT1, D3DPOOL_MANAGED);
	D3DLOCKED_RECT locked;

	DEV(SetTexture, 0, (void *)texture);
	OK(texture, LockRect, 0, &locked, NULL, 0);
	*(uint16_t *)locked.pBits = 0xf800;
	draw_texel(0, VEC(0), 0);
	*(uint16_t *)locked.pBits = 0x07e0;
	OK(texture, UnlockRect, 0);
	draw_texel(1, VEC(0), 0);
	*(uint16_t *)locked.pBits = 0x001f;
	OK(texture, AddDirtyRect, NULL);
	draw_texel(2, VEC(0), 0);
	for (int i = 0; i < 3; i++)
		assert_drawn(i, 0, vec_of_argb(colors[i]), 1e-6);
}

/* Each draw moves the picture one pixel to the right, across many bins. */
static void a_target_is_sampled_as_it_was_before_the_draw(void **state)
{
	static const float quad[][6] = { { 0, 0, 0, 1, -0.5F / 256 },
					 { 512, 0, 0, 1, 511.5F / 256 },
					 { 0, 4, 0, 1, -0.5F / 256 } };
	IDirect3DTexture9 *texture = new_2d(256, 1, 1, TARGET, ARGB, 0);

	for (int x = 0; x < 256; x++)
		set_sample(texture, x, 0, 0, x);
	DEV(SetRenderTarget, 0, level_of(texture, 0));
	DEV(SetTexture, 0, (void *)texture);
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_TEX1);
	for (int i = 0; i < 3; i++)
		DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, quad, sizeof(*quad));
	for (int x = 0; x < 256; x++)
		assert_int_equal(get_sample(texture, x, 0, 0), (x + 253) % 256);
}

static void a_shared_texture_has_the_other_device_s_pixels(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	IDirect3DTexture9 *ours, *theirs;
	IDirect3DDevice9 *other;
	HANDLE handle = NULL;

	INVALID(CreateTexture, 4, 4, 2, TARGET, ARGB, 0, &ours, &handle);
	INVALID(CreateTexture, 4, 4, 1, 0, ARGB, D3DPOOL_MANAGED, &ours, &handle);
	assert_ok(create_device(&parameters, &other));
	release_later(other);
	OK(other, CreateTexture, 4, 4, 1, TARGET, ARGB, 0, &theirs, &handle);
	release_later(theirs);
	INVALID(SetTexture, 0, (void *)theirs);
	INVALID(CreateTexture, 4, 8, 1, 0, ARGB, 0, &ours, &handle);
	DEV(CreateTexture, 4, 4, 1, 0, ARGB, 0, &ours, &handle);
	DEV(SetTexture, 0, release_later(ours));
	for (int i = 0; i < 2; i++) {
		OK(other, ColorFill, level_of(theirs, 0), NULL, colors[i]);
		draw_texel(i, VEC(0), 0);
	}
	for (int i = 0; i < 2; i++)
		assert_drawn(i, 0, vec_of_argb(colors[i]), 1e-6);
}

static void wild_coordinates_stay_inside_the_texture(void **state)
{
	static const double wild[] = { NAN, INFINITY, -INFINITY, FLT_MAX, -3e9, 1e-40 };
	IDirect3DTexture9 *texture = new_2d(5, 3, 0, 0, ARGB, D3DPOOL_MANAGED);

	for (UINT i = 0; i < 3; i++)
		paint(level_of(texture, i), NULL, 0, GREEN);
	DEV(SetTexture, 0, (void *)texture);
	SAMPLER(0, BORDERCOLOR, GREEN);
	SAMPLER(0, MINFILTER, D3DTEXF_ANISOTROPIC);
	SAMPLER(0, MAXANISOTROPY, UINT32_MAX);
	SAMPLER(0, MIPFILTER, D3DTEXF_LINEAR);
	for_each_pixel(i, mode, (int)COUNT(wild), 5) {
		SAMPLER(0, ADDRESSU, D3DTADDRESS_WRAP + mode);
		SAMPLER(0, MIPMAPLODBIAS, float_state((float)wild[(i + mode) % COUNT(wild)]));
		assert_sampled(VEC(wild[i], wild[mode]), 0.25, GREEN);
		assert_sampled(VEC(0.5, 0.5), wild[i], GREEN);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(address_modes),
		SAMPLING_TEST(levels_are_chosen_by_the_states),
		SAMPLING_TEST(filters_are_chosen_by_the_footprint),
		SAMPLING_TEST(cubes_and_volumes_arrive_through_update_texture),
		SAMPLING_TEST(generated_levels_follow_level_0),
		SAMPLING_TEST(a_resolve_goes_into_a_level_or_a_face),
		SAMPLING_TEST(resz_resolves_sample_0_of_depth),
		SAMPLING_TEST(a_draw_sees_the_texels_of_its_time),
		SAMPLING_TEST(compressed_texels_are_decoded_again_after_a_lock),
		SAMPLING_TEST(a_target_is_sampled_as_it_was_before_the_draw),
		SAMPLING_TEST(a_shared_texture_has_the_other_device_s_pixels),
		SAMPLING_TEST(wild_coordinates_stay_inside_the_texture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
