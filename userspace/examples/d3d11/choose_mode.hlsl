// SPDX-License-Identifier: MIT
// Shader Model 4.0

struct corner {
	float4 position : SV_Position;
	float4 color : COLOR;
};

corner vs_corner(float3 position : POSITION, float4 color : COLOR)
{
	corner result = { float4(position, 1), color };

	return result;
}

float4 ps_color(corner input) : SV_Target
{
	return input.color;
}
