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

struct msaa_image operand_image(struct operand operand, u32 layer)
{
	struct msaa_image image = msaa_image_of(&operand.surface->layout, operand.surface->map,
						layer);

	if (operand.pool)
		msaa_image_set_pool(&image, operand.pool->map, operand.pool->size);
	return image;
}
