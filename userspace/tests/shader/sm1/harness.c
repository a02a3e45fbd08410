// SPDX-License-Identifier: MIT
#include "harness.h"

#define PRINT(text, format)                                                          \
	do {                                                                         \
		va_list arguments;                                                   \
                                                                                     \
		va_start(arguments, format);                                         \
		assert_in_range(vsnprintf(text, sizeof(text), format, arguments), 0, \
				sizeof(text) - 1);                                   \
		va_end(arguments);                                                   \
	} while (0)

#define PROBE_INPUTS                                                             \
	"dcl_position v0; dcl_texcoord0 v1; dcl_texcoord1 v2; dcl_texcoord2 v3;" \
	"dcl_texcoord3 v4; dcl_texcoord4 v5; dcl_texcoord5 v6; dcl_color0 v7; dcl_color1 v8;"

struct probe_vertex {
	float position[4];
	struct probe probe;
};

static char latest[1 << 15];

static void bind_text(const char *text)
{
	const DWORD *words = assemble_tokens(text)->words;
	bool pixel = is_pixel_shader(words);
	void *shader;
	HRESULT hr = pixel ? CALL(device, CreatePixelShader, words, (void *)&shader) :
			     CALL(device, CreateVertexShader, words, (void *)&shader);

	require(hr == D3D_OK, "%.100s: %.290s", last_warning, text);
	assert_ok(pixel ? CALL(device, SetPixelShader, shader) :
			  CALL(device, SetVertexShader, shader));
	RELEASE((IUnknown *)shader);
}

void use_shader(const char *format, ...)
{
	PRINT(latest, format);
	bind_text(latest);
}

void use_pixel_shader(const char *format, ...)
{
	PRINT(latest, format);
	bind_text(latest);
	if (latest[3] == '3')
		bind_text("vs_3_0;" PROBE_INPUTS
			  "dcl_position o0; dcl_texcoord0 o1; dcl_texcoord1 o2; dcl_texcoord2 o3;"
			  "dcl_color0 o4; dcl_color1 o5;"
			  "mov o0, v0; mov o1, v1; mov o2, v2; mov o3, v3; mov o4, v7; mov o5, v8");
	else
		bind_text("vs_1_1;" PROBE_INPUTS
			  "mov oPos, v0; mov oT0, v1; mov oT1, v2; mov oT2, v3; mov oT3, v4;"
			  "mov oT4, v5; mov oT5, v6; mov oD0, v7; mov oD1, v8");
}

/* The main function ends at the body's first "ret", and its subroutines follow. */
void use_body(const char *version, const char *definitions, const char *body)
{
	const char *routines = strstr(body, "ret;") ?: body + strlen(body);
	int length = (int)(routines - body);
	bool third = version[3] == '3';

	if (*version == 'p') {
		use_pixel_shader(
			"%s; def c24, 7, 7, 7, 7; %s; %s; mov r0, c24; %.*s; mov oC0, r0; %s",
			version, definitions,
			third ? "dcl_texcoord0 v0; dcl_texcoord1 v1; dcl_texcoord2 v2;"
				"mov r1, v0; mov r2, v1; mov r3, v2" :
				"dcl t0; dcl t1; dcl t2; mov r1, t0; mov r2, t1; mov r3, t2",
			length, body, routines);
		return;
	}
	bind_text(third ? "ps_3_0; dcl_texcoord0 v0; mov oC0, v0" : "ps_2_0; dcl t0; mov oC0, t0");
	use_shader("%s; def c24, 7, %g, 0, 0; %s; dcl_position v0; dcl_texcoord0 v1;"
		   "dcl_texcoord1 v2; dcl_texcoord2 v3; %s, v0;"
		   "mov r0, c24.x; mov r1, v1; mov r2, v2; mov r3, v3; %.*s;"
		   "max r0, r0, -c24.y; min %s, r0, c24.y; %s",
		   version, FAR_OFF, definitions,
		   third ? "dcl_position o0; dcl_texcoord0 o1; mov o0" : "mov oPos", length, body,
		   third ? "o1" : "oT0", routines);
}

void set_floats(UINT first, const float *values, UINT count)
{
	DEV(SetVertexShaderConstantF, first, values, count);
	DEV(SetPixelShaderConstantF, first, values, count);
}

void set_integers(UINT number, int count, int start, int step)
{
	const int values[4] = { count, start, step };

	DEV(SetVertexShaderConstantI, number, values, 1);
	DEV(SetPixelShaderConstantI, number, values, 1);
}

void set_boolean(UINT number, BOOL value)
{
	DEV(SetVertexShaderConstantB, number, &value, 1);
	DEV(SetPixelShaderConstantB, number, &value, 1);
}

static struct probe_vertex vertex_at(float x, float y, float z, const struct probe *probe)
{
	return (struct probe_vertex){ { 2 * x / SIDE - 1, 1 - 2 * y / SIDE, z, 1 }, *probe };
}

static void draw_vertices(D3DPRIMITIVETYPE type, UINT count, const struct probe_vertex *vertices)
{
	DECLARE(ELEMENT(0, 0, FLOAT4, POSITION, 0), ELEMENT(0, 16, FLOAT4, TEXCOORD, 0),
		ELEMENT(0, 32, FLOAT4, TEXCOORD, 1), ELEMENT(0, 48, FLOAT4, TEXCOORD, 2),
		ELEMENT(0, 64, FLOAT4, TEXCOORD, 3), ELEMENT(0, 80, FLOAT4, TEXCOORD, 4),
		ELEMENT(0, 96, FLOAT4, TEXCOORD, 5), ELEMENT(0, 112, FLOAT4, COLOR, 0),
		ELEMENT(0, 128, FLOAT4, COLOR, 1));
	DEV(DrawPrimitiveUP, type, count, vertices, sizeof(*vertices));
}

/* A little inside the pixel, so that no point is on the edge of the clipping volume. */
void draw_probes(const struct probe *probes, UINT count)
{
	struct probe_vertex vertices[SIDE];

	for (UINT i = 0; i < count; i++)
		vertices[i] = vertex_at((float)i + 0.125F, 0.125F, 0.5F, &probes[i]);
	draw_vertices(D3DPT_POINTLIST, count, vertices);
}

struct vec probed(const struct probe *probe)
{
	DEV(Clear, 1, &(const D3DRECT){ 0, 0, 1, 1 }, D3DCLEAR_TARGET, 0, 0, 0);
	draw_probes(probe, 1);
	return drawn_at(0, 0);
}

void draw_screen(float z)
{
	struct probe_vertex corners[4];

	for (int i = 0; i < 4; i++) {
		float x = i & 1 ? SIDE + 1 : -1, y = i & 2 ? SIDE + 1 : -1;

		corners[i] = vertex_at(x, y, z,
				       &(struct probe){ { { x, y, 0, 1 } },
							{ { 1, 1, 1, 1 }, { 1, 1, 1, 1 } } });
	}
	draw_vertices(D3DPT_TRIANGLESTRIP, 2, corners);
}

void check_shaded(struct vec actual, struct vec expected, double tolerance, const char *file,
		  int line)
{
	size_t length = strlen(latest);

	for (int i = 0; i < 4; i++) {
		double got = fmin(fmax(actual.v[i], -FAR_OFF), FAR_OFF), wanted = expected.v[i];

		require(!isnan(actual.v[i]) &&
				fabs(got - wanted) <= tolerance * fmax(fabs(wanted), 1),
			"%s:%d: (%g, %g, %g, %g), not (%g, %g, %g, %g), from %.6s ...%.140s",
			strrchr(file, '/') ?: file, line, actual.v[0], actual.v[1], actual.v[2],
			actual.v[3], expected.v[0], expected.v[1], expected.v[2], expected.v[3],
			latest, latest + (length > 140 ? length - 140 : 0));
	}
}

static D3DCOLOR corner_color(int corner)
{
	return BLACK | (corner & 1 ? RED : 0) | (corner & 2 ? GREEN : 0) | (corner & 4 ? BLUE : 0);
}

static void use_filtered(DWORD sampler, void *texture)
{
	DEV(SetTexture, sampler, texture);
	SAMPLER(sampler, MAGFILTER, D3DTEXF_LINEAR);
	SAMPLER(sampler, MINFILTER, D3DTEXF_LINEAR);
	for (int i = 0; i < 3; i++)
		DEV(SetSamplerState, sampler, D3DSAMP_ADDRESSU + i, D3DTADDRESS_CLAMP);
}

void use_flat_ramp(DWORD sampler)
{
	use_filtered(sampler, new_picture(2, 2, (D3DCOLOR[]){ BLACK, RED, GREEN, RED | GREEN }));
}

void use_deep_ramp(DWORD sampler)
{
	IDirect3DVolumeTexture9 *volume = new_volume(2, 1, D3DPOOL_MANAGED);
	D3DLOCKED_BOX locked;

	OK(volume, LockBox, 0, &locked, NULL, 0);
	for (int i = 0; i < 8; i++)
		((D3DCOLOR *)locked
			 .pBits)[(i / 4 * locked.SlicePitch + i / 2 % 2 * locked.RowPitch) / 4 +
				 i % 2] = corner_color(i);
	OK(volume, UnlockBox, 0);
	use_filtered(sampler, volume);
}

void use_texel(DWORD sampler, struct vec value)
{
	IDirect3DTexture9 *texture = new_2d(1, 1, 1, 0, D3DFMT_A32B32G32R32F, D3DPOOL_MANAGED);
	D3DLOCKED_RECT locked;

	OK(texture, LockRect, 0, &locked, NULL, 0);
	for (int i = 0; i < 4; i++)
		((float *)locked.pBits)[i] = (float)value.v[i];
	OK(texture, UnlockRect, 0);
	DEV(SetTexture, sampler, (void *)texture);
}
