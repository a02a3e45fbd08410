/* SPDX-License-Identifier: MIT */
#ifndef TOOLS_RUN_OPTIONS_H
#define TOOLS_RUN_OPTIONS_H

#include "engine/profile.h"

#define MAX_RUNS 64

struct options {
	/* None if the command line names none. */
	struct msaa_profile profiles[MAX_RUNS];
	int profile_count;
	bool on_module;
	bool strict;
	/* These four are 0 or NULL unless they are given. */
	long long frames;
	double timeout;
	const char *report;
	const char *compare;
	char **command;
};

void parse_options(int argc, char **argv, struct options *options);
/* @list is as for --profile. */
void add_profiles(struct options *options, const char *list);

#endif
