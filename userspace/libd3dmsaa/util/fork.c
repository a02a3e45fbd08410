// SPDX-License-Identifier: MIT
#include <pthread.h>

#include "fork.h"

u32 fork_generation;

static void count_fork(void)
{
	fork_generation++;
}

__attribute__((__constructor__)) static void watch_forks(void)
{
	pthread_atfork(NULL, NULL, count_fork);
}
