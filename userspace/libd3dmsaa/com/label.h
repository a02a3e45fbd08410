/* SPDX-License-Identifier: MIT */
/* The names that programs give to events and markers, which go to the log's last level. */
#ifndef COM_LABEL_H
#define COM_LABEL_H

#include <stdio.h>

#include "util/log.h"

#define LABEL_SIZE 256

/* What beginning and ending an event give while no tool listens. */
#define NOT_LISTENING (-1)

static inline bool label_is_heard(void)
{
	return log_wants(D3DMSAA_LOG_DEBUG);
}

/* Escapes all but printable ASCII, so that neither the locale nor a newline matters. */
static inline const char *label_escape(char text[LABEL_SIZE], const WCHAR *label)
{
	size_t used = 0;

	*text = '\0';
	for (; label && *label && used < LABEL_SIZE; label++)
		used += snprintf(text + used, LABEL_SIZE - used,
				 *label >= ' ' && *label <= '~' ? "%c" : "\\u%04x", (int)*label);
	return text;
}

#endif
