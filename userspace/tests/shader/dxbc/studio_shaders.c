// SPDX-License-Identifier: MIT
#include "studio.h"

#define RESOURCES                                                                         \
	"dcl_constantbuffer cb0[16], dynamicIndexed;"                                     \
	"dcl_sampler s0; dcl_sampler s1; dcl_sampler s2, mode_comparison;"                \
	"dcl_resource_texture2d (float) t0; dcl_resource_texturecube (float) t1;"         \
	"dcl_resource_texture2darray (float) t2; dcl_resource_texture2dms(4) (float) t3;" \
	"dcl_resource_texture3d (float) t4; dcl_resource_buffer (float) t5;"              \
	"dcl_resource_raw t6; dcl_resource_structured t7, 32;"
#define PS "ps_5_0; dcl_globalFlags refactoringAllowed;" RESOURCES "dcl_output o0;"

const char studio_vs[] =
	"vs_5_0;" RESOURCES "dcl_input v0.xyz : POSITION; dcl_input v1;"
	"dcl_input_sgv v2.x, vertex_id; dcl_input_sgv v3.x, instance_id;"
	"dcl_output_siv o0, position; dcl_output o1; dcl_output o2; dcl_indexrange o1 2;"
	"dcl_output_siv o3.x, clip_distance; dcl_output_siv o3.y, cull_distance;"
	"mov r0.x, v3.x; add r1.xyz, v0.xyz, cb0[r0.x + 1];"
	"sample_l r2, v1, t0, s0, v1.z; mad r1.xy, r2, l(0.125), r1;"
	"mad o0, r1.xyzz, l(1.1, 1.6, 1.2, 1.0), l(0, 0, 2.4, 3.0);"
	"ld o2, v2.x, t5; ushr r0.x, v2.x, l(31); mov o[r0.x + 1], v1;"
	"dp3 r0.x, v0.xyz, cb0[0]; add o3.xy, r0.x, l(2.0, 1.5, 0, 0); ret";

const char *const studio_ps[6] = {
	/* Lit and textured. */
	PS "dcl_input_ps linear v1.xyz; dcl_input_ps linear centroid v2;"
	   "dcl_input_ps_sgv v4.x, is_front_face;"
	   "dp3 r0.x, v1.xyz, v1.xyz; rsq r0.x, r0.x; mul r0.xyz, r0.x, v1.xyz;"
	   "movc r0.xyz, v4.x, r0, -r0; dp3_sat r0.w, r0, cb0[4];"
	   "log r0.w, r0.w; mul r0.w, r0.w, l(3.0); exp r0.w, r0.w;"
	   "sample_aoffimmi_indexable(1,-2,0)(texture2d)(float) r1, v1.xy, t0, s1;"
	   "sample_b r2, r0, t1, s0, v2.x; mad r1, r1, v2, r0.w; mad_sat o0, r2, l(0.25), r1; ret",
	/* The other ways to sample. */
	PS "dcl_input_ps linear v1; dcl_input_ps linear noperspective v2;"
	   "deriv_rtx_fine r0, v1; deriv_rty_coarse r1, v2; sample_d r0, v1, t4, s0, r0, r1;"
	   "sample_c r1.x, v1, t2.x, s2, v2.x; sample_c_lz r1.y, v1.yxzw, t2.x, s2, v2.y;"
	   "lod r1.zw, v1, t0.xxxy, s0; gather4 r2, v1, t1, s0.y; mad r0, r1, r2, r0;"
	   "ftoi r3, v1; gather4_po r1, v2, r3, t0, s0.z; gather4_po_c r2, v2, r3, t2, s2.x, v1.w;"
	   "mad r0, r1, r2, r0; frc o0, r0; ret",
	/* A loop that each pixel leaves in its own time, and holes. */
	PS
	"dcl_input_ps linear v1.xy; dcl_indexableTemp x0[4], 4;"
	"dcl_immediateConstantBuffer { { 1.0, 0.5, 0, 1.0 }, { 0, 0.25, 1.0, 0.5 } };"
	"mov r0, l(0); mov x0[0], icb[0]; mov x0[1], cb0[2]; mov x0[2], cb0[3]; mov x0[3], l(0.5);"
	"loop; dp2 r1.x, r0, r0; lt r1.x, l(4.0), r1.x; breakc_nz r1.x;"
	"iadd r0.w, r0.w, l(1); ilt r1.x, r0.w, l(12); discard_z r1.x; breakc_z r1.x;"
	"mul r1.xyz, r0.xyx, r0.xyy; add r0.x, r1.x, -r1.y; add r0.y, r1.z, r1.z;"
	"add r0.xy, r0, v1.xy; and r1.x, r0.w, l(3); continuec_z r1.x;"
	"sincos r2, r3, r0.xyxy; mad x0[r1.x], r2, r3, icb[r1.x]; endloop;"
	"udiv r1.y, r1.x, r0.w, l(3); mov o0, |x0[r1.x + 1]|; ret",
	/* Once a sample. */
	PS
	"dcl_input_ps_siv linear noperspective v0.xy, position; dcl_input_ps linear sample v1;"
	"dcl_input_ps linear v2; dcl_input_ps_sgv v4.x, sampleIndex;"
	"ftou r0.xy, v0.xy; and r0, r0.xyxy, l(15, 15, 0, 0); ldms r0, r0, t3, v4.x;"
	"samplepos r1, rasterizer, v4.x; sampleinfo r1.z, t3.x; mad r0, r1, v1, r0;"
	"eval_sample_index r1, v2, l(1); eval_snapped r2, v2, l(-3, 5, 0, 0); mad r0, r1, r2, r0;"
	"eval_centroid r1, v2; mul o0, r0, r1; ret",
	/* Depth and coverage of its own. */
	PS "dcl_input_ps_siv linear noperspective v0.xyz, position; dcl_input_ps linear v2;"
	   "dcl_input vCoverage; dcl_output oDepth; dcl_output oMask;"
	   "ftou r0.xy, v0.xy; bfi r0.x, l(3), l(3), r0.y, r0.x; and r0.x, r0.x, l(63);"
	   "ishl r0.x, r0.x, l(2); ld_raw r0.x, r0.x, t6.x; mov oMask, r0.x;"
	   "countbits r0.y, vCoverage.x; utof r0.y, r0.y; sqrt r0.y, r0.y; div o0, v2, r0.y;"
	   "mad oDepth, v2.w, l(-0.125), v0.z; ret",
	/* A material for each primitive. */
	PS "dcl_input_ps linear v1; dcl_input_ps constant v2; dcl_input_ps_sgv v4.x, primitive_id;"
	   "ubfe r0.xy, l(2, 3, 0, 0), l(0), v4.x; switch r0.x;"
	   "case l(0); ld_structured r1, r0.y, l(16), t7; f16tof32 r1, r1; min r1, |r1|, v2; break;"
	   "case l(1); case l(2); resinfo_rcpFloat r1, r0.y, t0; call l0; break;"
	   "default; bufinfo r1, t5.x; itof r1, r1; rcp r1, r1; callc_nz r0.y, l0; break;"
	   "endswitch; mov_sat o0, r1; ret;"
	   "label l0; round_ne r2, v1; add r2, v1, -r2; ge r3.x, r2.x, r2.y;"
	   "if_nz r3.x; max r1, r1, r2; ret; else; f32tof16 r2, r2; f16tof32 r1, r2; endif; ret",
};
