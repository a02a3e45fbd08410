// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "desktop.h"

struct monitor desktop_monitor(u32 adapter_id)
{
	struct monitor monitor = { .handle = (void *)(uintptr_t)adapter_id };

	snprintf(monitor.name, sizeof(monitor.name), "\\\\.\\DISPLAY%u", adapter_id);
	return monitor;
}

/* A native window is the program's to place, and full screen means a KMS screen. */
void desktop_cover(struct window_cover *cover, void *window)
{
}

void desktop_end_program(void)
{
	exit(EXIT_SUCCESS);
}
