/* SPDX-License-Identifier: MIT */
/* The device's methods for shaders. */
#ifndef D3D9_SHADER_METHODS_H
#define D3D9_SHADER_METHODS_H

/* clang-format off */
#define STAGE_METHODS(X, stage) \
	X(Create##stage##Shader) \
	X(Set##stage##ShaderConstantF) X(Get##stage##ShaderConstantF) \
	X(Set##stage##ShaderConstantI) X(Get##stage##ShaderConstantI) \
	X(Set##stage##ShaderConstantB) X(Get##stage##ShaderConstantB)

#define SHADER_METHODS(X) \
	STAGE_METHODS(X, Vertex) STAGE_METHODS(X, Pixel) \
	X(SetStreamSourceFreq) X(GetStreamSourceFreq)

#define SHADER_MISSING(X)
/* clang-format on */

#endif
