// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "util/log.h"
#include "waitable.h"

static int descriptor_of(void *waitable)
{
	return (int)(intptr_t)waitable;
}

/* Descriptor 0 would pass for NULL. */
static void *handle_for(int descriptor)
{
	intptr_t copy = descriptor < 0 ? descriptor : fcntl(descriptor, F_DUPFD_CLOEXEC, 1);

	return copy < 0 ? refuse(NULL, "there is no descriptor for the waitable object: %m") :
			  (void *)copy;
}

void *waitable_create(void)
{
	int descriptor = eventfd(1, EFD_SEMAPHORE | EFD_CLOEXEC);
	void *waitable = handle_for(descriptor);

	if (descriptor >= 0)
		close(descriptor);
	return waitable;
}

void *waitable_duplicate(void *waitable)
{
	return handle_for(descriptor_of(waitable));
}

void waitable_add(void *waitable, u32 count)
{
	eventfd_write(descriptor_of(waitable), count);
}

void waitable_close(void *waitable)
{
	close(descriptor_of(waitable));
}
