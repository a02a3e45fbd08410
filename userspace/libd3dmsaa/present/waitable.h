/* SPDX-License-Identifier: MIT */
/* A semaphore that programs wait on by a HANDLE: an eventfd, or under Wine Win32's own. */
#ifndef PRESENT_WAITABLE_H
#define PRESENT_WAITABLE_H

#include "engine/env.h"

/* Its count is 1. These two log why, and return NULL, if they fail. */
void *waitable_create(void);
/* Gives a further handle, which the program closes. */
void *waitable_duplicate(void *waitable);

void waitable_add(void *waitable, u32 count);
void waitable_close(void *waitable);

#endif
