/* SPDX-License-Identifier: MIT */
#ifndef UTIL_SHORTAGE_H
#define UTIL_SHORTAGE_H

#include <errno.h>
#include <stdbool.h>

/* A device that cannot be opened for want of memory or descriptors must not pass for absent. */
static inline bool is_shortage(int error)
{
	return error == ENOMEM || error == EMFILE || error == ENFILE;
}

/* For the errno of a device that has failed to open or to answer. */
static inline int open_failure(int error)
{
	return is_shortage(error) ? -ENOMEM : -ENODEV;
}

#endif
