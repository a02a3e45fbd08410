// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "log.h"
#include "witness.h"

void witness_use(void)
{
	const char *path = secure_getenv(WITNESS_VARIABLE);
	int file;

	if (!path || !*path)
		return;
	file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
	if (file < 0 || write(file, "\n", 1) < 0)
		log_error(WITNESS_VARIABLE "=%s cannot be written: %m", path);
	if (file >= 0)
		close(file);
}
