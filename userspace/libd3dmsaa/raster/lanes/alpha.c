// SPDX-License-Identifier: MIT
/* The alpha test, and alpha-to-coverage. */
#include "shade.h"

/* The first samples, as many as are nearest to alpha's share of them. */
static vint coverage_of(vfloat alpha, u32 samples)
{
	return (splat(1) << truncate_to_int(alpha * (float)samples + 0.5F)) - 1;
}

void test_alpha(const struct setup *setup, struct fragments *fragments, const struct shaded *shaded)
{
	const struct color_source source = color_source_for(setup, fragments, shaded);
	const struct fragment_state *state = setup->state;
	u64 kept = 0;

	for_each_bit(span, fragments->spans) {
		vfloat alpha = clamp(span_colors(&source, span).channel[MSAA_ALPHA], 0, 1);
		vint masks = fragments->masks[span] &
			     compare_unsigned(state->alpha_compare, to_unorm(alpha, 8),
					      splat(state->alpha_reference));

		if (state->alpha_to_coverage)
			masks &= coverage_of(alpha, state->target_samples);
		kept |= keep_span(fragments, span, masks);
	}
	fragments->spans = kept;
}
