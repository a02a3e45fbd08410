/* SPDX-License-Identifier: MIT */
#ifndef PRESENT_MODES_H
#define PRESENT_MODES_H

#include "card.h"

/*
 * Lists the modes of the KMS device at @path, or if that is "" or has no output, a
 * fixed set that fits Wine's desktop. A @path that the user has @named must at least be a KMS
 * device.
 */
int mode_list_init(struct mode_list *list, const char *path, bool named);

/* The nearest in size, and of those the nearest in rate. */
struct mode mode_list_closest(const struct mode_list *list, const struct mode *wanted);

#endif
