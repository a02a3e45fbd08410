// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "filter.h"

/* Several times the number of message IDs that exist. */
#define MAX_VALUES 8192

static UINT index_of(const struct value_set *set, UINT value)
{
	UINT i = 0;

	while (i < set->count && set->values[i] != value)
		i++;
	return i;
}

bool value_set_has(const struct value_set *set, UINT value)
{
	return index_of(set, value) < set->count;
}

HRESULT value_set_put(struct value_set *set, UINT value, bool member)
{
	UINT index = index_of(set, value), *values;

	if (member == (index < set->count))
		return S_OK;
	if (!member) {
		set->count--;
		memmove(set->values + index, set->values + index + 1,
			(set->count - index) * sizeof(value));
		return S_OK;
	}
	values = set->count < MAX_VALUES ?
			 reallocarray(set->values, set->count + 1, sizeof(value)) :
			 NULL;
	if (!values)
		return refuse(E_OUTOFMEMORY, "there is no room for more than %u values",
			      set->count);
	set->values = values;
	values[set->count++] = value;
	return S_OK;
}

void value_set_clear(struct value_set *set)
{
	free(set->values);
	*set = (struct value_set){};
}

bool filter_is_empty(const struct filter *filter)
{
	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++) {
		if (filter->allowed[trait].count || filter->denied[trait].count)
			return false;
	}
	return true;
}

bool filter_passes(const struct filter *filter, const UINT traits[TRAIT_COUNT])
{
	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++) {
		const struct value_set *allowed = &filter->allowed[trait];

		if (value_set_has(&filter->denied[trait], traits[trait]) ||
		    (allowed->count && !value_set_has(allowed, traits[trait])))
			return false;
	}
	return true;
}

static HRESULT add_values(struct value_set *set, UINT count, const UINT *values)
{
	HRESULT hr = count && !values ? null_argument() : S_OK;

	for (UINT i = 0; i < count && !hr; i++)
		hr = value_set_put(set, values[i], true);
	return hr;
}

static HRESULT add_lists(struct value_set sets[TRAIT_COUNT],
			 const D3D11_INFO_QUEUE_FILTER_DESC *lists)
{
	return IN_TURN(
		add_values(&sets[TRAIT_CATEGORY], lists->NumCategories, lists->pCategoryList),
		add_values(&sets[TRAIT_SEVERITY], lists->NumSeverities, lists->pSeverityList),
		add_values(&sets[TRAIT_ID], lists->NumIDs, lists->pIDList));
}

HRESULT filter_add(struct filter *filter, const D3D11_INFO_QUEUE_FILTER *entries)
{
	const struct filter before = *filter;
	HRESULT hr;

	if (!entries)
		return null_argument();
	hr = IN_TURN(add_lists(filter->allowed, &entries->AllowList),
		     add_lists(filter->denied, &entries->DenyList));
	for (enum trait trait = 0; hr && trait < TRAIT_COUNT; trait++) {
		filter->allowed[trait].count = before.allowed[trait].count;
		filter->denied[trait].count = before.denied[trait].count;
	}
	return hr;
}

/* The lists are the sets' own. */
static D3D11_INFO_QUEUE_FILTER_DESC describe(const struct value_set sets[TRAIT_COUNT])
{
	return (D3D11_INFO_QUEUE_FILTER_DESC){
		sets[TRAIT_CATEGORY].count, sets[TRAIT_CATEGORY].values,
		sets[TRAIT_SEVERITY].count, sets[TRAIT_SEVERITY].values,
		sets[TRAIT_ID].count,	    sets[TRAIT_ID].values,
	};
}

/* Copies the lists to *@room, and advances that. */
static D3D11_INFO_QUEUE_FILTER_DESC copy_out(const struct value_set sets[TRAIT_COUNT], UINT **room)
{
	struct value_set copies[TRAIT_COUNT] = {};

	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++) {
		if (!sets[trait].count)
			continue;
		copies[trait] = (struct value_set){ sets[trait].count, *room };
		*room = mempcpy(*room, sets[trait].values, sets[trait].count * sizeof(UINT));
	}
	return describe(copies);
}

HRESULT check_room(const void *buffer, SIZE_T *size, size_t needed)
{
	bool fits;

	if (!size)
		return null_argument();
	fits = !buffer || *size >= needed;
	*size = needed;
	if (!fits)
		return invalid_argument("the result takes %zu bytes", needed);
	return buffer ? S_OK : S_FALSE;
}

HRESULT filter_get(const struct filter *filter, D3D11_INFO_QUEUE_FILTER *result, SIZE_T *size)
{
	size_t values = 0;
	UINT *room;
	HRESULT hr;

	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++)
		values += filter->allowed[trait].count + filter->denied[trait].count;
	hr = check_room(result, size, sizeof(*result) + values * sizeof(UINT));
	if (hr)
		return hr;
	room = (UINT *)(result + 1);
	result->AllowList = copy_out(filter->allowed, &room);
	result->DenyList = copy_out(filter->denied, &room);
	return S_OK;
}

void filter_clear(struct filter *filter)
{
	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++) {
		value_set_clear(&filter->allowed[trait]);
		value_set_clear(&filter->denied[trait]);
	}
}

HRESULT filter_push(struct filter_stack *stack, const D3D11_INFO_QUEUE_FILTER *entries)
{
	HRESULT hr;

	if (stack->pushed == MAX_PUSHED_FILTERS)
		return refuse(E_OUTOFMEMORY, "%u filters are pushed already", stack->pushed);
	stack->pushed++;
	hr = filter_add(filter_top(stack), entries);
	if (hr)
		filter_pop(stack);
	return hr;
}

HRESULT filter_push_copy(struct filter_stack *stack)
{
	const struct filter *top = filter_top(stack);

	return filter_push(stack, &(D3D11_INFO_QUEUE_FILTER){ describe(top->allowed),
							      describe(top->denied) });
}

void filter_pop(struct filter_stack *stack)
{
	if (!stack->pushed)
		return;
	filter_clear(filter_top(stack));
	stack->pushed--;
}

void filter_stack_clear(struct filter_stack *stack)
{
	while (stack->pushed)
		filter_pop(stack);
	filter_clear(filter_top(stack));
}
