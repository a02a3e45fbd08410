// SPDX-License-Identifier: MIT
/* What the bits of each format mean, both to the sampler and to StretchRect. */
#include "d3d9_textures.h"

#define ATI1 MAKEFOURCC('A', 'T', 'I', '1')
#define ATI2 MAKEFOURCC('A', 'T', 'I', '2')

static IDirect3DSurface9 *target;

/* Binds a texture of 4x4 whose first bytes are these, which come through UpdateTexture. */
static IDirect3DTexture9 *use_bits(D3DFORMAT format, const void *bits, size_t size)
{
	IDirect3DTexture9 *source, *texture = new_2d(4, 4, 0, 0, format, D3DPOOL_DEFAULT);
	D3DLOCKED_RECT locked;

	DEV(CreateTexture, 4, 4, 0, 0, format, D3DPOOL_SYSTEMMEM, &source, NULL);
	for (UINT level = 0; level < 2; level++) {
		OK(source, LockRect, level, &locked, NULL, 0);
		memcpy(locked.pBits, bits, size);
		OK(source, UnlockRect, level);
	}
	DEV(UpdateTexture, (void *)source, (void *)texture);
	RELEASE(source);
	DEV(SetTexture, 0, (void *)texture);
	DEV(GetRenderTarget, 0, &target);
	CALL(target, Release);
	return texture;
}

static void assert_texel(IDirect3DTexture9 *texture, int x, int y, struct vec expected,
			 double tolerance)
{
	assert_vec(sampled(VEC((x + 0.5) / 4, (y + 0.5) / 4), 0), vec_saturate(expected),
		   tolerance);
	DEV(StretchRect, level_of(texture, 0), NULL, target, &(RECT){ 4, 4, 8, 8 }, D3DTEXF_POINT);
	assert_drawn(4 + x, 4 + y, expected, tolerance);
}

/* By the D3DFORMAT page: channels that a format lacks are 1, but A8's are 0. */
static void plain_formats(void **state)
{
	static const struct {
		D3DFORMAT format;
		size_t bytes;
		uint32_t bits[4];
		struct vec value;
	} rows[] = {
		{ D3DFMT_X8R8G8B8, 4, { 0x00336699 }, { { 0.2, 0.4, 0.6, 1 } } },
		{ D3DFMT_R8G8B8, 3, { 0x336699 }, { { 0.2, 0.4, 0.6, 1 } } },
		{ D3DFMT_A1R5G5B5, 2, { 0x7c22 }, { { 1, 1 / 31.0, 2 / 31.0, 0 } } },
		{ D3DFMT_A4R4G4B4, 2, { 0xc369 }, { { 0.2, 0.4, 0.6, 0.8 } } },
		{ D3DFMT_A8, 1, { 0x33 }, { { 0, 0, 0, 0.2 } } },
		{ D3DFMT_G16R16, 4, { 0x66663333 }, { { 0.2, 0.4, 1, 1 } } },
		{ D3DFMT_L8, 1, { 0x33 }, { { 0.2, 0.2, 0.2, 1 } } },
		{ D3DFMT_A8L8, 2, { 0x6633 }, { { 0.2, 0.2, 0.2, 0.4 } } },
		{ D3DFMT_A4L4, 1, { 0x63 }, { { 0.2, 0.2, 0.2, 0.4 } } },
		{ D3DFMT_L16, 2, { 0x3333 }, { { 0.2, 0.2, 0.2, 1 } } },
		{ D3DFMT_V8U8, 2, { 0x8040 }, { { 64 / 127.0, -1, 1, 1 } } },
		{ D3DFMT_V16U16, 4, { 0x1249edb7 }, { { -1 / 7.0, 1 / 7.0, 1, 1 } } },
		{ D3DFMT_Q8W8V8U8, 4, { 0x02ff7f01 }, { { 1 / 127.0, 1, -1 / 127.0, 2 / 127.0 } } },
		{ D3DFMT_Q16W16V16U16, 8, { 0x12490000, 0x7fff8001 }, { { 0, 1 / 7.0, -1, 1 } } },
		{ D3DFMT_L6V5U5, 2, { 21 << 10 | 29 << 5 | 6 }, { { 0.4, -0.2, 1 / 3.0, 1 } } },
		{ D3DFMT_X8L8V8U8, 4, { 0x00cc817f }, { { 1, -1, 0.8, 1 } } },
		{ D3DFMT_A2W10V10U10,
		  4,
		  { 1U << 30 | 73 << 20 | 0x201 << 10 | 511 },
		  { { 1, -1, 1 / 7.0, 1 / 3.0 } } },
		{ D3DFMT_R16F, 2, { 0x3400 }, { { 0.25, 1, 1, 1 } } },
		{ D3DFMT_A16B16G16R16F, 8, { 0xc0003800, 0x34004400 }, { { 0.5, -2, 4, 0.25 } } },
		{ D3DFMT_G32R32F, 8, { 0x3f000000, 0x3e800000 }, { { 0.5, 0.25, 1, 1 } } },
	};

	for (size_t i = 0; i < COUNT(rows); i++)
		assert_texel(use_bits(rows[i].format, rows[i].bits, rows[i].bytes), 0, 0,
			     rows[i].value, 1e-6);
}

/* These two follow "Opaque and 1-Bit Alpha Textures" and "Textures with Alpha Channels". */
static struct vec block_color(uint64_t block, int texel, bool may_be_clear)
{
	uint16_t first = block, second = block >> 16;
	vec4 scale = { 31, 63, 31, 1 };
	vec4 a = VEC(first >> 11, first >> 5 & 63, first & 31, 1).v / scale;
	vec4 b = VEC(second >> 11, second >> 5 & 63, second & 31, 1).v / scale;
	const vec4 opaque[] = { a, b, (2 * a + b) / 3, (a + 2 * b) / 3 };
	const vec4 clear[] = { a, b, (a + b) / 2, {} };

	return (struct vec){ (
		may_be_clear && first <= second ? clear : opaque)[block >> (32 + 2 * texel) & 3] };
}

static double block_ramp(uint64_t block, int texel)
{
	double a = (double)(block & 255) / 255, b = (double)(block >> 8 & 255) / 255;
	int code = (int)(block >> (16 + 3 * texel) & 7), steps = a > b ? 7 : 5;

	if (code < 2)
		return code ? b : a;
	if (code > steps)
		return code - 6;
	return (a * (steps + 1 - code) + b * (code - 1)) / steps;
}

static struct vec block_texel(D3DFORMAT format, const uint64_t *block, int texel)
{
	struct vec color = block_color(block[1], texel, false);

	if (format == D3DFMT_DXT1)
		return block_color(block[0], texel, true);
	if (format == ATI1)
		return VEC(block_ramp(block[0], texel), 0, 0, 1);
	if (format == ATI2)
		return VEC(block_ramp(block[1], texel), block_ramp(block[0], texel), 1, 1);
	color.v[3] = block_ramp(block[0], texel);
	if (format == D3DFMT_DXT2 || format == D3DFMT_DXT3)
		color.v[3] = (double)(block[0] >> 4 * texel & 15) / 15;
	return color;
}

static void block_formats(void **state)
{
	static const D3DFORMAT formats[] = { D3DFMT_DXT1, ATI1,	       D3DFMT_DXT2, D3DFMT_DXT3,
					     D3DFMT_DXT4, D3DFMT_DXT5, ATI2 };
	uint64_t seed = 1, block[2];

	SAMPLER(0, MIPFILTER, D3DTEXF_POINT);
	for_each_pixel(round, i, 12, (int)COUNT(formats)) {
		IDirect3DTexture9 *texture;

		for (int word = 0; word < 4; word++)
			memcpy((uint32_t *)block + word, &(uint32_t){ random_next(&seed) }, 4);
		texture = use_bits(formats[i], block, i < 2 ? 8 : 16);
		for_each_pixel(x, y, 4, 4)
			assert_texel(texture, x, y, block_texel(formats[i], block, 4 * y + x),
				     1.0 / 255);
		/* Level 1 is a corner of its block. */
		assert_vec(sampled(VEC(0.75, 0.75), 0.5), block_texel(formats[i], block, 5),
			   1.0 / 255);
	}
}

/* ITU-R BT.601. */
static struct vec video_color(int luma, int u, int v)
{
	double y = (luma - 16) / 219.0, red = y + 1.402 * (v - 128) / 224,
	       blue = y + 1.772 * (u - 128) / 224;

	return vec_saturate(VEC(red, (y - 0.299 * red - 0.114 * blue) / 0.587, blue, 1));
}

static void video_formats(void **state)
{
	uint64_t seed = 2;

	for_each_pixel(round, luma_first, 40, 2) {
		uint32_t word = random_next(&seed);
		const uint8_t *bytes = (uint8_t *)&word, *luma = bytes + !luma_first,
			      *chroma = bytes + luma_first;
		IDirect3DTexture9 *texture = use_bits(luma_first ? D3DFMT_YUY2 : D3DFMT_UYVY, &word,
						      4);

		for (int x = 0; x < 2; x++)
			assert_texel(texture, x, 0, video_color(luma[2L * x], chroma[0], chroma[2]),
				     1.0 / 255);
	}
}

static void srgb_is_decoded_where_the_query_says_so(void **state)
{
	const double light = pow((0.6 + 0.055) / 1.055, 2.4);

	SAMPLER(0, SRGBTEXTURE, TRUE);
	use_bits(D3DFMT_A8R8G8B8, &(uint32_t){ 0x99990099 }, 4);
	assert_vec(sampled(VEC(0), 0), VEC(light, 0, light, 0.6), 1e-5);
	use_bits(D3DFMT_A8L8, &(uint16_t){ 0x9999 }, 2);
	assert_vec(sampled(VEC(0), 0), VEC(light, light, light, 0.6), 1e-5);
	use_bits(D3DFMT_L16, &(uint16_t){ 0x9999 }, 2);
	assert_vec(sampled(VEC(0), 0), VEC(0.6, 0.6, 0.6, 1), 1e-5);
}

/* Binds a depth texture whose left half is 0.25 and whose right half is 0.75. */
static void use_depth_texture(D3DFORMAT format)
{
	IDirect3DTexture9 *texture = new_2d(2, 1, 1, D3DUSAGE_DEPTHSTENCIL, format,
					    D3DPOOL_DEFAULT);

	DEV(SetDepthStencilSurface, level_of(texture, 0));
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 0.75F, 0);
	DEV(Clear, 1, &(D3DRECT){ 0, 0, 1, 1 }, D3DCLEAR_ZBUFFER, 0, 0.25F, 0);
	DEV(SetDepthStencilSurface, NULL);
	DEV(SetTexture, 0, (void *)texture);
}

static void depth_is_compared_or_read(void **state)
{
	SAMPLER(0, MAGFILTER, D3DTEXF_LINEAR);
	for (size_t i = 0; i < COUNT(depth_formats); i++) {
		use_depth_texture(depth_formats[i]);
		assert_float_equal(sampled(VEC(0.375, 0, 0.24), 0).v[0], 1, 0);
		assert_float_equal(sampled(VEC(0.375, 0, 0.26), 0).v[0], 0.25, 0);
		assert_float_equal(sampled(VEC(0.375, 0, 0.76), 0).v[0], 0, 0);
	}
	use_depth_texture(FOURCC("INTZ"));
	assert_vec(sampled(VEC(0.75), 0), VEC(0.75, 0.75, 0.75, 0.75), 1e-6);
	use_depth_texture(FOURCC("DF16"));
	assert_vec(sampled(VEC(0.25), 0), VEC(0.25, 0, 0, 1), 1e-4);
	use_depth_texture(FOURCC("DF24"));
	assert_vec(sampled(VEC(0.25), 0), VEC(0.25, 0, 0, 1), 1e-6);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(plain_formats),
		SAMPLING_TEST(block_formats),
		SAMPLING_TEST(video_formats),
		SAMPLING_TEST(srgb_is_decoded_where_the_query_says_so),
		SAMPLING_TEST(depth_is_compared_or_read),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
