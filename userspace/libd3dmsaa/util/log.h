/* SPDX-License-Identifier: MIT */
#ifndef UTIL_LOG_H
#define UTIL_LOG_H

#include <d3dmsaa.h>

#include "engine/env.h"

/* The function that the application called, which messages are attributed to. */
extern _Thread_local const char *log_call;

/* Hears the errors and warnings of a call, whatever the log's level. */
struct log_tap {
	/* @failed tells a refusal or an error from a caution. Returns whether to log an error. */
	bool (*hear)(struct log_tap *tap, bool failed, const char *line);
};

/* That of the call under way, or NULL. */
extern _Thread_local struct log_tap *log_tap;

/* log_call as the application knows it; "" outside a call. */
const char *log_call_name(void);
void log_set_level(enum d3dmsaa_log_level level);
bool log_wants(enum d3dmsaa_log_level level);

enum line_kind {
	LINE_FAILURE,
	/* About a call that goes ahead all the same. */
	LINE_CAUTION,
	/* A refusal of what Windows has, and this library lacks. */
	LINE_MISSING,
	/* A refusal that the caller has put in the journal in its own way. */
	LINE_UNRECORDED,
};

void log_line(enum d3dmsaa_log_level level, enum line_kind kind, const char *format, ...)
	__attribute__((__format__(__printf__, 3, 4)));

#define log_message(level, ...) log_line(level, LINE_FAILURE, __VA_ARGS__)
#define log_caution(...) log_line(D3DMSAA_LOG_WARN, LINE_CAUTION, __VA_ARGS__)
#define log_missing(...) log_line(D3DMSAA_LOG_WARN, LINE_MISSING, __VA_ARGS__)
#define log_unrecorded(...) log_line(D3DMSAA_LOG_WARN, LINE_UNRECORDED, __VA_ARGS__)
#define log_error(...) log_message(D3DMSAA_LOG_ERROR, __VA_ARGS__)
#define log_warn(...) log_message(D3DMSAA_LOG_WARN, __VA_ARGS__)
#define log_info(...) log_message(D3DMSAA_LOG_INFO, __VA_ARGS__)
#define log_debug(...) log_message(D3DMSAA_LOG_DEBUG, __VA_ARGS__)

static inline struct log_tap *log_swap_tap(struct log_tap *tap)
{
	struct log_tap *outer = log_tap;

	log_tap = tap;
	return outer;
}

static inline void log_restore_tap(struct log_tap *const *outer)
{
	log_tap = *outer;
}

/* Until the end of the scope, @tap hears this thread's messages; or nobody, if it is NULL. */
#define LOG_TAP(tap)              \
	struct log_tap *outer_tap \
		__attribute__((__cleanup__(log_restore_tap), __unused__)) = log_swap_tap(tap)

/* Logs why a call fails, and gives its @result. Whoever finds the cause logs it, once. */
#define refuse(result, ...) (log_warn(__VA_ARGS__), (result))
#define refuse_missing(result, ...) (log_missing(__VA_ARGS__), (result))

/* Takes two to four steps in order until one fails, and gives that one's result, or 0. */
#define IN_TURN(...) IN_TURN_OF(__VA_ARGS__, 0, 0, 0)
#define IN_TURN_OF(a, b, c, d, ...) ((a) ?: (b) ?: (c) ?: (d))

#define out_of_memory() refuse(-ENOMEM, "out of memory")

/* Indexed by level; ends with NULL. */
extern const char *const log_level_names[];

#endif
