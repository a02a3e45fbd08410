/* SPDX-License-Identifier: MIT */
/* What surrounds each call from the application. */
#ifndef UTIL_CALL_H
#define UTIL_CALL_H

#include <pthread.h>

#include "fpu.h"
#include "log.h"

struct call {
	pthread_mutex_t *lock;
	const char *outer;
	struct fpu_mode fpu;
};

static inline struct call call_enter(const char *function, pthread_mutex_t *lock)
{
	struct call call = { .lock = lock, .outer = log_call };

	if (lock)
		pthread_mutex_lock(lock);
	if (!log_call)
		log_call = function;
	fpu_use_default(&call.fpu);
	return call;
}

static inline void call_leave(const struct call *call)
{
	fpu_restore(&call->fpu);
	log_call = call->outer;
	if (call->lock)
		pthread_mutex_unlock(call->lock);
}

/*
 * Until the end of the scope: holds @lock unless it is NULL, attributes log
 * messages to this function, and keeps floating point in its default mode.
 */
#define API_CALL(lock)   \
	struct call call \
		__attribute__((__cleanup__(call_leave), __unused__)) = call_enter(__func__, lock)

#endif
