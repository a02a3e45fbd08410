/* SPDX-License-Identifier: MIT */
/* Looking at a shader resource view through a draw. */
#ifndef TESTS_D3D11_LOADING_H
#define TESTS_D3D11_LOADING_H

#include "harness.h"

#define ONE_FLOAT "(float,float,float,float) t0"

/* Queues a draw whose pixel shader has @declaration and @instruction. Returns its 1x1 target. */
static inline void *queue_load(void *view, const char *declaration, const char *instruction)
{
	void *target = use_color_target(1, 1, UINT4, 1);
	ID3D11ShaderResourceView *views[] = { view, NULL };

	use_ps("ps_5_0; dcl_resource_%s; dcl_output o0 : SV_Target uint; %s; ret", declaration,
	       instruction);
	DOES(PSSetShaderResources, 0, 1, &views[0]);
	draw_quad(0.5F);
	DOES(PSSetShaderResources, 0, 1, &views[1]);
	return target;
}

/* @address is four integers. */
static inline void *queue_ld(void *view, const char *dimension, const char *address)
{
	char declaration[64], instruction[64];

	snprintf(declaration, sizeof(declaration), "%s " ONE_FLOAT, dimension);
	snprintf(instruction, sizeof(instruction), "ld o0, l(%s), t0", address);
	return queue_load(view, declaration, instruction);
}

#define result_of(target) read_texel(target, 0, 0, 0)
#define load(...) result_of(queue_load(__VA_ARGS__))
#define ld(...) result_of(queue_ld(__VA_ARGS__))

#endif
