// SPDX-License-Identifier: MIT
/* A whole process, from its start to its end. */
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

struct process {
	struct runner base;
	const char *group;
};

static void run(struct runner *runner)
{
	char *command[] = { "/proc/self/exe", (char *)((struct process *)runner)->group, NULL };
	pid_t child;
	int status;

	if (posix_spawn(&child, *command, NULL, NULL, command, environ) ||
	    waitpid(child, &status, 0) != child || status)
		errx(EXIT_FAILURE, "the process for %s failed", command[1]);
}

static void destroy(struct runner *runner)
{
	free(runner);
}

struct runner *process_runner(const char *group)
{
	struct process *self = allocate(sizeof(*self));

	*self = (struct process){ { run, NULL, destroy }, group };
	return &self->base;
}
