/* SPDX-License-Identifier: MIT */
/* Threads that share out the items of one job at a time. */
#ifndef UTIL_WORKERS_H
#define UTIL_WORKERS_H

#include "engine/env.h"

struct workers;

/* @thread tells apart those at work on the job, from 0 for the caller's. */
typedef void work_fn(void *context, u32 item, u32 thread);

/* @threads counts the caller's. The others start when they are first needed. */
struct workers *workers_create(u32 threads);
void workers_destroy(struct workers *workers);
u32 workers_thread_count(const struct workers *workers);

/* Does all items, in any order, with a thread for each @items_per_thread. Cannot fail. */
void workers_run(struct workers *workers, work_fn *work, void *context, u32 items,
		 u32 items_per_thread);

#endif
