// SPDX-License-Identifier: MIT
/* Child processes, and what they inherit. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run.h"

char *format(const char *template, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, template);
	if (vasprintf(&text, template, arguments) < 0)
		errx(EXIT_CANNOT_RUN, "out of memory");
	va_end(arguments);
	return text;
}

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

int run(char *const *command)
{
	pid_t child;
	int status;

	fflush(stdout);
	errno = posix_spawnp(&child, *command, NULL, NULL, command, environ);
	if (errno || waitpid(child, &status, 0) < 0)
		err(EXIT_CANNOT_RUN, "cannot run %s", *command);
	return status;
}

FILE *scratch_file(void)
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
