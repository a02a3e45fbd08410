// SPDX-License-Identifier: MIT
#include "win32.h"

#include "present/waitable.h"

void *waitable_create(void)
{
	return CreateSemaphoreW(NULL, 1, INT32_MAX, NULL) ?:
		       win32_failure(NULL, "the waitable object cannot be made");
}

void *waitable_duplicate(void *waitable)
{
	HANDLE process = GetCurrentProcess(), copy;

	if (!DuplicateHandle(process, waitable, process, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS))
		return win32_failure(NULL, "there is no handle for the waitable object");
	return copy;
}

void waitable_add(void *waitable, u32 count)
{
	ReleaseSemaphore(waitable, (LONG)count, NULL);
}

void waitable_close(void *waitable)
{
	CloseHandle(waitable);
}
