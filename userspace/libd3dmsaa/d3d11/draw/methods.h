/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for shaders and draws. */
#ifndef D3D11_DRAW_METHODS_H
#define D3D11_DRAW_METHODS_H

/* clang-format off */
#define DRAW_DEVICE_METHODS(X) \
	/* layout.c */ \
	X(CreateInputLayout) \
	/* shader.c */ \
	X(CreatePixelShader) X(CreateVertexShader)

#define DRAW_CONTEXT_METHODS(X) \
	/* draw.c */ \
	X(Draw) X(DrawIndexed) X(DrawIndexedInstanced) X(DrawIndexedInstancedIndirect) \
	X(DrawInstanced) X(DrawInstancedIndirect)
/* clang-format on */

#define DRAW_DEVICE_MISSING(X)
#define DRAW_CONTEXT_MISSING(X)

#endif
