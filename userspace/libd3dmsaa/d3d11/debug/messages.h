/* SPDX-License-Identifier: MIT */
/* What an info queue holds. Nothing here logs through a tap, so a tap may call it. */
#ifndef D3D11_DEBUG_MESSAGES_H
#define D3D11_DEBUG_MESSAGES_H

#include "filter.h"

/* These two bound the memory, whatever limit the application sets. */
#define MAX_MESSAGES 8192
#define MAX_MESSAGE_LENGTH 4095

struct message {
	UINT traits[TRAIT_COUNT];
	char text[];
};

struct messages {
	struct filter_stack storage;
	struct filter_stack retrieval;
	/* The values of each trait that the application wants to break on. */
	struct value_set breaks[TRAIT_COUNT];
	UINT64 limit;
	/* How many the storage filter has let in and kept out, and the limit has pushed out. */
	UINT64 allowed, denied, discarded;
	UINT oldest, count;
	struct message *ring[MAX_MESSAGES];
};

/* Returns 1 if the message is one to break on, 0 if not, or -ENOMEM. */
int messages_add(struct messages *messages, const UINT traits[TRAIT_COUNT], const char *text);
void messages_set_limit(struct messages *messages, UINT64 limit);
void messages_clear(struct messages *messages);
void messages_fini(struct messages *messages);

/* These two see only what passes the retrieval filter. */
UINT messages_count(struct messages *messages);
const struct message *messages_find(struct messages *messages, UINT64 index);

#endif
