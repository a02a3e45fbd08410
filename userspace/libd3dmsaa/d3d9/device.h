/* SPDX-License-Identifier: MIT */
#ifndef D3D9_DEVICE_H
#define D3D9_DEVICE_H

#include "caps.h"
#include "display.h"
#include "overlay.h"
#include "state.h"

#define D3D9_FVF_DECLARATIONS 64
#define D3D9_DEFAULT_FRAME_LATENCY 3

/* core.lock guards all that changes here, and in the device's children. */
struct d3d9_device {
	union {
		IDirect3DDevice9 iface;
		struct com_object object;
	};
	struct device core;
	D3DDEVICE_CREATION_PARAMETERS creation;
	struct d3d9_swapchain *swapchain;
	struct d3d9_surface *auto_depth;
	struct d3d9_state state;
	/* Changes whenever the programs' constants do, or programs are freed. */
	u64 constants_version;
	struct fixed_cache programs;
	/* Those made for the latest FVFs. Each is held. */
	struct d3d9_declaration *fvf_declarations[D3D9_FVF_DECLARATIONS];
	u32 fvf_declarations_made;
	/* The objects that the application has to release before a Reset. */
	atomic_uint reset_blockers;
	/* The occlusion queries that have begun and not ended. */
	u32 open_queries;
	/* A Reset has failed. There may be no back buffer and no render target. */
	bool needs_reset;
	/* It comes from Direct3DCreate9Ex(). */
	bool extended;
	INT gpu_priority;
	UINT frame_latency;
	struct d3d9_overlay overlay;
};

static inline struct d3d9_device *to_d3d9_device(void *iface)
{
	return iface;
}

/* The device that made a surface, buffer, query or swap chain. */
static inline struct d3d9_device *d3d9_device_of(void *child)
{
	return (struct d3d9_device *)((struct com_object *)child)->parent;
}

/* Declares "device", locked for the rest of the scope, in its own method or in a child's. */
#define DEVICE_CALL(iface)                                  \
	struct d3d9_device *device = to_d3d9_device(iface); \
	API_CALL(&device->core.lock)
#define CHILD_CALL(child) DEVICE_CALL(&d3d9_device_of(child)->iface)

/* While this holds, clears and draws are dropped. */
static inline bool d3d9_device_is_lost(const struct d3d9_device *device)
{
	return device->needs_reset || device->core.lost;
}

/* Completes the queued draws, which may hang. Returns the error of a device lost for good. */
HRESULT d3d9_check_alive(struct d3d9_device *device);
/* The same, having asked the adapter. */
HRESULT d3d9_probe(struct d3d9_device *device);
/* As d3d9_check_alive(), and D3DERR_DEVICELOST after a failed Reset. */
HRESULT d3d9_check_not_lost(struct d3d9_device *device);

HRESULT d3d9_device_create(struct com_object *direct3d, bool extended,
			   const struct adapter *adapter,
			   const D3DDEVICE_CREATION_PARAMETERS *creation,
			   D3DPRESENT_PARAMETERS *parameters, const D3DDISPLAYMODEEX *mode,
			   IDirect3DDevice9Ex **result);
/* Makes the implicit surfaces and the default state. @mode may be NULL. */
HRESULT d3d9_apply_parameters(struct d3d9_device *device, D3DPRESENT_PARAMETERS *requested,
			      const D3DDISPLAYMODEEX *mode);
/* Releases those surfaces, and all that is bound. */
void d3d9_release_implicit_objects(struct d3d9_device *device);
/* RESZ: copies sample 0 of the depth-stencil surface into the texture at sampler 0. */
HRESULT d3d9_resolve_depth(struct d3d9_device *device);

#define D3D9_DEFINE_GET_DEVICE(prefix, type)                                             \
	static HRESULT WINAPI prefix##_GetDevice(type *iface, IDirect3DDevice9 **result) \
	{                                                                                \
		API_CALL(NULL);                                                          \
		return d3d9_get(result, com_ref(d3d9_device_of(iface)));                 \
	}

/* The methods that work, by the file that defines them as d3d9_Name. */
/* clang-format off */
#define STAGE_METHODS(X, stage) \
	X(Create##stage##Shader) \
	X(Set##stage##ShaderConstantF) X(Get##stage##ShaderConstantF) \
	X(Set##stage##ShaderConstantI) X(Get##stage##ShaderConstantI) \
	X(Set##stage##ShaderConstantB) X(Get##stage##ShaderConstantB)

#define D3D9_DEVICE_METHODS(X) \
	/* device.c */ \
	X(TestCooperativeLevel) X(GetAvailableTextureMem) X(EvictManagedResources) X(GetDirect3D) \
	X(GetDeviceCaps) X(GetCreationParameters) \
	/* reset.c */ \
	X(Reset) \
	/* swapchain.c */ \
	X(CreateAdditionalSwapChain) X(GetSwapChain) X(GetNumberOfSwapChains) X(Present) \
	X(GetBackBuffer) X(GetFrontBufferData) \
	/* display.c */ \
	X(GetDisplayMode) X(GetRasterStatus) X(SetDialogBoxMode) \
	/* overlay.c */ \
	X(SetGammaRamp) X(GetGammaRamp) X(SetCursorProperties) X(SetCursorPosition) X(ShowCursor) \
	/* surface.c */ \
	X(CreateRenderTarget) X(CreateDepthStencilSurface) X(CreateOffscreenPlainSurface) \
	/* transfer.c */ \
	X(UpdateSurface) X(GetRenderTargetData) X(StretchRect) \
	/* clear.c */ \
	X(ColorFill) X(Clear) \
	/* texture_create.c */ \
	X(CreateTexture) X(CreateCubeTexture) X(CreateVolumeTexture) \
	/* texture_update.c */ \
	X(UpdateTexture) \
	/* bindings.c */ \
	X(SetRenderTarget) X(GetRenderTarget) X(SetDepthStencilSurface) X(GetDepthStencilSurface) \
	X(SetStreamSource) X(GetStreamSource) X(SetIndices) X(GetIndices) \
	X(SetTexture) X(GetTexture) X(SetVertexShader) X(GetVertexShader) \
	X(SetPixelShader) X(GetPixelShader) X(SetStreamSourceFreq) X(GetStreamSourceFreq) \
	/* state.c */ \
	X(BeginScene) X(EndScene) X(SetRenderState) X(GetRenderState) X(SetTextureStageState) \
	X(GetTextureStageState) X(SetSamplerState) X(GetSamplerState) X(SetNPatchMode) \
	X(GetNPatchMode) X(SetSoftwareVertexProcessing) X(GetSoftwareVertexProcessing) \
	/* geometry.c */ \
	X(SetTransform) X(GetTransform) X(MultiplyTransform) X(SetViewport) X(GetViewport) \
	X(SetScissorRect) X(GetScissorRect) X(SetClipPlane) X(GetClipPlane) X(SetClipStatus) \
	X(GetClipStatus) \
	/* lights.c */ \
	X(SetLight) X(GetLight) X(LightEnable) X(GetLightEnable) X(SetMaterial) X(GetMaterial) \
	/* state_block.c */ \
	X(CreateStateBlock) X(BeginStateBlock) X(EndStateBlock) \
	/* declaration.c */ \
	X(CreateVertexDeclaration) X(SetVertexDeclaration) X(GetVertexDeclaration) X(SetFVF) \
	X(GetFVF) \
	/* process.c */ \
	X(ProcessVertices) \
	/* buffer.c */ \
	X(CreateVertexBuffer) X(CreateIndexBuffer) \
	/* draw.c */ \
	X(DrawPrimitive) X(DrawIndexedPrimitive) X(DrawPrimitiveUP) X(DrawIndexedPrimitiveUP) \
	X(ValidateDevice) \
	/* query.c */ \
	X(CreateQuery) \
	/* shader.c */ \
	STAGE_METHODS(X, Vertex) STAGE_METHODS(X, Pixel)

#define D3D9_DEVICE_EX_METHODS(X) \
	/* device_ex.c */ \
	X(SetConvolutionMonoKernel) X(ComposeRects) X(GetGPUThreadPriority) \
	X(SetGPUThreadPriority) X(CheckResourceResidency) X(SetMaximumFrameLatency) \
	X(GetMaximumFrameLatency) X(CheckDeviceState) \
	/* reset.c */ \
	X(ResetEx) \
	/* swapchain.c */ \
	X(PresentEx) \
	/* display.c */ \
	X(GetDisplayModeEx) X(WaitForVBlank) \
	/* surface.c */ \
	X(CreateRenderTargetEx) X(CreateOffscreenPlainSurfaceEx) X(CreateDepthStencilSurfaceEx)
/* clang-format on */

#define D3D9_DECLARE_METHOD(name) COM_METHOD_TYPE(IDirect3DDevice9, name) d3d9_##name;
D3D9_DEVICE_METHODS(D3D9_DECLARE_METHOD)
#define D3D9_DECLARE_EX_METHOD(name) COM_METHOD_TYPE(IDirect3DDevice9Ex, name) d3d9_##name;
D3D9_DEVICE_EX_METHODS(D3D9_DECLARE_EX_METHOD)

#endif
