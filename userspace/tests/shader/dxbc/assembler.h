/* SPDX-License-Identifier: MIT */
/*
 * Assembles the syntax of fxc's listings into a DXBC container:
 *
 *	vs_5_0
 *	dcl_constantbuffer cb0[4], immediateIndexed
 *	dcl_input v0.xyzw : POSITION
 *	dcl_input v1.xy : BLENDINDICES1 uint
 *	dcl_input_sgv v2.x, vertex_id
 *	dcl_output_siv o0.xyzw, position
 *	dcl_output o1.xy
 *	mad_sat r0.xy, -|v0.yxxx|, cb0[r1.x + 2].xyxx, l(0.5, 1.0, 0, 0)
 *	ret
 *
 * A statement ends at a newline or a semicolon, and // starts a comment.
 *
 * The signatures follow from the declarations. ": NAME", with an optional
 * float, uint or int, names an element. Without it a system value has its SV_
 * name, a pixel shader's oN is SV_TargetN, and any other vN or oN is TEXCOORDN
 * (plus 32 for each component before its first), so that stages link by
 * register. "input v1.xy : NAME" and "output o1.xy : NAME" add an element that
 * the shader does not use.
 *
 * A number with a point or an exponent is a float, as are inf and nan. Any
 * other is an integer: l(1) is not l(1.0). A missing mask or swizzle is .xyzw,
 * and a short swizzle repeats its last letter. dcl_temps may be left out, and
 * so may _indexable(...)(...). ".word 1, 2" emits tokens as they are.
 *
 * Only the syntax is checked, so that tests can make invalid shaders.
 */
#ifndef TESTS_SHADER_DXBC_ASSEMBLER_H
#define TESTS_SHADER_DXBC_ASSEMBLER_H

#include <stddef.h>
#include <stdint.h>

#define BYTECODE_WORDS 16384

struct bytecode {
	size_t size;
	uint32_t words[BYTECODE_WORDS];
};

/* The result lasts until the next call. A syntax error ends the program with a message. */
struct bytecode *assemble(const char *text);

#endif
