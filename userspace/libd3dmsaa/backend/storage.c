// SPDX-License-Identifier: MIT
/* What the backends have in common. */
#include <fcntl.h>
#include <unistd.h>

#include "backend.h"
#include "util/log.h"

/* Makes a copy of @fd the storage's shared_fd. It is never 0, which would be a NULL HANDLE. */
int storage_keep_fd(struct storage *storage, int fd)
{
	storage->shared_fd = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	if (storage->shared_fd < 0)
		return refuse(-ENOMEM, "cannot keep a descriptor: %m");
	return 0;
}
