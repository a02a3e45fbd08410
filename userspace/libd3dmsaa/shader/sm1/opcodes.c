// SPDX-License-Identifier: MIT
/* Which instructions each version has. */
#include "code.h"

#define LAST 0x30
#define OPCODE(name, class, ...) [D3DSIO_##name] = { #name, SM1_##class, __VA_ARGS__ }

/* clang-format off */
static const struct sm1_opcode opcodes[] = {
	OPCODE(NOP,		STEERS,	  0, 0, 0x11, 0x11, LAST),
	OPCODE(MOV,		COMPUTES, 1, 1, 0x11, 0x11, LAST),
	OPCODE(ADD,		COMPUTES, 1, 2, 0x11, 0x11, LAST),
	OPCODE(SUB,		COMPUTES, 1, 2, 0x11, 0x11, LAST),
	OPCODE(MAD,		COMPUTES, 1, 3, 0x11, 0x11, LAST),
	OPCODE(MUL,		COMPUTES, 1, 2, 0x11, 0x11, LAST),
	OPCODE(RCP,		COMPUTES, 1, 1, 0x11, 0x20, LAST),
	OPCODE(RSQ,		COMPUTES, 1, 1, 0x11, 0x20, LAST),
	OPCODE(DP3,		COMPUTES, 1, 2, 0x11, 0x11, LAST),
	OPCODE(DP4,		COMPUTES, 1, 2, 0x11, 0x12, LAST),
	OPCODE(MIN,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(MAX,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(SLT,		COMPUTES, 1, 2, 0x11),
	OPCODE(SGE,		COMPUTES, 1, 2, 0x11),
	OPCODE(EXP,		COMPUTES, 1, 1, 0x11, 0x20, LAST),
	OPCODE(LOG,		COMPUTES, 1, 1, 0x11, 0x20, LAST),
	OPCODE(LIT,		COMPUTES, 1, 1, 0x11),
	OPCODE(DST,		COMPUTES, 1, 2, 0x11),
	OPCODE(LRP,		COMPUTES, 1, 3, 0x20, 0x11, LAST),
	OPCODE(FRC,		COMPUTES, 1, 1, 0x11, 0x20, LAST),
	OPCODE(M4x4,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(M4x3,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(M3x4,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(M3x3,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(M3x2,		COMPUTES, 1, 2, 0x11, 0x20, LAST),
	OPCODE(CALL,		STEERS,	  0, 1, 0x20, 0x21, LAST),
	OPCODE(CALLNZ,		STEERS,	  0, 2, 0x20, 0x21, LAST),
	OPCODE(LOOP,		STEERS,	  0, 2, 0x20, 0x30, LAST),
	OPCODE(RET,		STEERS,	  0, 0, 0x20, 0x21, LAST),
	OPCODE(ENDLOOP,		STEERS,	  0, 0, 0x20, 0x30, LAST),
	OPCODE(LABEL,		STEERS,	  0, 1, 0x20, 0x21, LAST),
	OPCODE(DCL,		DECLARES, 1, 0, 0x11, 0x20, LAST),
	OPCODE(POW,		COMPUTES, 1, 2, 0x20, 0x20, LAST),
	OPCODE(CRS,		COMPUTES, 1, 2, 0x20, 0x20, LAST),
	OPCODE(SGN,		COMPUTES, 1, 1, 0x20),
	OPCODE(ABS,		COMPUTES, 1, 1, 0x20, 0x20, LAST),
	OPCODE(NRM,		COMPUTES, 1, 1, 0x20, 0x20, LAST),
	OPCODE(SINCOS,		COMPUTES, 1, 1, 0x20, 0x20, LAST),
	OPCODE(REP,		STEERS,	  0, 1, 0x20, 0x21, LAST),
	OPCODE(ENDREP,		STEERS,	  0, 0, 0x20, 0x21, LAST),
	OPCODE(IF,		STEERS,	  0, 1, 0x20, 0x21, LAST),
	OPCODE(IFC,		STEERS,	  0, 2, 0x21, 0x21, LAST),
	OPCODE(ELSE,		STEERS,	  0, 0, 0x20, 0x21, LAST),
	OPCODE(ENDIF,		STEERS,	  0, 0, 0x20, 0x21, LAST),
	OPCODE(BREAK,		STEERS,	  0, 0, 0x21, 0x21, LAST),
	OPCODE(BREAKC,		STEERS,	  0, 2, 0x21, 0x21, LAST),
	OPCODE(MOVA,		COMPUTES, 1, 1, 0x20),
	OPCODE(DEFB,		DECLARES, 1, 0, 0x20, 0x21, LAST),
	OPCODE(DEFI,		DECLARES, 1, 0, 0x20, 0x21, LAST),
	OPCODE(TEXCOORD,	SAMPLES,  1, 0, 0,    0x11, 0x14),
	OPCODE(TEXKILL,		STEERS,	  1, 0, 0,    0x11, LAST),
	OPCODE(TEX,		SAMPLES,  1, 0, 0,    0x11, LAST),
	OPCODE(TEXBEM,		SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXBEML,		SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXREG2AR,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXREG2GB,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXM3x2PAD,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXM3x2TEX,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXM3x3PAD,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXM3x3TEX,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(TEXM3x3SPEC,	SAMPLES,  1, 2, 0,    0x11, 0x13),
	OPCODE(TEXM3x3VSPEC,	SAMPLES,  1, 1, 0,    0x11, 0x13),
	OPCODE(EXPP,		COMPUTES, 1, 1, 0x11),
	OPCODE(LOGP,		COMPUTES, 1, 1, 0x11),
	OPCODE(CND,		COMPUTES, 1, 3, 0,    0x11, 0x14),
	OPCODE(DEF,		DECLARES, 1, 0, 0x11, 0x11, LAST),
	OPCODE(TEXREG2RGB,	SAMPLES,  1, 1, 0,    0x12, 0x13),
	OPCODE(TEXDP3TEX,	SAMPLES,  1, 1, 0,    0x12, 0x13),
	OPCODE(TEXM3x2DEPTH,	SAMPLES,  1, 1, 0,    0x13, 0x13),
	OPCODE(TEXDP3,		SAMPLES,  1, 1, 0,    0x12, 0x13),
	OPCODE(TEXM3x3,		SAMPLES,  1, 1, 0,    0x12, 0x13),
	OPCODE(TEXDEPTH,	SAMPLES,  1, 0, 0,    0x14, 0x14),
	OPCODE(CMP,		COMPUTES, 1, 3, 0,    0x12, LAST),
	OPCODE(BEM,		COMPUTES, 1, 2, 0,    0x14, 0x14),
	OPCODE(DP2ADD,		COMPUTES, 1, 3, 0,    0x20, LAST),
	OPCODE(DSX,		COMPUTES, 1, 1, 0,    0x21, LAST),
	OPCODE(DSY,		COMPUTES, 1, 1, 0,    0x21, LAST),
	OPCODE(TEXLDD,		SAMPLES,  1, 4, 0,    0x21, LAST),
	OPCODE(SETP,		COMPUTES, 1, 2, 0x21, 0x21, LAST),
	OPCODE(TEXLDL,		SAMPLES,  1, 2, 0x30, 0x30, LAST),
	OPCODE(BREAKP,		STEERS,	  0, 1, 0x21, 0x21, LAST),
};
/* clang-format on */

const struct sm1_opcode *sm1_find_opcode(const struct sm1 *shader, u32 opcode)
{
	const struct sm1_opcode *info;

	if (opcode >= ARRAY_SIZE(opcodes))
		return NULL;
	info = &opcodes[opcode];
	if (shader->pixel)
		return shader->version >= info->first_pixel && shader->version <= info->last_pixel ?
			       info :
			       NULL;
	return info->first_vertex && shader->version >= info->first_vertex ? info : NULL;
}

u32 sm1_result_parts(u32 opcode)
{
	if (opcode == D3DSIO_M3x2 || opcode == D3DSIO_SINCOS)
		return 2;
	return opcode == D3DSIO_M4x3 || opcode == D3DSIO_M3x3 || opcode == D3DSIO_CRS ? 3 : 4;
}

u32 sm1_source_count(const struct sm1 *shader, u32 opcode)
{
	if (opcode == D3DSIO_TEX || opcode == D3DSIO_TEXCOORD)
		return shader->version >= 0x20 ? 2 : shader->version == 0x14;
	return opcodes[opcode].sources;
}
