/* SPDX-License-Identifier: MIT */
/* The info queue's filters. */
#ifndef D3D11_DEBUG_FILTER_H
#define D3D11_DEBUG_FILTER_H

#include "d3d11/common.h"

/* What a message is filtered by. */
enum trait {
	TRAIT_CATEGORY,
	TRAIT_SEVERITY,
	TRAIT_ID,
	TRAIT_COUNT,
};

/* Distinct values, in the order in which they came. */
struct value_set {
	UINT count;
	UINT *values;
};

struct filter {
	struct value_set allowed[TRAIT_COUNT];
	struct value_set denied[TRAIT_COUNT];
};

#define MAX_PUSHED_FILTERS 64

/* A zeroed one has an empty filter at its bottom, which is never popped. */
struct filter_stack {
	UINT pushed;
	struct filter filters[MAX_PUSHED_FILTERS + 1];
};

static inline struct filter *filter_top(struct filter_stack *stack)
{
	return &stack->filters[stack->pushed];
}

bool value_set_has(const struct value_set *set, UINT value);
HRESULT value_set_put(struct value_set *set, UINT value, bool member);
void value_set_clear(struct value_set *set);

bool filter_is_empty(const struct filter *filter);
bool filter_passes(const struct filter *filter, const UINT traits[TRAIT_COUNT]);
HRESULT filter_add(struct filter *filter, const D3D11_INFO_QUEUE_FILTER *entries);
/* The lists follow @result in its buffer. Without one, this only gives the @size. */
HRESULT filter_get(const struct filter *filter, D3D11_INFO_QUEUE_FILTER *result, SIZE_T *size);
void filter_clear(struct filter *filter);

HRESULT filter_push(struct filter_stack *stack, const D3D11_INFO_QUEUE_FILTER *entries);
HRESULT filter_push_copy(struct filter_stack *stack);
void filter_pop(struct filter_stack *stack);
void filter_stack_clear(struct filter_stack *stack);

/* For getters that fill a buffer: sets *@size to what is @needed, and checks a @buffer's room. */
HRESULT check_room(const void *buffer, SIZE_T *size, size_t needed);

#endif
