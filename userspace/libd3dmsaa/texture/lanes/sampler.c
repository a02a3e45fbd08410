// SPDX-License-Identifier: MIT
/* Sums a pixel's probes over their levels. No lane's result depends on which others are there. */
#include "filter.h"

/* Whether filter_bytes() serves. */
static bool has_plain_bytes(const struct reader *reader)
{
	const struct sampler *sampler = reader->sampler;
	const struct texel_grid *first = sampler->levels;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &sampler->format.channel[i];

		if (channel->bits &&
		    (channel->bits != 8 || channel->shift % 8 || channel->number != MSAA_UNORM))
			return false;
	}
	return sampler->format.bytes != 3 && sampler->shape != TEXTURE_3D && !sampler->shadow &&
	       reader->address[0] != ADDRESS_BORDER && reader->address[1] != ADDRESS_BORDER &&
	       first->layer_stride * first->size[2] <= INT32_MAX;
}

/* Visits each level that some lane wants, once. */
static __always_inline struct colors filter_levels(const struct reader *reader,
						   const struct probe *probe, bool bytes)
{
	vint finer = probe->footprint->level >> FRACTION_BITS;
	vint fraction = probe->footprint->level & (WHOLE - 1);
	vint wants_finer = splat(~0U), wants_coarser = fraction != 0;
	struct colors sum = {};

	for (u32 waiting = 1; waiting; waiting = lane_bits(wants_finer | wants_coarser)) {
		u32 lane = __builtin_ctz(waiting);
		s32 index = finer[lane] + !wants_finer[lane];
		const struct texel_grid *level = &reader->sampler->levels[index];
		vint as_finer = finer == index, as_coarser = wants_coarser & (finer + 1 == index);
		vfloat share = to_float(choose(as_finer, WHOLE - fraction, fraction)) *
			       (1.0F / WHOLE);
		struct colors counts = bytes ? filter_bytes(reader, level, probe) :
					       filter_any(reader, level, probe);

		for_each_channel(i)
			sum.channel[i] += (vfloat)((vint)(counts.channel[i] * share) &
						   (as_finer | as_coarser));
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
	struct colors sum = {};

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
			probe.position[i] = reduce_coordinate(reader->address[i], position);
		}
		counts = filter_levels(reader, &probe, bytes);
		for_each_channel(i)
			sum.channel[i] += (vfloat)((vint)counts.channel[i] & live);
	}
	return sum;
}

static __always_inline void sample_vector(const struct reader *reader,
					  const struct sample_request *request, u32 index,
					  bool bytes)
{
	const struct sampler *sampler = reader->sampler;
	const vfloat *const *coordinates = (const vfloat *const *)request->coordinates;
	struct footprint footprint;
	struct colors sum;

	footprint.centre[0] = coordinates[0][index];
	footprint.centre[1] = coordinates[1][index];
	footprint.centre[2] = sampler->shape == TEXTURE_2D ? (vfloat){} : coordinates[2][index];
	if (!bytes && sampler->shadow)
		footprint.reference = clamp(coordinates[3][index], 0, 1);
	find_footprint(sampler, &footprint, !bytes && sampler->shape == TEXTURE_3D ? 3 : 2);
	sum = filter_probes(reader, &footprint, bytes);

	for_each_channel(i) {
		const struct texel_channel *channel = &sampler->format.channel[i];
		vfloat *result = (vfloat *)request->results[i] + index;

		if (bytes && !channel->bits)
			*result = splat_float(channel->fill);
		else
			*result = sum.channel[bytes ? channel->shift / 8U : i] /
				  (footprint.probes * (sampler->shadow ? 1 : reader->scale[i]));
	}
}

void ISA_NAME(sample_texture)(const struct sampler *sampler, const struct sample_request *request)
{
	struct reader reader = { sampler };
	bool bytes;

	for (u32 i = 0; i < 3; i++)
		reader.address[i] = sampler->shape == TEXTURE_CUBE ? ADDRESS_CLAMP :
								     sampler->address[i];
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		reader.scale[i] = texel_scale(&sampler->format.channel[i]);
	bytes = has_plain_bytes(&reader);

	for (u32 index = 0; index < DIV_ROUND_UP(request->count, LANES); index++) {
		if (bytes)
			sample_vector(&reader, request, index, true);
		else
			sample_vector(&reader, request, index, false);
	}
}
