// SPDX-License-Identifier: MIT
/* Where the DLLs meet the rest of Windows. Prints a line for each test, as the suites do. */
#include "../scene.h"

#include <d3d11_2.h>
#include <d3dx9.h>
#include <dxgi1_3.h>

static HWND window;

static ID3D11Device *new_device11(void)
{
	ID3D11Device *device;

	MUST(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0, D3D11_SDK_VERSION,
			       &device, NULL, NULL));
	return device;
}

static IDXGIFactory2 *new_factory(void)
{
	IDXGIFactory2 *factory;

	MUST(CreateDXGIFactory1(&IID_IDXGIFactory2, (void **)&factory));
	return factory;
}

static BOOL direct3d9_has_the_real_monitor(void)
{
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	MONITORINFOEXA monitor = { .cbSize = sizeof(monitor) };
	D3DADAPTER_IDENTIFIER9 identifier;
	D3DDISPLAYMODE mode;

	MUST(CALL(d3d, GetAdapterIdentifier, 0, 0, &identifier));
	MUST(CALL(d3d, GetAdapterDisplayMode, 0, &mode));
	return GetMonitorInfoA(CALL(d3d, GetAdapterMonitor, 0), (MONITORINFO *)&monitor) &&
	       !strcmp(identifier.DeviceName, monitor.szDevice) &&
	       (int)mode.Width == GetSystemMetrics(SM_CXSCREEN) &&
	       (int)mode.Height == GetSystemMetrics(SM_CYSCREEN);
}

static BOOL dxgi_has_it_too_in_wide_characters(void)
{
	MONITORINFOEXW monitor = { .cbSize = sizeof(monitor) };
	IDXGIFactory2 *factory = new_factory();
	DXGI_ADAPTER_DESC adapter_desc;
	DXGI_OUTPUT_DESC desc;
	IDXGIAdapter *adapter;
	IDXGIOutput *output;

	MUST(CALL(factory, EnumAdapters, 0, &adapter));
	MUST(CALL(adapter, GetDesc, &adapter_desc));
	MUST(CALL(adapter, EnumOutputs, 0, &output));
	MUST(CALL(output, GetDesc, &desc));
	return wcsstr(adapter_desc.Description, L"msaa") &&
	       GetMonitorInfoW(desc.Monitor, (MONITORINFO *)&monitor) &&
	       !wcscmp(desc.DeviceName, monitor.szDevice) &&
	       EqualRect(&desc.DesktopCoordinates, &monitor.rcMonitor);
}

/* The factory and the device come from different DLLs. */
static IDXGISwapChain2 *new_flip_chain(UINT flags)
{
	const DXGI_SWAP_CHAIN_DESC1 desc = {
		.Format = DXGI_FORMAT_R8G8B8A8_UNORM,
		.SampleDesc = { 1 },
		.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
		.BufferCount = 2,
		.SwapEffect = DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL,
		.Flags = flags,
	};
	IDXGIFactory2 *factory = new_factory();
	IDXGISwapChain1 *chain;

	MUST(CALL(factory, CreateSwapChainForHwnd, (IUnknown *)new_device11(), window, &desc, NULL,
		  NULL, &chain));
	return (IDXGISwapChain2 *)chain;
}

static BOOL the_waitable_object_is_a_handle(void)
{
	IDXGISwapChain2 *chain = new_flip_chain(DXGI_SWAP_CHAIN_FLAG_FRAME_LATENCY_WAITABLE_OBJECT);
	HANDLE waitable = CALL(chain, GetFrameLatencyWaitableObject);
	DWORD first = WaitForSingleObject(waitable, 0), second = WaitForSingleObject(waitable, 0);

	MUST(CALL(chain, Present, 0, 0));
	return first == WAIT_OBJECT_0 && second == WAIT_TIMEOUT &&
	       WaitForSingleObject(waitable, 0) == WAIT_OBJECT_0 && CloseHandle(waitable) &&
	       !CALL(chain, Release);
}

static BOOL resizing_the_target_sizes_the_client_area(void)
{
	IDXGISwapChain2 *chain = new_flip_chain(0);
	RECT client;

	MUST(CALL(chain, ResizeTarget, &(DXGI_MODE_DESC){ 210, 130 }));
	return GetClientRect(window, &client) && client.right == 210 && client.bottom == 130 &&
	       !CALL(chain, Release);
}

static IDirect3DDevice9 *new_device9(void)
{
	D3DPRESENT_PARAMETERS parameters = { 8,
					     8,
					     D3DFMT_A8R8G8B8,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE,
					     .Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER };
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	IDirect3DDevice9 *device;

	MUST(CALL(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING,
		  &parameters, &device));
	return device;
}

static D3DCOLOR first_pixel(IDirect3DDevice9 *device)
{
	IDirect3DSurface9 *back;
	D3DLOCKED_RECT locked;

	MUST(CALL(device, GetRenderTarget, 0, &back));
	MUST(CALL(back, LockRect, &locked, NULL, D3DLOCK_READONLY));
	return *(D3DCOLOR *)locked.pBits;
}

static void use_inverting_shader(IDirect3DDevice9 *device)
{
	static const char text[] = "ps_1_1\ntex t0\nmov r0.rgb, 1 - t0\n+mov r0.a, t0\n";
	IDirect3DPixelShader9 *shader;
	ID3DXBuffer *code;

	MUST(D3DXAssembleShader(text, strlen(text), NULL, NULL, 0, &code, NULL));
	MUST(CALL(device, CreatePixelShader, code->lpVtbl->GetBufferPointer(code), &shader));
	MUST(CALL(device, SetPixelShader, shader));
}

static BOOL d3dx_loads_a_texture_and_draws_a_sprite(void)
{
	/* One pixel of 0x204060. */
	static const BYTE targa[] = {
		[2] = 2, [12] = 1, [14] = 1, [16] = 24, [18] = 0x60, 0x40, 0x20
	};
	IDirect3DDevice9 *device = new_device9();
	IDirect3DTexture9 *texture;
	ID3DXSprite *sprite;

	MUST(D3DXCreateTextureFromFileInMemory(device, targa, sizeof(targa), &texture));
	MUST(D3DXCreateSprite(device, &sprite));
	MUST(CALL(device, BeginScene));
	MUST(CALL(sprite, Begin, 0));
	use_inverting_shader(device);
	MUST(CALL(sprite, Draw, texture, NULL, NULL, NULL, 0xffffffff));
	MUST(CALL(sprite, End));
	MUST(CALL(device, EndScene));
	return first_pixel(device) == 0xffdfbf9f;
}

#define TEST(name) printf("%s - " #name "\n", name() ? "ok" : "not ok")

int main(void)
{
	window = CreateWindowA("static", "", WS_OVERLAPPEDWINDOW, 0, 0, 200, 200, NULL, NULL, NULL,
			       NULL);
	TEST(direct3d9_has_the_real_monitor);
	TEST(dxgi_has_it_too_in_wide_characters);
	TEST(the_waitable_object_is_a_handle);
	TEST(resizing_the_target_sizes_the_client_area);
	TEST(d3dx_loads_a_texture_and_draws_a_sprite);
	return 0;
}
