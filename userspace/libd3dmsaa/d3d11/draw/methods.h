/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for shaders and draws. */
#ifndef D3D11_DRAW_METHODS_H
#define D3D11_DRAW_METHODS_H

/* clang-format off */
#define DRAW_DEVICE_METHODS(X)

#define DRAW_CONTEXT_METHODS(X)
/* clang-format on */

#define DRAW_DEVICE_MISSING(X)                                                               \
	X(HRESULT, CreateInputLayout, OUT(out), const D3D11_INPUT_ELEMENT_DESC *, UINT,      \
	  const void *, SIZE_T, ID3D11InputLayout **out)                                     \
	X(HRESULT, CreateVertexShader, OUT(out), const void *, SIZE_T, ID3D11ClassLinkage *, \
	  ID3D11VertexShader **out)                                                          \
	X(HRESULT, CreatePixelShader, OUT(out), const void *, SIZE_T, ID3D11ClassLinkage *,  \
	  ID3D11PixelShader **out)

#define DRAW_CONTEXT_MISSING(X)                                             \
	X(void, DrawIndexed, NO_OUT, UINT, UINT, INT)                       \
	X(void, Draw, NO_OUT, UINT, UINT)                                   \
	X(void, DrawIndexedInstanced, NO_OUT, UINT, UINT, UINT, INT, UINT)  \
	X(void, DrawInstanced, NO_OUT, UINT, UINT, UINT, UINT)              \
	X(void, DrawIndexedInstancedIndirect, NO_OUT, ID3D11Buffer *, UINT) \
	X(void, DrawInstancedIndirect, NO_OUT, ID3D11Buffer *, UINT)

#endif
