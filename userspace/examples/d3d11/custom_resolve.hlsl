// SPDX-License-Identifier: MIT
// Shader Model 4.1

#define SIDE 256
#define RAYS 23

Texture2D<float4> resolved : register(t0);
Texture2DMS<float4> scene : register(t1);

// Each ray is a triangle from the middle of a pixel, and half as wide as its share.
float4 vs_star(uint id : SV_VertexID) : SV_Position
{
	uint ray = id / 3, corner = id % 3;
	float angle = (ray + (corner == 2 ? 0.5 : 0)) * 6.2831853 / RAYS;
	float radius = corner ? 0.95 : 0;

	return float4(1.0 / SIDE + radius * sin(angle), radius * cos(angle), 0, 1);
}

float4 ps_light() : SV_Target
{
	return float4(40, 19, 6, 1);
}

// One triangle over the whole viewport.
float4 vs_panel(uint id : SV_VertexID) : SV_Position
{
	return float4(id == 2 ? 3 : -1, id == 1 ? 3 : -1, 0, 1);
}

float3 tone_map(float3 light)
{
	return light / (1 + light);
}

float4 ps_map_pixel(float4 position : SV_Position) : SV_Target
{
	return float4(tone_map(resolved.Load(int3(position.xy, 0)).rgb), 1);
}

float4 ps_map_samples(float4 position : SV_Position) : SV_Target
{
	uint2 pixel = uint2(position.xy) % SIDE;
	uint width, height, samples;
	float3 sum = 0;

	scene.GetDimensions(width, height, samples);
	for (uint i = 0; i < samples; i++)
		sum += tone_map(scene.Load(pixel, i).rgb);
	return float4(sum / samples, 1);
}
