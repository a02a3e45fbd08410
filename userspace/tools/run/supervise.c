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

#define POLL_MICROSECONDS 5000
/* For exit handlers after the last frame, and for processes to die. */
#define GRACE_SECONDS 5

static double seconds_now(void)
{
	return (double)clock_now() / NS_PER_SECOND;
}

/* Returns whether there was one. */
static bool kill_children(void)
{
	char *path = format("/proc/self/task/%d/children", getpid()), *word = NULL;
	FILE *list = fopen(path, "re");
	bool found = false;
	size_t size;

	while (list && getdelim(&word, &size, ' ', list) > 0) {
		pid_t child = (pid_t)strtol(word, NULL, 10);

		found |= child > 0 && !kill(child, SIGKILL);
	}
	if (list)
		fclose(list);
	free(word);
	free(path);
	return found;
}

/* Wine detaches what a program starts. Those that use the library are found by their lock. */
static bool kill_recorder(int journal_file)
{
	struct flock lock = { .l_type = F_WRLCK };

	return !fcntl(journal_file, F_GETLK, &lock) && lock.l_type != F_UNLCK && lock.l_pid > 0 &&
	       !kill(lock.l_pid, SIGKILL);
}

/* Each round makes the next generation our children. */
static void kill_all(pid_t child, int journal_file)
{
	double deadline = seconds_now() + GRACE_SECONDS;
	bool found = !kill(child, SIGKILL);

	while (found && seconds_now() < deadline) {
		usleep(POLL_MICROSECONDS);
		while (waitpid(-1, NULL, WNOHANG) > 0)
			;
		found = kill_children();
		found |= kill_recorder(journal_file);
	}
}

static bool has_ended(pid_t child, int flags, int *status)
{
	pid_t ended;

	do
		ended = waitpid(-1, status, flags);
	while (ended > 0 && ended != child);
	if (ended < 0)
		err(EXIT_CANNOT_RUN, "cannot wait for the program");
	return ended;
}

static bool has_all_frames(const struct recording *recording, const struct options *options)
{
	return options->frames && recording->journal->presents >= (u64)options->frames;
}

/* Returns false if it is still running at its deadline. */
static bool wait_for(pid_t child, const struct recording *recording, const struct options *options,
		     int *status)
{
	double deadline = options->timeout ? seconds_now() + options->timeout : INFINITY;
	bool is_ending = false;

	while (!has_ended(child, options->timeout || options->frames ? WNOHANG : 0, status)) {
		if (!is_ending && has_all_frames(recording, options)) {
			is_ending = true;
			deadline = seconds_now() + GRACE_SECONDS;
		}
		if (seconds_now() > deadline)
			return false;
		usleep(POLL_MICROSECONDS);
	}
	return true;
}

void supervise(struct recording *recording, const struct options *options, char *const *command,
	       bool under_wine)
{
	int status = 0;
	bool ended;
	pid_t child;

	/* Under Wine the orphans would include its server, which other runs share. */
	if ((options->timeout || options->frames) && !under_wine)
		prctl(PR_SET_CHILD_SUBREAPER, 1);
	signal(SIGCHLD, SIG_DFL);
	child = start(command);
	ended = wait_for(child, recording, options, &status);
	if (!ended)
		kill_all(child, recording->file);

	/* It did not expect to end there, so what its exit handlers do is no fault of its own. */
	if (has_all_frames(recording, options)) {
		recording->ending = ENDED_BY_FRAMES;
	} else if (!ended) {
		recording->ending = ENDED_BY_TIMEOUT;
	} else {
		recording->ending = WIFSIGNALED(status) ? ENDED_BY_SIGNAL : ENDED_BY_EXIT;
		recording->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
	}
}
