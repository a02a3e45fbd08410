// SPDX-License-Identifier: MIT
#include "d3d9_fixture.h"

IDirect3D9 *d3d;
IDirect3DDevice9 *device;
IDirect3D9Ex *d3d_ex;
IDirect3DDevice9Ex *device_ex;
UINT adapter;

const D3DFORMAT color_formats[23] = {
	D3DFMT_R8G8B8,	     D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8,	    D3DFMT_R5G6B5,
	D3DFMT_X1R5G5B5,     D3DFMT_A1R5G5B5, D3DFMT_A4R4G4B4,	    D3DFMT_R3G3B2,
	D3DFMT_A8,	     D3DFMT_A8R3G3B2, D3DFMT_X4R4G4B4,	    D3DFMT_A2B10G10R10,
	D3DFMT_A8B8G8R8,     D3DFMT_X8B8G8R8, D3DFMT_G16R16,	    D3DFMT_A2R10G10B10,
	D3DFMT_A16B16G16R16, D3DFMT_R16F,     D3DFMT_G16R16F,	    D3DFMT_A16B16G16R16F,
	D3DFMT_R32F,	     D3DFMT_G32R32F,  D3DFMT_A32B32G32R32F,
};

const D3DFORMAT depth_formats[7] = {
	D3DFMT_D16,	D3DFMT_D15S1,  D3DFMT_D24S8, D3DFMT_D24X8,
	D3DFMT_D24X4S4, D3DFMT_D24FS8, D3DFMT_D32,
};

static IUnknown *kept[256];
static size_t kept_count;

D3DPRESENT_PARAMETERS windowed(D3DMULTISAMPLE_TYPE type)
{
	return (D3DPRESENT_PARAMETERS){
		.BackBufferWidth = SIDE,
		.BackBufferHeight = SIDE,
		.BackBufferFormat = D3DFMT_A8R8G8B8,
		.MultiSampleType = type,
		.SwapEffect = D3DSWAPEFFECT_DISCARD,
		.Windowed = TRUE,
	};
}

HRESULT create_device(D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **result)
{
	return CALL(d3d, CreateDevice, adapter, D3DDEVTYPE_HAL, NULL,
		    D3DCREATE_HARDWARE_VERTEXPROCESSING, parameters, result);
}

static void find_adapter(const char *profile)
{
	D3DADAPTER_IDENTIFIER9 identifier;
	char wanted[64];

	snprintf(wanted, sizeof(wanted), "(%s)", profile);
	for (adapter = 0;; adapter++) {
		OK(d3d, GetAdapterIdentifier, adapter, 0, &identifier);
		if (strstr(identifier.Description, wanted))
			break;
	}
	assert_string_equal(identifier.Driver, expects_kernel() ? "drm_msaa" : "d3dmsaa");
}

static void open_either(const char *profile, bool extended)
{
	D3DPRESENT_PARAMETERS parameters = windowed(D3DMULTISAMPLE_NONE);

	capture_log();
	kept_count = 0;
	setenv("D3DMSAA_PROFILE", profile, 1);
	if (extended)
		assert_ok(Direct3DCreate9Ex(D3D_SDK_VERSION, &d3d_ex));
	d3d = extended ? (IDirect3D9 *)d3d_ex : Direct3DCreate9(D3D_SDK_VERSION);
	require(d3d, "Direct3DCreate9 failed: %.300s", last_warning);
	find_adapter(profile);
	assert_ok(create_device(&parameters, &device));
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
	STATE(CULLMODE, D3DCULL_NONE);
}

void open_profile(const char *profile)
{
	open_either(profile, false);
}

int open_ex_device(void **state)
{
	open_either("full", true);
	DEV(QueryInterface, &IID_IDirect3DDevice9Ex, (void **)&device_ex);
	CALL(device_ex, Release);
	return 0;
}

int open_device(void **state)
{
	open_profile("full");
	return 0;
}

void release_surfaces(void)
{
	while (kept_count) {
		IUnknown *object = kept[--kept_count];

		RELEASE(object);
	}
}

int close_device(void **state)
{
	release_surfaces();
	RELEASE(device);
	RELEASE(d3d);
	return 0;
}

void *release_later(void *object)
{
	require(kept_count < COUNT(kept), "too many objects");
	return kept[kept_count++] = object;
}

IDirect3DSurface9 *new_target(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
			      DWORD quality)
{
	IDirect3DSurface9 *surface;

	DEV(CreateRenderTarget, width, height, format, type, quality, FALSE, &surface, NULL);
	return release_later(surface);
}

IDirect3DSurface9 *new_depth(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
			     DWORD quality)
{
	IDirect3DSurface9 *surface;

	DEV(CreateDepthStencilSurface, width, height, format, type, quality, FALSE, &surface, NULL);
	return release_later(surface);
}

IDirect3DSurface9 *new_plain(UINT width, UINT height, D3DFORMAT format, D3DPOOL pool)
{
	IDirect3DSurface9 *surface;

	DEV(CreateOffscreenPlainSurface, width, height, format, pool, &surface, NULL);
	return release_later(surface);
}

IDirect3DSurface9 *use_target(D3DFORMAT format, D3DMULTISAMPLE_TYPE type, DWORD quality)
{
	IDirect3DSurface9 *surface = new_target(SIDE, SIDE, format, type, quality);

	DEV(SetRenderTarget, 0, surface);
	return surface;
}

IDirect3DSurface9 *use_depth(D3DFORMAT format, D3DMULTISAMPLE_TYPE type)
{
	IDirect3DSurface9 *surface = new_depth(SIDE, SIDE, format, type, 0);

	DEV(SetDepthStencilSurface, surface);
	return surface;
}

uint32_t resolved(IDirect3DSurface9 *surface, int x, int y)
{
	const RECT rect = { x, y, x + 1, y + 1 };
	IDirect3DSurface9 *flat, *copy;
	D3DLOCKED_RECT locked;
	D3DSURFACE_DESC desc;
	uint32_t value = 0;

	OK(surface, GetDesc, &desc);
	DEV(CreateRenderTarget, 1, 1, desc.Format, D3DMULTISAMPLE_NONE, 0, FALSE, &flat, NULL);
	DEV(CreateOffscreenPlainSurface, 1, 1, desc.Format, D3DPOOL_SYSTEMMEM, &copy, NULL);
	DEV(StretchRect, surface, &rect, flat, NULL, D3DTEXF_NONE);
	DEV(GetRenderTargetData, flat, copy);
	OK(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);
	memcpy(&value, locked.pBits, pattern_of(copy).bytes_per_sample);
	RELEASE(copy);
	RELEASE(flat);
	return value;
}

uint32_t front_pixel(IDirect3DSwapChain9 *chain, int x, int y)
{
	IDirect3DSurface9 *screen;
	D3DDISPLAYMODE mode;
	uint32_t value;

	DEV(GetDisplayMode, 0, &mode);
	DEV(CreateOffscreenPlainSurface, mode.Width, mode.Height, D3DFMT_A8R8G8B8,
	    D3DPOOL_SYSTEMMEM, &screen, NULL);
	assert_ok(chain ? CALL(chain, GetFrontBufferData, screen) :
			  CALL(device, GetFrontBufferData, 0, screen));
	value = get_sample(screen, x, y, 0);
	RELEASE(screen);
	return value;
}

void clear(D3DCOLOR color)
{
	DEV(Clear, 0, NULL, D3DCLEAR_TARGET, color, 0, 0);
}

void draw_triangles(const struct vertex *vertices, UINT count)
{
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, count, vertices, sizeof(*vertices));
}

void draw_rect(float left, float top, float right, float bottom, float z, D3DCOLOR color)
{
	const struct vertex corners[] = {
		{ left, top, z, 1, color },
		{ right, top, z, 1, color },
		{ left, bottom, z, 1, color },
		{ right, bottom, z, 1, color },
	};

	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
}

void draw_all(float z, D3DCOLOR color)
{
	draw_rect(-1, -1, 1000, 1000, z, color);
}

DWORD float_state(float value)
{
	DWORD bits;

	memcpy(&bits, &value, sizeof(bits));
	return bits;
}
