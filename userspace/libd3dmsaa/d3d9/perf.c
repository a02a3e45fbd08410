// SPDX-License-Identifier: MIT
/*
 * Events and markers for a profiler. As with Direct3D 11's, the tool that they are for is
 * the log, at its last level.
 */
#include <d3d9.h>
#include <stdatomic.h>

#include "com/label.h"
#include "util/call.h"

/* They belong to no device, so the process has one nesting of events. */
static atomic_int event_depth;

static void log_label(const WCHAR *name, int depth)
{
	char text[LABEL_SIZE];

	if (label_is_heard())
		log_debug("\"%s\", at depth %d", label_escape(text, name), depth);
}

int WINAPI D3DPERF_BeginEvent(D3DCOLOR color, const WCHAR *name)
{
	API_CALL(NULL);
	int depth = event_depth;

	while (!atomic_compare_exchange_weak(&event_depth, &depth, depth + (depth < INT32_MAX)))
		;
	log_label(name, depth);
	return label_is_heard() ? depth : NOT_LISTENING;
}

int WINAPI D3DPERF_EndEvent(void)
{
	API_CALL(NULL);
	int depth = event_depth;

	do {
		if (!depth)
			return refuse(NOT_LISTENING, "no event has begun");
	} while (!atomic_compare_exchange_weak(&event_depth, &depth, depth - 1));
	log_debug("at depth %d", depth - 1);
	return label_is_heard() ? depth - 1 : NOT_LISTENING;
}

void WINAPI D3DPERF_SetMarker(D3DCOLOR color, const WCHAR *name)
{
	API_CALL(NULL);

	log_label(name, event_depth);
}

void WINAPI D3DPERF_SetRegion(D3DCOLOR color, const WCHAR *name)
{
	API_CALL(NULL);

	log_label(name, event_depth);
}

/* The log never asks for a frame again. */
WINBOOL WINAPI D3DPERF_QueryRepeatFrame(void)
{
	return FALSE;
}

/* The one option forbids PIX to profile the program, and there is no PIX. */
void WINAPI D3DPERF_SetOptions(DWORD options)
{
}

/* Some programs refuse to run under PIX, so that the log must not pass for it. */
DWORD WINAPI D3DPERF_GetStatus(void)
{
	return 0;
}
