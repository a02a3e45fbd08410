// SPDX-License-Identifier: MIT
/* Sums a pixel's probes over their levels. No lane's result depends on which others are there. */
#include "filter.h"
#include "plain.h"

/* A gather's own offsets have this many bits. */
#define OFFSET_BITS 6

/* Whether filter_bytes() serves. */
static bool has_plain_bytes(const struct sampler *sampler, bool bordered)
{
	const struct texel_grid *first = sampler->levels;

	return texel_format_is_bytes(&sampler->format) && sampler->format.bytes != 3 &&
	       sampler->shape != TEXTURE_3D && !sampler->shadow && !bordered &&
	       !first->image.layout && first->layer_stride * first->size[2] <= INT32_MAX;
}

/* Adding to -0 changes nothing, while adding to 0 would lose the sign of a float's zero. */
static __always_inline struct colors empty_sum(bool bytes)
{
	vfloat zero = (vfloat)splat(bytes ? 0 : INT32_MIN);

	return (struct colors){ { zero, zero, zero, zero } };
}

static __always_inline vfloat add_where(vint wanted, vfloat sum, vfloat term, bool bytes)
{
	return sum + choose_float(wanted, term, empty_sum(bytes).channel[0]);
}

/* Visits each level that some lane wants, once. */
static __always_inline struct colors filter_levels(const struct reader *reader,
						   const struct probe *probe, bool bytes)
{
	vint finer = probe->footprint->level >> FRACTION_BITS;
	vint fraction = probe->footprint->level & (WHOLE - 1);
	vint wants_finer = splat(~0U), wants_coarser = fraction != 0;
	struct colors sum = empty_sum(bytes);

	for (u32 waiting = 1; waiting; waiting = lane_bits(wants_finer | wants_coarser)) {
		u32 lane = __builtin_ctz(waiting);
		s32 index = finer[lane] + !wants_finer[lane];
		const struct texel_grid *level = &reader->sampler->levels[index];
		vint as_finer = finer == index, as_coarser = wants_coarser & (finer + 1 == index);
		vfloat share = to_float(choose(as_finer, WHOLE - fraction, fraction)) *
			       (1.0F / WHOLE);
		struct colors counts = filter_level(reader, level, probe, bytes);

		for_each_channel(i)
			sum.channel[i] = add_where(as_finer | as_coarser, sum.channel[i],
						   counts.channel[i] * share, bytes);
		wants_finer &= ~as_finer;
		wants_coarser &= ~as_coarser;
	}
	return sum;
}

static __always_inline struct colors filter_probes(const struct reader *reader,
						   const struct footprint *footprint, bool bytes)
{
	bool spread = any(footprint->probes > 1);
	struct probe probe = { footprint };
	vint live = splat(~0U);
	struct colors sum = empty_sum(bytes);

	for (u32 number = 0; any(live); live = footprint->probes > (float)++number) {
		struct colors counts;

		for (u32 i = 0; i < (bytes ? 2 : 3); i++) {
			vfloat position = footprint->centre[i];

			if (spread)
				position = choose_float(
					footprint->probes > 1,
					position + footprint->axis[i] * (((float)number + 0.5F) /
										 footprint->probes -
									 0.5F),
					position);
			probe.position[i] = reduce_position(reader, i, position);
		}
		counts = filter_levels(reader, &probe, bytes);
		for_each_channel(i)
			sum.channel[i] = add_where(live, sum.channel[i], counts.channel[i], bytes);
	}
	return sum;
}

/* UNORM is rounded as a depth test's value is, for which a float has too few bits. */
static vfloat fit_reference(const struct reader *reader, vfloat reference)
{
	typedef double vdouble __lanes(double);
	const struct sampler *sampler = reader->sampler;
	float top = reader->scale[MSAA_RED];
	vdouble code;

	if (!sampler->strict)
		return clamp(reference, 0, 1);
	if (sampler->format.channel[MSAA_RED].number != MSAA_UNORM)
		return without_denormal(reference);
	reference = clamp(reference, 0, 1);
	code = __builtin_convertvector(reference, vdouble) * (double)top + 0.5;
	return to_float(__builtin_convertvector(code, vint)) / top;
}

/* Adds the offsets and the reference. */
static __always_inline void finish_footprint(const struct reader *reader,
					     const struct sample_request *request, u32 index,
					     struct footprint *footprint)
{
	for (u32 i = 0; reader->shifted && i < 3; i++)
		footprint->offset[i] = splat(request->mode.offset[i]);
	if (reader->sampler->shadow)
		footprint->reference =
			fit_reference(reader, float_operand(request, SAMPLE_REFERENCE, index));
}

static __always_inline void sample_vector(const struct reader *reader,
					  const struct sample_request *request, u32 index,
					  bool bytes)
{
	const struct sampler *sampler = reader->sampler;
	u32 axes = !bytes && sampler->shape == TEXTURE_3D ? 3 : 2;
	struct derivatives change;
	struct footprint footprint;
	struct colors sum;

	start_footprint(sampler, request, index, &footprint, &change);
	finish_footprint(reader, request, index, &footprint);
	if (needs_level(sampler))
		choose_level(sampler, &footprint,
			     find_lod(sampler, request, index, &footprint, &change, axes));
	sum = filter_probes(reader, &footprint, bytes);

	for_each_channel(i) {
		const struct texel_channel *channel = &sampler->format.channel[i];
		vfloat *result = (vfloat *)request->results[i] + index;

		if (bytes && !channel->bits)
			*result = splat_float(channel->fill);
		else
			*result = sum.channel[bytes ? channel->shift / 8U : i] /
				  (footprint.probes * (sampler->shadow ? 1 : reader->scale[i]));
		if (!bytes)
			*result = with_one_nan(*result);
	}
}

static void gather_vector(const struct reader *reader, const struct sample_request *request,
			  u32 index)
{
	static const u8 order[] = { 2, 3, 1, 0 };
	const struct sampler *sampler = reader->sampler;
	u32 channel = reader->first_channel;
	struct colors corners[4], values;
	struct derivatives change;
	struct footprint footprint;
	struct probe probe = { &footprint };
	struct taps taps[3];

	start_footprint(sampler, request, index, &footprint, &change);
	finish_footprint(reader, request, index, &footprint);
	footprint.linear = splat(~0U);
	for (u32 i = 0; reader->shifted && i < 2; i++)
		footprint.offset[i] += shift_up(integer_operand(request, SAMPLE_DX + i, index),
						32 - OFFSET_BITS) >>
				       (32 - OFFSET_BITS);
	for (u32 i = 0; i < 3; i++)
		probe.position[i] = reduce_position(reader, i, footprint.centre[i]);
	find_corners(reader, sampler->levels, &probe, taps);
	fetch_corners(reader, sampler->levels, &footprint, taps, BIT(0) | BIT(1), corners);

	for (u32 i = 0; i < ARRAY_SIZE(order); i++)
		values.channel[i] = scale_down(corners[order[i]].channel[0],
					       sampler->shadow ? 1 : reader->scale[channel]);
	store_results(request, index, &values);
}

static void find_levels(const struct sampler *sampler, const struct sample_request *request)
{
	for (u32 index = 0; index < vector_count(request); index++) {
		struct derivatives change;
		struct footprint footprint;
		struct colors lods = {};

		start_footprint(sampler, request, index, &footprint, &change);
		lods.channel[1] = find_lod(sampler, request, index, &footprint, &change,
					   sampler->shape == TEXTURE_3D ? 3 : 2);
		if (first_level(sampler) < sampler->level_count)
			lods.channel[0] = clamp(limit_lod(sampler, lods.channel[1]), 0,
						(float)(sampler->level_count - 1));
		store_results(request, index, &lods);
	}
}

static u32 border_count(const struct reader *reader, u32 index)
{
	const struct texel_channel *channel = &reader->sampler->format.channel[index];
	float value = reader->sampler->border.channel[index];

	if (!reader->sampler->strict)
		return float_bits(value * reader->scale[index]);
	if (!channel->bits)
		return reader->integers ? channel->fill : float_bits(channel->fill);
	if (reader->integers)
		return pixel_encode(channel->number, channel->bits, value);
	if (channel->number == MSAA_SNORM)
		value = saturate(value) - saturate(-value);
	else if (channel->number != MSAA_FLOAT)
		value = saturate(value);
	return float_bits(value * reader->scale[index]);
}

static enum address_mode address_of(const struct sampler *sampler, u32 axis)
{
	if (sampler->shape == TEXTURE_CUBE)
		return sampler->seamless ? ADDRESS_BORDER : ADDRESS_CLAMP;
	return axis < coordinate_count(sampler->shape) ? sampler->address[axis] : ADDRESS_CLAMP;
}

static void init_reader(struct reader *reader, const struct sampler *sampler,
			const struct sample_mode *mode)
{
	bool gathers = mode->kind == SAMPLE_GATHER, cube = sampler->shape == TEXTURE_CUBE;

	reader->sampler = sampler;
	reader->first_channel = gathers && !sampler->shadow ? mode->channel % MSAA_CHANNELS :
							      MSAA_RED;
	reader->channel_count = gathers || sampler->shadow ? 1 : MSAA_CHANNELS;
	reader->seamless = cube && sampler->seamless;
	reader->shifted = !cube &&
			  (gathers || mode->offset[0] || mode->offset[1] || mode->offset[2]);
	reader->integers = gathers && texel_format_is_integer(&sampler->format);
	reader->bordered = false;
	for (u32 i = 0; i < 3; i++) {
		reader->address[i] = address_of(sampler, i);
		reader->bordered |= !cube && reader->address[i] == ADDRESS_BORDER;
	}
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		reader->scale[i] = texel_scale(&sampler->format.channel[i]);
		reader->border[i] = reader->bordered ? border_count(reader, i) : 0;
	}
}

static void read_texture(const struct sampler *sampler, const struct sample_request *request)
{
	struct reader reader;
	bool bytes;

	init_reader(&reader, sampler, &request->mode);
	if (request->mode.kind == SAMPLE_GATHER) {
		for (u32 index = 0; index < vector_count(request); index++)
			gather_vector(&reader, request, index);
		return;
	}
	bytes = has_plain_bytes(sampler, reader.bordered);
	for (u32 index = 0; index < vector_count(request); index++) {
		if (bytes)
			sample_vector(&reader, request, index, true);
		else
			sample_vector(&reader, request, index, false);
	}
}

/* Levels that the resource's limit leaves out read as one texel with no bits set. */
static void read_nothing(const struct sampler *sampler, const struct sample_request *request)
{
	static const struct pixel nothing;
	static const struct texel_grid level = { (u8 *)&nothing, .size = { 1, 1, 1 } };
	const struct sampler blank = {
		.levels = &level,
		.level_count = 1,
		.shape = TEXTURE_1D,
		.format = sampler->format,
		.anisotropy = 1,
		.compare = sampler->compare,
		.shadow = sampler->shadow,
		.strict = sampler->strict,
	};

	read_texture(&blank, request);
}

void ISA_NAME(sample_texture)(const struct sampler *sampler, const struct sample_request *request)
{
	u32 kind = request->mode.kind;

	if (!sampler->level_count || (sampler->shape == TEXTURE_BUFFER && kind < SAMPLE_LOAD)) {
		for (u32 index = 0; index < vector_count(request); index++)
			store_results(request, index, &(const struct colors){});
	} else if (kind >= SAMPLE_LOAD) {
		ISA_NAME(load_texture)(sampler, request);
	} else if (kind == SAMPLE_FIND_LEVEL) {
		find_levels(sampler, request);
	} else if (first_level(sampler) >= (kind == SAMPLE_GATHER ? 1 : sampler->level_count)) {
		read_nothing(sampler, request);
	} else if (is_plain_lookup(sampler, &request->mode) && has_plain_bytes(sampler, false)) {
		ISA_NAME(sample_plainly)(sampler, request);
	} else {
		read_texture(sampler, request);
	}
}
