// SPDX-License-Identifier: MIT
#include "studio.h"

#define INPUTS                                                                              \
	"dcl_position v0; dcl_normal v1; dcl_color v2; dcl_texcoord0 v3; dcl_texcoord1 v4;" \
	"dcl_tangent v5; def c40, 0.3, 0.3, 0, 0; def c41, 7, 3, 0.5, 1;"

static const char first_vs[] =
	"vs_1_1;" INPUTS "mad oPos, v5, c40, v0; mul r0, v1, c41; mov a0.x, r0.x; lit r1, r0;"
	"add oD0, r1, v2; dst oD1, v1, c8[a0.x]; mov oT0, v3; m4x4 oT1, v4, c0; expp oT2, v1.x;"
	"logp r2, v1.y; sge r1, v3, v4; add oT3, r1, r2; frc r0.xy, v3; max oFog, r0.x, c41.z; mov oPts, c41.x";

static const char second_vs[] =
	"vs_2_x;" INPUTS "mad oPos, v5, c40, v0; mul r0, v1, c41; mova a0, r0; mov r1, c39[a0.y];"
	"loop aL, i1; mad r1, c0[aL], v3, r1; break_gt r1.x, c41.w; endloop; callnz l0, b0;"
	"mov oT0, r1; crs oT1.xyz, v1, v4; sgn r2, v2, r3, r4; lrp oD0, c41.z, r2, v1; ret;"
	"label l0; sincos r2.xy, v1.x, c0, c1; add r1.xy, r1, r2; ret";

static const char third_vs[] =
	"vs_3_0;" INPUTS "dcl_2d s0; dcl_position o0; dcl_texcoord0 o1; dcl_texcoord1 o2;"
	"dcl_normal o3.xyz; dcl_color o4; dcl_psize o5; texldl r0, v3, s0; mul r0, r0, v5;"
	"mad o0, r0, c40, v0; loop aL, i0; mov o1[aL], v1[aL]; endloop; abs o4, v2; mov o5, c41.x";

const char *const studio_pairs[][2] = {
	{ first_vs },
	{ first_vs,
	  "ps_1_3; tex t0; texm3x3pad t1, t0_bx2; texm3x3pad t2, t0_bx2; texm3x3vspec t3, t0_bx2;"
	  "lrp r0.rgb, v0, t3, 1-t0; +mul_x2 r0.a, t0, v1_bias; cnd r0.rgb, r0.a, r0, v1" },
	{ first_vs,
	  "ps_1_3; tex t0; texbem t1, t0; texm3x2pad t2, t0; texm3x2depth t3, t0; dp3_sat r0, t1, v0" },
	{ NULL, "ps_1_4; texld r0, t0; texcrd r1.rgb, t1; bem r1.rg, r1, r0; phase; texkill t0;"
		"texld r3, r1; texld r0, r1_dz; cmp_d2 r1, v0_bx2, r0, c1; add r0, r1, r3" },
	{ second_vs,
	  "ps_2_0; dcl_centroid t0; dcl t1; dcl v0; dcl_2d s0; dcl_2d s2; texldb r0, t0, s0;"
	  "texldp r1, t1, s2; nrm r2, t1; pow r2.w, r2.x, t0.y; mad r0, r1.x, v0, r0;"
	  "mov oC0, r0; dp2add r2.x, r2, t0, v0.x; mov oC1, r2" },
	{ second_vs,
	  "ps_2_x; dcl t0; dcl t1; dcl_volume s1; dsx r0, t0; dsy r1, t1; texldd r2, t0, s1, r0, r1;"
	  "setp_lt p0, t0, t1; (p0) mov r2, r2.wzyx; mov oC0, r2; frc oDepth, t0.x" },
	{ third_vs,
	  "ps_3_0; dcl_texcoord0 v0; dcl_texcoord1 v1; dcl_normal_centroid v2.xyz; dcl vFace;"
	  "dcl vPos.xy; dcl_cube s3; mov r0, c0; loop aL, i0; texld r1, v0[aL], s3;"
	  "if_lt r1.x, r1.y; mad r0, r1, vFace, r0; else; texkill v0.x; endif; endloop;"
	  "sincos r1.xy, vPos.x; mov oC0, r0; mov oC1, r1" },
	/* Infinities, NaNs and denormals, which processors treat differently. */
	{ third_vs,
	  "ps_3_0; def c0, 0, 200, 1e-38, 0; dcl_texcoord0 v0; dcl_color v1; dcl_2d s0; max r0, v0, c0.x;"
	  "rcp r1.x, r0.x; rsq r1.y, r0.y; log r1.z, r0.z; mul r2, v0, c0.y; exp r1.w, r2.w;"
	  "sub r2, r1, r1.yzwx; texld r3, r2, s0; mad oC0, r3, v1, -r2; mul r3.xy, v0, c0.z;"
	  "frc r3.z, r1.x; min r3.w, r2.x, r2.y; mov oC1, r3" },
};
