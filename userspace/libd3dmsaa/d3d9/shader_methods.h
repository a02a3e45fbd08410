/* SPDX-License-Identifier: MIT */
/* The device's methods for shaders. */
#ifndef D3D9_SHADER_METHODS_H
#define D3D9_SHADER_METHODS_H

/* clang-format off */
#define SHADER_METHODS(X)

#define SHADER_CONSTANTS(X, stage) \
	X(HRESULT, Set##stage##ShaderConstantF, NO_OUT, UINT, const float *, UINT) \
	X(HRESULT, Get##stage##ShaderConstantF, NO_OUT, UINT, float *, UINT) \
	X(HRESULT, Set##stage##ShaderConstantI, NO_OUT, UINT, const int *, UINT) \
	X(HRESULT, Get##stage##ShaderConstantI, NO_OUT, UINT, int *, UINT) \
	X(HRESULT, Set##stage##ShaderConstantB, NO_OUT, UINT, const WINBOOL *, UINT) \
	X(HRESULT, Get##stage##ShaderConstantB, NO_OUT, UINT, WINBOOL *, UINT)

#define SHADER_MISSING(X) \
	X(HRESULT, SetStreamSourceFreq, NO_OUT, UINT, UINT) \
	X(HRESULT, GetStreamSourceFreq, OUT(out), UINT, UINT *out) \
	X(HRESULT, CreateVertexShader, OUT(out), const DWORD *, IDirect3DVertexShader9 **out) \
	X(HRESULT, CreatePixelShader, OUT(out), const DWORD *, IDirect3DPixelShader9 **out) \
	SHADER_CONSTANTS(X, Vertex) \
	SHADER_CONSTANTS(X, Pixel)
/* clang-format on */

#endif
