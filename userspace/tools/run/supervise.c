// SPDX-License-Identifier: MIT
/*
 * Waits for the program, and stops one that does not end. It stays in our process
 * group, so that it can read the terminal and Ctrl-C reaches it.
 */
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "recording.h"
#include "run.h"
#include "util/clock.h"

#define POLL_MICROSECONDS 2000
/* For exit handlers, for a launcher's program to come up, and for processes to die. */
#define GRACE_SECONDS 5

struct watch {
	const struct options *options;
	const struct recording *recording;
	bool under_wine;
	/* 0 once it has ended, with this status at this time. */
	pid_t child;
	int status;
	double end_time;
	/* Whether any child is left, orphans included. */
	bool has_children;
};

static volatile sig_atomic_t interruption;

static void note_interruption(int number)
{
	interruption = number;
}

/* Those that were ignored, as under nohup, stay so. */
static void handle_interruptions(sighandler_t handler)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGTERM };

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		if (signal(numbers[i], handler) == SIG_IGN)
			signal(numbers[i], SIG_IGN);
	}
}

static double seconds_now(void)
{
	return (double)clock_now() / NS_PER_SECOND;
}

static void pause_and_reap(struct watch *watch)
{
	pid_t ended;
	int status;

	usleep(POLL_MICROSECONDS);
	while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
		if (ended != watch->child)
			continue;
		watch->child = 0;
		watch->status = status;
		watch->end_time = seconds_now();
	}
	watch->has_children = !ended;
}

/* Some process that has the journal, or 0. Wine's are not our descendants. */
static pid_t find_recorder(const struct watch *watch)
{
	struct flock lock = { .l_type = F_WRLCK };

	if (fcntl(watch->recording->file, F_GETLK, &lock) || lock.l_type == F_UNLCK)
		return 0;
	return lock.l_pid;
}

static bool kill_process(pid_t process)
{
	return process > 0 && !kill(process, SIGKILL);
}

/* Returns whether there was one. */
static bool kill_children(void)
{
	char *path = format("/proc/self/task/%d/children", getpid()), *word = NULL;
	FILE *list = fopen(path, "re");
	bool found = false;
	size_t size;

	while (list && getdelim(&word, &size, ' ', list) > 0)
		found |= kill_process((pid_t)strtol(word, NULL, 10));
	if (list)
		fclose(list);
	free(word);
	free(path);
	return found;
}

/* Each round makes the next generation our children. */
static void kill_all(struct watch *watch)
{
	double deadline = seconds_now() + GRACE_SECONDS;
	bool found;

	do {
		found = kill_process(watch->child);
		found |= kill_children();
		found |= kill_process(find_recorder(watch));
		pause_and_reap(watch);
	} while (found && seconds_now() < deadline);
}

static bool has_all_frames(const struct watch *watch)
{
	return watch->options->frames &&
	       watch->recording->journal->presents >= (u64)watch->options->frames;
}

/* With --frames, a child that ends well may have been a launcher. */
static bool is_running(const struct watch *watch)
{
	const struct journal *journal = watch->recording->journal;

	if (watch->child)
		return true;
	if (!watch->options->frames || watch->status)
		return false;
	if (find_recorder(watch))
		return true;
	if (journal->presents || seconds_now() > watch->end_time + GRACE_SECONDS)
		return false;
	return watch->under_wine ? !journal->used : watch->has_children;
}

static enum ending wait_for_end(struct watch *watch)
{
	double deadline = seconds_now() + (watch->options->timeout ?: INFINITY);

	while (is_running(watch) && !has_all_frames(watch) && !interruption) {
		if (seconds_now() > deadline)
			return ENDED_BY_TIMEOUT;
		pause_and_reap(watch);
	}
	if (has_all_frames(watch))
		return ENDED_BY_FRAMES;
	return WIFSIGNALED(watch->status) ? ENDED_BY_SIGNAL : ENDED_BY_EXIT;
}

/* It did not expect to end here, so what its exit handlers do is no fault of its own. */
static void give_grace(struct watch *watch)
{
	double deadline = seconds_now() + GRACE_SECONDS;

	while (is_running(watch) && seconds_now() < deadline)
		pause_and_reap(watch);
}

static int code_of(enum ending ending, int status)
{
	if (ending == ENDED_BY_INTERRUPTION)
		return interruption;
	if (ending == ENDED_BY_SIGNAL)
		return WTERMSIG(status);
	return ending == ENDED_BY_EXIT ? WEXITSTATUS(status) : 0;
}

void supervise(struct recording *recording, const struct options *options, char *const *command,
	       bool under_wine)
{
	struct watch watch = { options, recording, under_wine };
	bool leaves_nothing = options->timeout || options->frames;

	/* Under Wine the orphans would include its server, which other runs share. */
	if (leaves_nothing && !under_wine)
		prctl(PR_SET_CHILD_SUBREAPER, 1);
	signal(SIGCHLD, SIG_DFL);
	handle_interruptions(note_interruption);
	watch.child = start(command);
	recording->ending = wait_for_end(&watch);

	if (interruption && watch.child)
		kill(watch.child, interruption);
	if (interruption || recording->ending == ENDED_BY_FRAMES)
		give_grace(&watch);
	if (interruption || leaves_nothing)
		kill_all(&watch);
	handle_interruptions(SIG_DFL);
	/* It goes before any other ending, even if it came during the grace. */
	if (interruption)
		recording->ending = ENDED_BY_INTERRUPTION;
	recording->code = code_of(recording->ending, watch.status);
}
