// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "messages.h"

static struct message **slot(struct messages *messages, UINT index)
{
	return &messages->ring[(messages->oldest + index) % MAX_MESSAGES];
}

/* Returns how many had to go. */
static UINT keep_newest(struct messages *messages, UINT64 count)
{
	UINT before = messages->count;

	for (; messages->count > count; messages->count--) {
		free(*slot(messages, 0));
		messages->oldest = (messages->oldest + 1) % MAX_MESSAGES;
	}
	return before - messages->count;
}

static bool breaks_on(const struct messages *messages, const UINT traits[TRAIT_COUNT])
{
	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++) {
		if (value_set_has(&messages->breaks[trait], traits[trait]))
			return true;
	}
	return false;
}

int messages_add(struct messages *messages, const UINT traits[TRAIT_COUNT], const char *text)
{
	size_t length = strnlen(text, MAX_MESSAGE_LENGTH);
	struct message *message;

	if (!filter_passes(filter_top(&messages->storage), traits)) {
		messages->denied++;
		return 0;
	}
	message = calloc(1, sizeof(*message) + length + 1);
	if (!message)
		return -ENOMEM;
	memcpy(message->traits, traits, sizeof(message->traits));
	memcpy(message->text, text, length);

	messages->allowed++;
	messages->discarded += keep_newest(messages, MAX_MESSAGES - 1);
	*slot(messages, messages->count++) = message;
	messages->discarded += keep_newest(messages, messages->limit);
	return breaks_on(messages, traits);
}

void messages_set_limit(struct messages *messages, UINT64 limit)
{
	messages->limit = limit;
	messages->discarded += keep_newest(messages, limit);
}

void messages_clear(struct messages *messages)
{
	keep_newest(messages, 0);
}

void messages_fini(struct messages *messages)
{
	messages_clear(messages);
	filter_stack_clear(&messages->storage);
	filter_stack_clear(&messages->retrieval);
	for (enum trait trait = 0; trait < TRAIT_COUNT; trait++)
		value_set_clear(&messages->breaks[trait]);
}

static bool is_retrievable(struct messages *messages, UINT index)
{
	return filter_passes(filter_top(&messages->retrieval), (*slot(messages, index))->traits);
}

UINT messages_count(struct messages *messages)
{
	UINT count = 0;

	for (UINT i = 0; i < messages->count; i++)
		count += is_retrievable(messages, i);
	return count;
}

const struct message *messages_find(struct messages *messages, UINT64 index)
{
	if (filter_is_empty(filter_top(&messages->retrieval)))
		return index < messages->count ? *slot(messages, index) : NULL;
	for (UINT i = 0; i < messages->count; i++) {
		if (is_retrievable(messages, i) && !index--)
			return *slot(messages, i);
	}
	return NULL;
}
