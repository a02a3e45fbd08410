// SPDX-License-Identifier: MIT
/* Child processes, and what they inherit. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run.h"

void set_variable(const char *name, const char *value)
{
	if (setenv(name, value, 1))
		err(EXIT_CANNOT_RUN, "cannot set %s", name);
}

static void set_joined(const char *name, const char *first, char separator, const char *second)
{
	char *value = *first && *second ? format("%s%c%s", first, separator, second) :
					  format("%s%s", first, second);

	set_variable(name, value);
	free(value);
}

void prepend_to_variable(const char *name, const char *value, char separator)
{
	set_joined(name, value, separator, getenv(name) ?: "");
}

void append_to_variable(const char *name, const char *value, char separator)
{
	set_joined(name, getenv(name) ?: "", separator, value);
}

pid_t start(char *const *command)
{
	pid_t child;

	fflush(stdout);
	errno = posix_spawnp(&child, *command, NULL, NULL, command, environ);
	if (errno)
		err(EXIT_CANNOT_RUN, "cannot run %s", *command);
	return child;
}

int run(char *const *command)
{
	int status;

	if (waitpid(start(command), &status, 0) < 0)
		err(EXIT_CANNOT_RUN, "cannot wait for %s", *command);
	return status;
}

/* In memory, so that it needs no writable folder and leaves nothing behind. */
static FILE *scratch_file(void)
{
	FILE *file = fdopen(memfd_create("d3dmsaa-run", MFD_CLOEXEC), "w+");

	if (!file)
		err(EXIT_CANNOT_RUN, "cannot make a temporary file");
	return file;
}

/* Returns what the command wrote to @stream, rewound. */
static FILE *capture(char *const *command, int stream, bool *succeeded)
{
	posix_spawn_file_actions_t actions;
	FILE *output = scratch_file();
	int status, error;
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	error = posix_spawn_file_actions_adddup2(&actions, fileno(output), stream) ?:
			posix_spawnp(&child, *command, &actions, NULL, command, environ);
	posix_spawn_file_actions_destroy(&actions);
	*succeeded = !error && waitpid(child, &status, 0) == child && !status;
	rewind(output);
	return output;
}

char *first_line_of(char *const *command)
{
	bool printed;
	FILE *output = capture(command, STDOUT_FILENO, &printed);
	char line[LINE_MAX];

	printed = printed && fgets(line, sizeof(line), output);
	fclose(output);
	return printed ? format("%.*s", (int)strcspn(line, "\n"), line) : NULL;
}

bool succeeds_quietly(char *const *command)
{
	bool succeeded;
	FILE *errors = capture(command, STDERR_FILENO, &succeeded);
	char line[LINE_MAX];

	while (!succeeded && fgets(line, sizeof(line), errors))
		fputs(line, stderr);
	fclose(errors);
	return succeeded;
}

/* Both places are relative to this program, so that an installation can be moved. */
char *find_library_folder(const char *name)
{
	char *self = realpath("/proc/self/exe", NULL), *found = NULL;
	const char *const places[] = { "../libd3dmsaa", INSTALLED_FOLDER };
	const char *here = self ? dirname(self) : ".";

	for (size_t i = 0; i < sizeof(places) / sizeof(*places) && !found; i++) {
		char *path = format("%s/%s/%s", here, places[i], name);

		found = realpath(path, NULL);
		free(path);
	}
	free(self);
	return found;
}

int make_folder(const char *path, mode_t mode)
{
	char *part = format("%s", path);

	for (char *end = strchr(part, '/'); end; end = strchr(end + 1, '/')) {
		*end = '\0';
		mkdir(part, mode);
		*end = '/';
	}
	free(part);
	return mkdir(path, mode) && errno != EEXIST ? -1 : open(path, O_DIRECTORY | O_CLOEXEC);
}
