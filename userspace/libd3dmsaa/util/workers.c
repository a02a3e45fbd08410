// SPDX-License-Identifier: MIT
/*
 * The caller works too and never waits for a helper to start, so a job finishes
 * even if no thread could be made.
 */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "fork.h"
#include "workers.h"

struct job {
	work_fn *work;
	void *context;
	u32 items;
	atomic_uint next_item;
};

struct workers {
	/* Guards job, vacancies, busy and stopping. */
	pthread_mutex_t lock;
	pthread_cond_t job_posted;
	pthread_cond_t helpers_done;
	struct job *job;
	/* How many more helpers may join the job, and how many are in it. */
	u32 vacancies;
	u32 busy;
	bool stopping;

	/* Only the owner uses these. */
	u32 max_helpers;
	u32 started;
	u32 generation;
	pthread_t helpers[];
};

static void start_afresh(struct workers *workers, u32 max_helpers)
{
	*workers = (struct workers){
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.job_posted = PTHREAD_COND_INITIALIZER,
		.helpers_done = PTHREAD_COND_INITIALIZER,
		.max_helpers = max_helpers,
		.generation = fork_generation,
	};
}

/* A child has none of the helpers, and one of them may have held the lock. */
static void forget_parents_helpers(struct workers *workers)
{
	if (workers->generation != fork_generation)
		start_afresh(workers, workers->max_helpers);
}

static void do_items(struct job *job, u32 thread)
{
	u32 item;

	while ((item = atomic_fetch_add_explicit(&job->next_item, 1, memory_order_relaxed)) <
	       job->items)
		job->work(job->context, item, thread);
}

static void join_job_locked(struct workers *workers)
{
	struct job *job = workers->job;
	u32 thread = workers->vacancies--;

	workers->busy++;
	pthread_mutex_unlock(&workers->lock);
	do_items(job, thread);
	pthread_mutex_lock(&workers->lock);
	if (!--workers->busy)
		pthread_cond_signal(&workers->helpers_done);
}

static void *helper_main(void *argument)
{
	struct workers *workers = argument;

	pthread_mutex_lock(&workers->lock);
	while (!workers->stopping) {
		if (workers->vacancies)
			join_job_locked(workers);
		else
			pthread_cond_wait(&workers->job_posted, &workers->lock);
	}
	pthread_mutex_unlock(&workers->lock);
	return NULL;
}

/* Helpers inherit a blocked signal mask from here, and the default FPU mode from API_CALL(). */
static void start_helpers(struct workers *workers, u32 count)
{
	sigset_t all, saved;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &saved);
	while (workers->started < count &&
	       !pthread_create(&workers->helpers[workers->started], NULL, helper_main, workers))
		pthread_setname_np(workers->helpers[workers->started++], "d3dmsaa");
	pthread_sigmask(SIG_SETMASK, &saved, NULL);
}

static void post_job(struct workers *workers, struct job *job, u32 helpers)
{
	forget_parents_helpers(workers);
	if (workers->started < helpers)
		start_helpers(workers, helpers);

	pthread_mutex_lock(&workers->lock);
	workers->job = job;
	workers->vacancies = helpers;
	pthread_mutex_unlock(&workers->lock);
	pthread_cond_broadcast(&workers->job_posted);
}

static void close_job(struct workers *workers)
{
	pthread_mutex_lock(&workers->lock);
	workers->job = NULL;
	workers->vacancies = 0;
	while (workers->busy)
		pthread_cond_wait(&workers->helpers_done, &workers->lock);
	pthread_mutex_unlock(&workers->lock);
}

void workers_run(struct workers *workers, work_fn *work, void *context, u32 items,
		 u32 items_per_thread)
{
	struct job job = { .work = work, .context = context, .items = items };
	u32 helpers = items ? min((items - 1) / items_per_thread, workers->max_helpers) : 0;

	if (helpers)
		post_job(workers, &job, helpers);
	do_items(&job, 0);
	if (helpers)
		close_job(workers);
}

struct workers *workers_create(u32 threads)
{
	struct workers *workers = calloc(1, sizeof(*workers) + (threads - 1) * sizeof(pthread_t));

	if (workers)
		start_afresh(workers, threads - 1);
	return workers;
}

u32 workers_thread_count(const struct workers *workers)
{
	return workers->max_helpers + 1;
}

void workers_destroy(struct workers *workers)
{
	if (!workers)
		return;

	forget_parents_helpers(workers);
	pthread_mutex_lock(&workers->lock);
	workers->stopping = true;
	pthread_mutex_unlock(&workers->lock);
	pthread_cond_broadcast(&workers->job_posted);
	for (u32 i = 0; i < workers->started; i++)
		pthread_join(workers->helpers[i], NULL);

	pthread_cond_destroy(&workers->helpers_done);
	pthread_cond_destroy(&workers->job_posted);
	pthread_mutex_destroy(&workers->lock);
	free(workers);
}
