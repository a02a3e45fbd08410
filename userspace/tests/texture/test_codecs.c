// SPDX-License-Identifier: MIT
/* The decoders that only Direct3D 11 reaches. test_formats.c has the others. */
#include <math.h>

#include "check.h"
#include "texture/codec.h"

static u8 texels[16 * sizeof(u64)];

/* Returns the size of a texel. */
static size_t decode(const struct codec *codec, const void *block)
{
	size_t bytes = msaa_format_get(codec->decoded)->bytes;

	codec->decode(block, texels, codec->block_width * bytes);
	return bytes;
}

static struct color decoded_color(const struct codec *codec, const void *block, size_t texel)
{
	const struct texel_format format = texel_format_of(msaa_format_get(codec->decoded));

	return texel_unpack(&format, texels + texel * decode(codec, block));
}

/* The diagonals are as Mesa decodes them, but for the reserved modes at the end. */
static void known_blocks(void **state)
{
	static const struct {
		const struct codec *codec;
		u64 block[2];
		u64 diagonal[4];
	} rows[] = {
		{ &codec_bc7,
		  { 0x42375cb32a7b67af, 0xee89cceb32fcab5d },
		  { 0xff159995, 0xff129662, 0xffc595c8, 0xffc595c8 } },
		{ &codec_bc7,
		  { 0xc5fc89077108e01e, 0x0a3fc7757d75d813 },
		  { 0xff1c2e85, 0xff33728c, 0xffd9fd70, 0xff042040 } },
		{ &codec_bc7,
		  { 0xd49474dcabad7a10, 0xa8616df65434dc8c },
		  { 0x3f5d7aad, 0x31689d83, 0x2a525ad6, 0x2a5d7aad } },
		{ &codec_bc7,
		  { 0xc58427f0bc40aa40, 0x992dd867cf8682f9 },
		  { 0x87bf977d, 0x88816952, 0x88816952, 0x89725e48 } },
		{ &codec_bc6h,
		  { 0x3466e9a07d298242, 0xedf5f1d9db01602b },
		  { 0x3c0003c8620e3f1e, 0x3c0003b7621d3f04, 0x3c000394623c3ed0,
		    0x3c00039d62173ebc } },
		{ &codec_bc6h,
		  { 0x21c6e2661b38994b, 0x05b8abe291cd6420 },
		  { 0x3c0017a831ef0621, 0x3c001946334307f6, 0x3c001925332807d1,
		    0x3c0017a831ef0621 } },
		{ &codec_bc6h_signed,
		  { 0xc58427f05ef102ae, 0x992dd867cf8682f9 },
		  { 0x3c0017c18eb40a47, 0x3c001c568e4a0972, 0x3c001c568e4a0972,
		    0x3c001a168e7e09da } },
		{ &codec_bc6h_signed,
		  { 0x2a4176ccab1a732f, 0x7946342a41a665fe },
		  { 0x3c00dabb0600c626, 0x3c00daba05ffc628, 0x3c00dabc0601c625,
		    0x3c00dabb0600c626 } },
		{ &codec_bc7, { ~0xffULL, ~0ULL }, { 0, 0, 0, 0 } },
		{ &codec_bc6h,
		  { ~0x0cULL, ~0ULL },
		  { 0x3cULL << 56, 0x3cULL << 56, 0x3cULL << 56, 0x3cULL << 56 } },
	};

	for_each_pixel(i, row, 4, (int)COUNT(rows)) {
		size_t bytes = decode(rows[row].codec, rows[row].block);

		assert_memory_equal(texels + bytes * 5 * i, &rows[row].diagonal[i], bytes);
	}
}

/* FNV-1a of blocks that take the modes in turn. Sparse and dense bits reach the extremes. */
static u64 digest_of_noise(const struct codec *codec)
{
	u64 seed = 0, digest = 0xcbf29ce484222325;

	for (u32 i = 0; i < 6144; i++) {
		u32 block[4];
		size_t size;

		for (u32 k = 0; k < COUNT(block); k++) {
			u32 a = random_next(&seed), b = random_next(&seed);

			block[k] = i % 3 == 0 ? a & b : i % 3 == 1 ? a | b : a;
		}
		block[0] = codec == &codec_bc7 ? (block[0] | 1) << i % 8 :
						 (block[0] & ~31U) | i % 32;
		size = 16 * decode(codec, block);
		for (size_t k = 0; k < size; k++)
			digest = (digest ^ texels[k]) * 0x100000001b3;
	}
	return digest;
}

/* The digests are of Mesa's texels, with its -0 made the +0 of the specification. */
static void every_mode_agrees_with_another_decoder(void **state)
{
	assert_int_equal(digest_of_noise(&codec_bc7), 0x9c9f909f1becd1a2);
	assert_int_equal(digest_of_noise(&codec_bc6h), 0xce3037be705f543f);
	assert_int_equal(digest_of_noise(&codec_bc6h_signed), 0x6a23d9ba023fa945);
}

/* Section 19.5.10 of the specification. */
static double signed_ramp(u64 half, int texel)
{
	double a = fmax((s8)half / 127.0, -1), b = fmax((s8)(half >> 8) / 127.0, -1);
	int code = (int)(half >> (16 + 3 * texel) & 7), steps = (s8)half > (s8)(half >> 8) ? 7 : 5;

	if (code < 2)
		return code ? b : a;
	if (code > steps)
		return code == 6 ? -1 : 1;
	return (a * (steps + 1 - code) + b * (code - 1)) / steps;
}

static void assert_signed(float value, double exact)
{
	require(fabs(value - exact) <= (exact == rint(exact) ? 0 : 0.51 / 32767), "%g is not %g",
		value, exact);
}

static void signed_ramps(void **state)
{
	static const u8 ends[] = { 0x80, 0x81, 0xc3, 0xff, 0, 1, 0x3d, 0x7f };
	const u64 codes = 0x053977fac688ULL << 16;

	for_each_pixel(from, to, (int)COUNT(ends), (int)COUNT(ends)) {
		const u64 block[] = { codes | ends[to] << 8 | ends[from],
				      codes | ends[from] << 8 | ends[to] };

		for (int i = 0; i < 16; i++) {
			struct color pair = decoded_color(&codec_bc5_signed, block, i);

			assert_signed(pair.channel[MSAA_RED], signed_ramp(block[0], i));
			assert_signed(pair.channel[MSAA_GREEN], signed_ramp(block[1], i));
			assert_signed(decoded_color(&codec_bc4_signed, block, i).channel[MSAA_RED],
				      signed_ramp(block[0], i));
		}
	}
}

static void shared_exponents_are_exact(void **state)
{
	for_each_pixel(red, exponent, 512, 32) {
		const int mantissas[] = { red, 511 - red, red / 2 };
		u32 word = (u32)exponent << 27 | mantissas[2] << 18 | mantissas[1] << 9 | red;
		struct color color = decoded_color(&codec_rgb9e5, &word, 0);

		for (int i = 0; i < 3; i++)
			assert_true(color.channel[i] == ldexp(mantissas[i] / 512.0, exponent - 15));
		assert_true(color.channel[MSAA_ALPHA] == 1);
	}
}

static void pairs_share_red_and_blue(void **state)
{
	decode(&codec_rgbg, "RGBg");
	assert_memory_equal(texels, "RGB\xffRgB\xff", 8);
	decode(&codec_grgb, "GrgB");
	assert_memory_equal(texels, "rGB\xffrgB\xff", 8);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(known_blocks),
		cmocka_unit_test(every_mode_agrees_with_another_decoder),
		cmocka_unit_test(signed_ramps),
		cmocka_unit_test(shared_exponents_are_exact),
		cmocka_unit_test(pairs_share_red_and_blue),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
