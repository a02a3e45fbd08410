// SPDX-License-Identifier: MIT
/* The scene's shaders, compiled at run time by Wine's d3dcompiler. */
#include "../scene.h"

#include <d3dcompiler.h>

static const char source[] =
	"Texture2D picture;\n"
	"SamplerState linear_clamp;\n"
	"struct corner { float4 position : SV_Position; float2 place : TEXCOORD1; };\n"
	"corner vertex(float4 position : POSITION, float2 place : TEXCOORD1)\n"
	"{ corner result; result.position = position; result.place = place; return result; }\n"
	"float4 pixel(corner from) : SV_Target\n"
	"{ return picture.Sample(linear_clamp, from.place); }\n";

static struct scene_shader compile(const char *function, const char *profile)
{
	static ID3DBlob *code;

	if (code)
		CALL(code, Release);
	MUST(D3DCompile(source, strlen(source), NULL, NULL, NULL, function, profile, 0, 0, &code,
			NULL));
	return (struct scene_shader){ CALL(code, GetBufferPointer), CALL(code, GetBufferSize) };
}

struct scene_shader scene_vertex_shader(void)
{
	return compile("vertex", "vs_4_0");
}

struct scene_shader scene_pixel_shader(void)
{
	return compile("pixel", "ps_4_0");
}
