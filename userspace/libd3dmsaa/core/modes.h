/* SPDX-License-Identifier: MIT */
#ifndef CORE_MODES_H
#define CORE_MODES_H

#include "engine/env.h"

#define MAX_MODES 128

struct mode {
	u32 width;
	u32 height;
	u32 refresh;
};

struct mode_list {
	struct mode desktop;
	u32 count;
	/* Smallest first. */
	struct mode modes[MAX_MODES];
};

void mode_list_init(struct mode_list *list);

#endif
