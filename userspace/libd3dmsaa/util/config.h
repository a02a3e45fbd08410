/* SPDX-License-Identifier: MIT */
#ifndef UTIL_CONFIG_H
#define UTIL_CONFIG_H

#include "engine/profile.h"
#include "engine/reduce.h"
#include "engine/text.h"

#define CONFIG_MAX_THREADS 64
#define CONFIG_PATH_SIZE 128

enum backend_choice {
	BACKEND_KERNEL,
	BACKEND_SOFTWARE,
	BACKEND_ANY,
};

/* The D3DMSAA_* environment variables. */
struct config {
	enum backend_choice backend;
	struct msaa_profile profile;
	const struct msaa_isa *isa;
	u32 threads;
	/* "" if unset. */
	char display[CONFIG_PATH_SIZE];
};

int config_load(struct config *config);
/* A variable's value without the blanks and quotes around it; empty if it is unset. */
struct msaa_text config_text(const char *variable);

#endif
