// SPDX-License-Identifier: MIT
/* The other end of the library's util/witness.h. */
#include <unistd.h>

#include "run.h"
#include "util/witness.h"

static FILE *file;

void witness_begin(void)
{
	char *path;

	file = scratch_file();
	path = format("/proc/%d/fd/%d", getpid(), fileno(file));
	set_variable(WITNESS_VARIABLE, path);
	free(path);
}

bool witness_end(void)
{
	bool seen = fgetc(file) != EOF;

	fclose(file);
	return seen;
}
