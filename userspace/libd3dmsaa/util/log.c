// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>

#include "journal.h"
#include "log.h"

const char *const log_level_names[] = { "none", "error", "warn", "info", "debug", NULL };

_Thread_local const char *log_call;
_Thread_local struct log_tap *log_tap;

static struct {
	/* Guards the rest, and is held while the handler runs. */
	pthread_mutex_t lock;
	d3dmsaa_log_handler handler;
	void *context;
	enum d3dmsaa_log_level stderr_level;
	/* The handler's level, or else stderr_level. Also read without the lock. */
	_Atomic enum d3dmsaa_log_level level;
} sink = {
	.lock = PTHREAD_MUTEX_INITIALIZER,
	.stderr_level = D3DMSAA_LOG_ERROR,
	.level = D3DMSAA_LOG_ERROR,
};

void log_set_level(enum d3dmsaa_log_level level)
{
	pthread_mutex_lock(&sink.lock);
	sink.stderr_level = level;
	if (!sink.handler)
		sink.level = level;
	pthread_mutex_unlock(&sink.lock);
}

void d3dmsaa_set_log_handler(enum d3dmsaa_log_level level, d3dmsaa_log_handler handler,
			     void *context)
{
	pthread_mutex_lock(&sink.lock);
	sink.handler = handler;
	sink.context = context;
	sink.level = handler ? level : sink.stderr_level;
	pthread_mutex_unlock(&sink.lock);
}

bool log_wants(enum d3dmsaa_log_level level)
{
	return level <= sink.level;
}

/* A COM method's function is named prefix_Method, and the application knows only the method. */
const char *log_call_name(void)
{
	const char *function = log_call ?: "", *last = strrchr(function, '_');

	return last && isupper((unsigned char)last[1]) ? last + 1 : function;
}

static void deliver(enum d3dmsaa_log_level level, const char *line)
{
	pthread_mutex_lock(&sink.lock);
	if (log_wants(level)) {
		if (sink.handler)
			sink.handler(level, line, sink.context);
		else
			fprintf(stderr, "d3dmsaa: %s: %s\n", log_level_names[level], line);
	}
	pthread_mutex_unlock(&sink.lock);
}

static enum journal_kind journal_kind_of(enum line_kind kind)
{
	if (kind == LINE_CAUTION)
		return JOURNAL_CAUTION;
	if (kind == LINE_MISSING)
		return JOURNAL_MISSING;
	return journal_is_question(log_call_name()) ? JOURNAL_DENIAL : JOURNAL_REFUSAL;
}

void log_line(enum d3dmsaa_log_level level, enum line_kind kind, const char *format, ...)
{
	struct log_tap *tap = level <= D3DMSAA_LOG_WARN ? log_tap : NULL;
	bool recorded = the_journal && level <= D3DMSAA_LOG_WARN && kind != LINE_UNRECORDED;
	int saved_errno = errno, used = 0;
	va_list arguments;
	char line[512];

	if (!tap && !recorded && !log_wants(level))
		return;
	if (log_call)
		used = snprintf(line, sizeof(line), "%.64s: ", log_call_name());
	va_start(arguments, format);
	vsnprintf(line + used, sizeof(line) - used, format, arguments);
	va_end(arguments);
	if (recorded)
		journal_note(journal_kind_of(kind), NULL, line + used);
	deliver(tap && tap->hear(tap, kind != LINE_CAUTION, line) ? D3DMSAA_LOG_ERROR : level,
		line);
	errno = saved_errno;
}
