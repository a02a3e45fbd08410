// SPDX-License-Identifier: MIT
/* Textures as objects: creation, parts, locks and copies. */
#include "d3d9_textures.h"

#define ARGB D3DFMT_A8R8G8B8
#define TARGET D3DUSAGE_RENDERTARGET

static HRESULT check_format(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format)
{
	return CALL(d3d, CheckDeviceFormat, adapter, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, usage, type,
		    format);
}

static HRESULT try_creating(D3DRESOURCETYPE type, DWORD usage, D3DFORMAT format)
{
	IUnknown *made;
	HRESULT hr;

	if (type == D3DRTYPE_TEXTURE)
		hr = CALL(device, CreateTexture, 8, 4, 0, usage, format, 0, (void *)&made, NULL);
	else if (type == D3DRTYPE_CUBETEXTURE)
		hr = CALL(device, CreateCubeTexture, 8, 0, usage, format, 0, (void *)&made, NULL);
	else
		hr = CALL(device, CreateVolumeTexture, 8, 4, 3, 0, usage, format, 0, (void *)&made,
			  NULL);
	if (made)
		RELEASE(made);
	return hr;
}

static void creation_agrees_with_the_query(void **state)
{
	static const char names[] = "DXT1DXT5ATI1YUY2INTZDF24NULLRESZATOCNV12";
	static const DWORD usages[] = { 0,
					TARGET,
					D3DUSAGE_DEPTHSTENCIL,
					D3DUSAGE_DYNAMIC,
					D3DUSAGE_AUTOGENMIPMAP,
					D3DUSAGE_AUTOGENMIPMAP | TARGET };
	int made = 0;

	for (int i = 0; i < 120 + (int)strlen(names) / 4; i++) {
		D3DFORMAT format = i < 120 ? (D3DFORMAT)i : FOURCC(&names[4L * (i - 120)]);

		for_each_pixel(usage, kind, (int)COUNT(usages), 3) {
			bool offered = SUCCEEDED(
				check_format(usages[usage], D3DRTYPE_TEXTURE + kind, format));

			assert_hr(try_creating(D3DRTYPE_TEXTURE + kind, usages[usage], format),
				  offered ? D3D_OK : D3DERR_INVALIDCALL);
			made += offered;
		}
	}
	assert_true(made > 300);
	assert_hr(check_format(D3DUSAGE_AUTOGENMIPMAP, D3DRTYPE_TEXTURE, D3DFMT_DXT1),
		  D3DOK_NOAUTOGEN);
	assert_ok(check_format(D3DUSAGE_QUERY_LEGACYBUMPMAP, D3DRTYPE_TEXTURE, D3DFMT_V8U8));
	assert_hr(check_format(D3DUSAGE_QUERY_SRGBREAD, D3DRTYPE_TEXTURE, D3DFMT_R16F),
		  D3DERR_NOTAVAILABLE);
}

static void bad_requests_are_refused(void **state)
{
	static const struct {
		UINT width, levels;
		DWORD usage;
		D3DFORMAT format;
		D3DPOOL pool;
	} rows[] = {
		{ 0, 1, 0, ARGB },
		{ 16385, 1, 0, ARGB, D3DPOOL_MANAGED },
		{ UINT32_MAX, 0, 0, ARGB },
		{ 6, 1, 0, D3DFMT_DXT1 },
		{ 4, 1, 0, ARGB, 4 },
		{ 4, 1, D3DUSAGE_WRITEONLY, ARGB },
		{ 4, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_MANAGED },
		{ 4, 1, TARGET, ARGB, D3DPOOL_MANAGED },
		{ 4, 1, TARGET | D3DUSAGE_DYNAMIC, ARGB },
		{ 4, 1, 0, D3DFMT_D16, D3DPOOL_SYSTEMMEM },
		{ 4, 2, D3DUSAGE_AUTOGENMIPMAP, ARGB },
		{ 4, 0, D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_SYSTEMMEM },
	};
	IDirect3DVolumeTexture9 *volume;
	IDirect3DTexture9 *texture;

	for (size_t i = 0; i < COUNT(rows); i++) {
		INVALID(CreateTexture, rows[i].width, 4, rows[i].levels, rows[i].usage,
			rows[i].format, rows[i].pool, &texture, NULL);
		assert_null(texture);
	}
	INVALID(CreateTexture, 4, 4, 1, 0, ARGB, 0, NULL, NULL);
	INVALID(CreateVolumeTexture, 4, 4, 0, 1, 0, ARGB, 0, &volume, NULL);
	INVALID(CreateVolumeTexture, 2049, 4, 4, 1, 0, ARGB, 0, &volume, NULL);
	INVALID(SetTexture, 0, (void *)new_plain(4, 4, ARGB, 0));
	INVALID(SetTexture, 0, new_2d(4, 4, 1, 0, ARGB, D3DPOOL_SCRATCH));
	INVALID(SetRenderTarget, 0, level_of(new_2d(4, 4, 1, 0, ARGB, 0), 0));
}

static void levels_halve_down_to_one_texel(void **state)
{
	IDirect3DTexture9 *texture = new_2d(20, 3, 99, 0, D3DFMT_R5G6B5, D3DPOOL_MANAGED);
	IDirect3DVolumeTexture9 *volume = new_volume(7, 0, D3DPOOL_SYSTEMMEM);
	D3DSURFACE_DESC desc;
	D3DVOLUME_DESC box;

	assert_int_equal(CALL(texture, GetLevelCount), 5);
	OK(texture, GetLevelDesc, 3, &desc);
	assert_memory_equal(&desc,
			    &((D3DSURFACE_DESC){ D3DFMT_R5G6B5, D3DRTYPE_SURFACE, 0,
						 D3DPOOL_MANAGED, 0, 0, 2, 1 }),
			    sizeof(desc));
	assert_refused(CALL(texture, GetLevelDesc, 5, &desc), D3DERR_INVALIDCALL);
	assert_int_equal(CALL(volume, GetLevelCount), 3);
	OK(volume, GetLevelDesc, 1, &box);
	assert_memory_equal(
		&box, &((D3DVOLUME_DESC){ ARGB, D3DRTYPE_VOLUME, 0, D3DPOOL_SYSTEMMEM, 3, 3, 3 }),
		sizeof(box));

	assert_int_equal(CALL(texture, SetLOD, 9), 0);
	assert_int_equal(CALL(texture, GetLOD), 4);
	CALL(volume, SetLOD, 1);
	assert_int_equal(CALL(volume, GetLOD), 0);
}

static void parts_share_their_texture_s_references(void **state)
{
	IDirect3DVolumeTexture9 *volumes = new_volume(2, 0, D3DPOOL_MANAGED);
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	IDirect3DCubeTexture9 *cube, *container;
	IDirect3DSurface9 *face;
	IDirect3DVolume9 *volume;

	DEV(CreateCubeTexture, 4, 0, TARGET, ARGB, D3DPOOL_DEFAULT, &cube, NULL);
	assert_refused(CALL(cube, GetCubeMapSurface, 6, 0, &face), D3DERR_INVALIDCALL);
	OK(cube, GetCubeMapSurface, 5, 2, &face);
	assert_int_equal(ref_count(cube), 2);
	assert_int_equal(CALL(cube, Release), 1);
	OK(face, SetPrivateData, &IID_IUnknown, device, sizeof(void *), D3DSPD_IUNKNOWN);
	OK(face, GetContainer, &IID_IDirect3DBaseTexture9, (void **)&container);
	assert_ptr_equal(container, cube);
	assert_vtable_is_full(cube, sizeof(*cube->lpVtbl));
	CALL(container, Release);

	DEV(SetRenderTarget, 0, face);
	INVALID(Reset, &parameters);
	RELEASE(face);
	DEV(Reset, &parameters);

	OK(volumes, GetVolumeLevel, 1, &volume);
	assert_vtable_is_full(volumes, sizeof(*volumes->lpVtbl));
	assert_vtable_is_full(volume, sizeof(*volume->lpVtbl));
	assert_hr(CALL(volume, QueryInterface, &IID_IDirect3DResource9, (void **)&container),
		  E_NOINTERFACE);
	assert_int_equal(CALL(volume, Release), 1);
}

static void rows_are_rounded_up_to_four_bytes(void **state)
{
	static const struct {
		D3DFORMAT format;
		UINT side;
		INT pitch, offset_of_4_4;
	} rows[] = {
		{ D3DFMT_R5G6B5, 5, 12, 56 },
		{ D3DFMT_L8, 9, 12, 52 },
		{ D3DFMT_R8G8B8, 5, 16, 76 },
		{ D3DFMT_DXT1, 12, 24, 32 },
		{ D3DFMT_DXT5, 12, 48, 64 },
		{ D3DFMT_YUY2, 6, 12, 56 },
		{ MAKEFOURCC('A', 'T', 'I', '2'), 12, 12, 52 },
	};
	D3DLOCKED_RECT whole, part;

	for_each_pixel(i, in_texture, (int)COUNT(rows), 2) {
		UINT side = rows[i].side;
		IDirect3DSurface9 *surface =
			in_texture ? level_of(new_2d(2 * side, 2 * side, 2, 0, rows[i].format,
						     D3DPOOL_MANAGED),
					      1) :
				     new_plain(side, side, rows[i].format, D3DPOOL_SYSTEMMEM);

		OK(surface, LockRect, &whole, NULL, 0);
		OK(surface, UnlockRect);
		OK(surface, LockRect, &part, &(RECT){ 4, 4, 5, 5 }, 0);
		assert_int_equal(whole.Pitch, rows[i].pitch);
		assert_int_equal((char *)part.pBits - (char *)whole.pBits, rows[i].offset_of_4_4);
	}
}

static void locks_follow_pool_and_usage(void **state)
{
	IDirect3DTexture9 *fixed = new_2d(8, 8, 1, 0, ARGB, D3DPOOL_DEFAULT);
	IDirect3DTexture9 *dynamic = new_2d(8, 8, 0, D3DUSAGE_DYNAMIC, D3DFMT_DXT1,
					    D3DPOOL_DEFAULT);
	IDirect3DVolumeTexture9 *volume = new_volume(4, 1, D3DPOOL_MANAGED);
	D3DLOCKED_BOX whole, part;
	D3DLOCKED_RECT locked;

	assert_refused(CALL(fixed, LockRect, 0, &locked, NULL, 0), D3DERR_INVALIDCALL);
	assert_refused(CALL(dynamic, LockRect, 4, &locked, NULL, 0), D3DERR_INVALIDCALL);
	assert_refused(CALL(dynamic, LockRect, 0, &locked, &(RECT){ 2, 0, 4, 4 }, 0),
		       D3DERR_INVALIDCALL);
	assert_refused(CALL(dynamic, LockRect, 0, &locked, &(RECT){ -4, 0, 4, 4 }, 0),
		       D3DERR_INVALIDCALL);
	OK(dynamic, LockRect, 0, &locked, NULL, D3DLOCK_DISCARD);
	OK(dynamic, LockRect, 2, &locked, &(RECT){ 0, 0, 2, 2 }, 0);
	assert_refused(CALL(level_of(dynamic, 2), LockRect, &locked, NULL, 0), D3DERR_INVALIDCALL);
	OK(dynamic, UnlockRect, 1);

	OK(volume, LockBox, 0, &whole, NULL, 0);
	OK(volume, UnlockBox, 0);
	assert_refused(CALL(volume, UnlockBox, 0), D3DERR_INVALIDCALL);
	assert_refused(CALL(volume, LockBox, 0, &part, &(D3DBOX){ 0, 0, 1, 1, 3, 5 }, 0),
		       D3DERR_INVALIDCALL);
	OK(volume, LockBox, 0, &part, &(D3DBOX){ 1, 2, 4, 4, 3, 4 }, 0);
	assert_int_equal(part.SlicePitch, 64);
	assert_int_equal((char *)part.pBits - (char *)whole.pBits, 4 + 2 * 16 + 3 * 64);
}

static void update_texture_copies_what_is_dirty(void **state)
{
	IDirect3DTexture9 *source = new_2d(16, 16, 0, 0, ARGB, D3DPOOL_SYSTEMMEM);
	IDirect3DTexture9 *copy = new_2d(8, 8, 2, 0, ARGB, D3DPOOL_DEFAULT);

	paint(level_of(source, 1), NULL, D3DLOCK_NO_DIRTY_UPDATE, RED);
	paint(level_of(source, 2), NULL, D3DLOCK_NO_DIRTY_UPDATE, RED);
	DEV(UpdateTexture, (void *)source, (void *)copy);

	paint(level_of(source, 0), NULL, D3DLOCK_NO_DIRTY_UPDATE, WHITE);
	paint(level_of(source, 1), NULL, 0, GREEN);
	paint(level_of(source, 2), NULL, 0, BLUE);
	paint(level_of(source, 0), &(RECT){ 1, 1, 3, 3 }, 0, WHITE);
	OK(source, AddDirtyRect, &(RECT){ 12, 14, 16, 16 });
	assert_refused(CALL(source, AddDirtyRect, &(RECT){ 0, 0, 17, 1 }), D3DERR_INVALIDCALL);
	DEV(UpdateTexture, (void *)source, (void *)copy);
	for_each_pixel(x, y, 8, 8) {
		assert_int_equal(get_sample(copy, x, y, 0),
				 (x < 2 && y < 2) || (x >= 6 && y == 7) ? GREEN : RED);
		assert_int_equal(get_sample(level_of(copy, 1), x / 2, y / 2, 0),
				 (x < 2 && y < 2) || (x >= 6 && y >= 6) ? BLUE : RED);
	}

	for (int i = 0; i < 16; i++)
		OK(source, AddDirtyRect, &(RECT){ i, i, i + 1, i + 1 });
	DEV(UpdateTexture, (void *)source, (void *)copy);
	for (int i = 0; i < 8; i++)
		assert_int_equal(get_sample(copy, i, i, 0), GREEN);
}

static void copies_between_the_wrong_textures_are_refused(void **state)
{
	void *source = new_2d(8, 8, 2, 0, ARGB, D3DPOOL_SYSTEMMEM);
	void *fixed = new_2d(8, 8, 1, 0, ARGB, D3DPOOL_DEFAULT);
	IDirect3DSurface9 *blocks = new_plain(8, 8, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
	IDirect3DSurface9 *packed = level_of(new_2d(8, 8, 1, 0, D3DFMT_DXT1, 0), 0);

	INVALID(UpdateTexture, fixed, source);
	INVALID(UpdateTexture, source, NULL);
	INVALID(UpdateTexture, source, new_cube(8, 1, 0, ARGB, 0));
	INVALID(UpdateTexture, source, new_2d(8, 8, 3, 0, ARGB, 0));
	INVALID(UpdateTexture, source, new_2d(8, 4, 1, 0, ARGB, 0));
	INVALID(UpdateTexture, source, new_2d(8, 8, 1, 0, D3DFMT_X8R8G8B8, 0));
	INVALID(UpdateSurface, blocks, &(RECT){ 0, 0, 4, 4 }, packed, &(POINT){ 2, 0 });
	DEV(UpdateSurface, blocks, &(RECT){ 0, 0, 4, 4 }, packed, &(POINT){ 4, 4 });
	INVALID(StretchRect, new_target(8, 8, ARGB, 0, 0), NULL, level_of(fixed, 0), NULL, 0);
	INVALID(StretchRect, level_of(fixed, 0), NULL, new_plain(8, 8, ARGB, 0), NULL, 0);
	INVALID(ColorFill, level_of(fixed, 0), NULL, RED);
}

static void the_default_pool_has_a_budget(void **state)
{
	UINT before = CALL(device, GetAvailableTextureMem);
	IDirect3DVolumeTexture9 *volume;

	DEV_REFUSES(D3DERR_OUTOFVIDEOMEMORY, CreateVolumeTexture, 2048, 2048, 2048, 0, 0,
		    D3DFMT_A32B32G32R32F, D3DPOOL_DEFAULT, &volume, NULL);
	new_2d(2048, 2048, 1, 0, ARGB, D3DPOOL_MANAGED);
	assert_int_equal(CALL(device, GetAvailableTextureMem), before);
	new_2d(2048, 2048, 1, 0, ARGB, D3DPOOL_DEFAULT);
	/* The figure stops short of 4 GiB, which only a guest's budget is sure to be below. */
	if (expects_kernel())
		assert_int_equal(CALL(device, GetAvailableTextureMem), before - (16 << 20));
	release_surfaces();
	assert_int_equal(CALL(device, GetAvailableTextureMem), before);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(creation_agrees_with_the_query),
		DEVICE_TEST(bad_requests_are_refused),
		DEVICE_TEST(levels_halve_down_to_one_texel),
		DEVICE_TEST(parts_share_their_texture_s_references),
		DEVICE_TEST(rows_are_rounded_up_to_four_bytes),
		DEVICE_TEST(locks_follow_pool_and_usage),
		DEVICE_TEST(update_texture_copies_what_is_dirty),
		DEVICE_TEST(copies_between_the_wrong_textures_are_refused),
		DEVICE_TEST(the_default_pool_has_a_budget),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
