// SPDX-License-Identifier: MIT
/* What Direct3D 9Ex adds, and the calls for the display. */
#include <string.h>

#include "d3d9_steps.h"

#define EX(method, ...) CALL(device_ex, method, ##__VA_ARGS__)

/* device9, for the length of a step. */
static IDirect3DDevice9Ex *device_ex;

static D3DDISPLAYMODEEX *any_mode(D3DDISPLAYMODEEX *mode, const D3DPRESENT_PARAMETERS *parameters)
{
	*mode = (D3DDISPLAYMODEEX){ sizeof(*mode), parameters->BackBufferWidth,
				    parameters->BackBufferHeight, number(200) };
	return !parameters->Windowed != (below(8) == 7) ? mode : NULL;
}

static void ask_factory(IDirect3D9Ex *d3d)
{
	const D3DDISPLAYMODEFILTER filter = { sizeof(filter), any_format9(), number(3) };
	D3DDISPLAYMODEEX mode = { sizeof(mode) };
	D3DDISPLAYROTATION rotation;
	LUID luid;

	CALL(d3d, GetAdapterModeCountEx, number(2), &filter);
	CALL(d3d, EnumAdapterModesEx, number(2), &filter, number(40), &mode);
	CALL(d3d, GetAdapterDisplayModeEx, number(2), &mode, &rotation);
	CALL(d3d, GetAdapterLUID, number(2), &luid);
}

void create_ex_device(D3DPRESENT_PARAMETERS *parameters)
{
	D3DDISPLAYMODEEX mode;
	IDirect3D9Ex *d3d;

	if (FAILED(Direct3DCreate9Ex(D3D_SDK_VERSION, &d3d)))
		abort();
	ask_factory(d3d);
	CALL(d3d, CreateDeviceEx, 0, D3DDEVTYPE_REF, NULL, D3DCREATE_SOFTWARE_VERTEXPROCESSING,
	     parameters, any_mode(&mode, parameters), (IDirect3DDevice9Ex **)&device9);
	emptied(&d3d);
}

static void create_surface(void)
{
	IDirect3DSurface9 **slot = emptied(&SLOT(surfaces9));
	UINT width = number(MAX_SIDE), height = number(MAX_SIDE), kind = below(3);
	DWORD usage = PICK(0, D3DUSAGE_RESTRICTED_CONTENT, D3DUSAGE_RESTRICT_SHARED_RESOURCE,
			   number(4));
	HANDLE handle = NULL, *shared = below(2) ? &handle : NULL;

	if (kind == 0)
		EX(CreateRenderTargetEx, width, height, any_format9(), number(18), number(4),
		   below(2), slot, shared, usage);
	else if (kind == 1)
		EX(CreateDepthStencilSurfaceEx, width, height, any_format9(), number(18), number(4),
		   below(2), slot, shared, usage);
	else
		EX(CreateOffscreenPlainSurfaceEx, width, height, any_format9(), number(4), slot,
		   shared, usage);
}

/* All of these overlap, at any alignment. */
static void wrap_memory(void)
{
	static uint8_t memory[sizeof(scratch) + 16];
	UINT width = number(MAX_SIDE), height = number(MAX_SIDE);
	IDirect3DSurface9 **slot = emptied(&SLOT(surfaces9));
	HANDLE pointer = memory + below(16);
	IDirect3DTexture9 *texture;

	if (below(2)) {
		DEV(CreateOffscreenPlainSurface, width, height, any_format9(), D3DPOOL_SYSTEMMEM,
		    slot, &pointer);
	} else if (SUCCEEDED(DEV(CreateTexture, width, height, PICK(1, number(3)), 0, any_format9(),
				 D3DPOOL_SYSTEMMEM, &texture, &pointer))) {
		DEV(SetTexture, below(2), (void *)texture);
		CALL(texture, GetSurfaceLevel, 0, slot);
		emptied(&texture);
	}
}

static void reset(void)
{
	D3DPRESENT_PARAMETERS parameters = any_parameters9();
	D3DDISPLAYMODEEX mode;

	EX(ResetEx, &parameters, any_mode(&mode, &parameters));
}

static void present(void)
{
	IDirect3DSwapChain9Ex *chain;
	D3DPRESENTSTATS statistics;
	RECT from, to;
	UINT count;

	EX(PresentEx, rectangle(&from), rectangle(&to), NULL, NULL, PICK(0, 0x100, number(32)));
	if (FAILED(DEV(GetSwapChain, number(2), (IDirect3DSwapChain9 **)&chain)))
		return;
	CALL(chain, GetLastPresentCount, &count);
	CALL(chain, GetPresentStats, &statistics);
	emptied(&chain);
}

static void ask_device(void)
{
	D3DDISPLAYMODEEX mode = { PICK(sizeof(mode), number(32)) };

	EX(GetDisplayModeEx, number(2), &mode, NULL);
	EX(SetMaximumFrameLatency, number(40));
	EX(SetGPUThreadPriority, (INT)number(10));
	EX(CheckResourceResidency, (IDirect3DResource9 **)surfaces9, below(5));
	EX(CheckDeviceState, NULL);
	EX(SetConvolutionMonoKernel, number(8), number(8), NULL, NULL);
	EX(ComposeRects, SLOT(surfaces9), SLOT(surfaces9), NULL, number(4), NULL, number(5), 0, 0);
}

void fuzz_ex(void)
{
	static void (*const steps[])(void) = { create_surface, wrap_memory, reset, present,
					       ask_device };

	if (FAILED(DEV(QueryInterface, &IID_IDirect3DDevice9Ex, (void **)&device_ex)))
		return;
	SLOT(steps)();
	emptied(&device_ex);
}

void fuzz_display(void)
{
	IDirect3DSurface9 *bitmap = NULL;
	D3DRASTER_STATUS status;
	D3DGAMMARAMP ramp;

	/* A surface chosen at random would seldom do. */
	DEV(CreateOffscreenPlainSurface, 1U << below(8), 1U << below(8), D3DFMT_A8R8G8B8, number(4),
	    &bitmap, NULL);
	DEV(SetCursorProperties, number(4), number(4), below(2) ? SLOT(surfaces9) : bitmap);
	emptied(&bitmap);
	DEV(SetCursorPosition, (int)number(MAX_SIDE), (int)number(MAX_SIDE), number(2));
	DEV(ShowCursor, below(3));
	memcpy(&ramp, scratch, sizeof(ramp));
	if (below(2))
		DEV(SetGammaRamp, number(2), number(2), &ramp);
	DEV(GetGammaRamp, number(2), &ramp);
	DEV(GetRasterStatus, number(2), &status);
	DEV(SetDialogBoxMode, below(2));
}
