// SPDX-License-Identifier: MIT
// Shader Model 4.1

#define SIDE 256

// D3D11_STANDARD_MULTISAMPLE_PATTERN at 4x, in sixteenths from a pixel's corner.
static const float2 pattern[4] = { { 6, 2 }, { 14, 6 }, { 2, 10 }, { 10, 14 } };

// One triangle over the whole viewport.
float4 vs_panel(uint id : SV_VertexID) : SV_Position
{
	return float4(id == 2 ? 3 : -1, id == 1 ? 3 : -1, 0, 1);
}

// What is seen at a place in the pixel that @position lies in.
float4 floor_color(float4 position, float2 place)
{
	float2 screen = (uint2(position.xy) % SIDE + place) / SIDE;
	float2 ground = float2(screen.x - 0.5, 1) * 6 / (screen.y + 0.1);
	int2 square = floor(float2(dot(ground, float2(0.96, 0.28)), dot(ground, float2(-0.28, 0.96))));
	float light = (square.x ^ square.y) & 1;

	return float4(light, light, light, 1);
}

float4 ps_each_pixel(float4 position : SV_Position) : SV_Target
{
	return floor_color(position, 0.5);
}

// Reading SV_SampleIndex is what makes a shader run for each sample.
float4 ps_each_sample(float4 position : SV_Position, uint index : SV_SampleIndex) : SV_Target
{
	return floor_color(position, pattern[index] / 16);
}
