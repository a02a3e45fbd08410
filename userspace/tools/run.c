// SPDX-License-Identifier: MIT
/* d3dmsaa-run: runs a program once for each capability profile. */
#include <err.h>
#include <getopt.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/profile.h"

#define EXIT_USAGE 2
#define EXIT_CANNOT_RUN 127
#define MAX_RUNS 64
#define OPTIONS "--profile, --module, --help, --version"

static const char usage[] =
	"Usage: d3dmsaa-run [--profile NAME|all]... [--module] -- PROGRAM [ARGUMENT...]\n"
	"Runs PROGRAM under each profile, and tells where it exited with 0.\n\n"
	"  --profile NAME  a profile, such as fl10_1 or full:1+4; the default is all\n"
	"  --module        reload drm_msaa with each profile instead of running in-process\n";

struct plan {
	const char *profiles[MAX_RUNS];
	int statuses[MAX_RUNS];
	int count;
	bool on_module;
};

static void reject_profile(const char *name)
{
	fprintf(stderr, "d3dmsaa-run: the profile '%s' is unknown; valid: all, ", name);
	for (const struct msaa_profile *profile = msaa_profiles; *profile->name; profile++)
		fprintf(stderr, "%s, ", profile->name);
	fputs(MSAA_PROFILE_LIMIT_HELP "\n", stderr);
	exit(EXIT_USAGE);
}

static void add_profile(struct plan *plan, const char *name)
{
	struct msaa_profile parsed;

	if (!msaa_profile_parse(&parsed, name))
		reject_profile(name);
	if (plan->count == MAX_RUNS)
		errx(EXIT_USAGE, "there are more than %d profiles to run", MAX_RUNS);
	plan->profiles[plan->count++] = name;
}

static void add_all_profiles(struct plan *plan)
{
	for (const struct msaa_profile *profile = msaa_profiles; *profile->name; profile++)
		add_profile(plan, profile->name);
}

static void parse_options(int argc, char **argv, struct plan *plan)
{
	static const struct option options[] = {
		{ "profile", required_argument, NULL, 'p' },
		{ "module", no_argument, NULL, 'm' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{},
	};
	int option;

	while ((option = getopt_long(argc, argv, "+h", options, NULL)) != -1) {
		if (option == 'p' && !strcmp(optarg, "all"))
			add_all_profiles(plan);
		else if (option == 'p')
			add_profile(plan, optarg);
		else if (option == 'm')
			plan->on_module = true;
		else if (option == '?')
			errx(EXIT_USAGE, "valid: " OPTIONS);
		else
			exit(fputs(option == 'h' ? usage : "d3dmsaa-run " VERSION "\n", stdout) <
			     0);
	}
	if (optind == argc)
		errx(EXIT_USAGE, "no program is named; see --help");
	if (!plan->count)
		add_all_profiles(plan);
}

/* Returns the wait status. */
static int run(char *const *command)
{
	pid_t child;
	int status;

	fflush(stdout);
	errno = posix_spawnp(&child, *command, NULL, NULL, command, environ);
	if (errno || waitpid(child, &status, 0) < 0)
		err(EXIT_CANNOT_RUN, "cannot run %s", *command);
	return status;
}

static void load_module(const char *profile)
{
	char parameter[sizeof("profiles=") + sizeof_field(struct msaa_profile, name)];

	snprintf(parameter, sizeof(parameter), "profiles=%s", profile);
	if (geteuid())
		errx(EXIT_CANNOT_RUN, "--module needs root");
	if ((!access("/sys/module/drm_msaa", F_OK) &&
	     run((char *[]){ "modprobe", "-r", "drm_msaa", NULL })) ||
	    run((char *[]){ "modprobe", "drm_msaa", parameter, NULL }))
		errx(EXIT_CANNOT_RUN, "cannot load drm_msaa with %s", parameter);
}

/* The backend is forced, since the other one would not have the profile. */
static int run_under(const char *profile, bool on_module, char *const *command)
{
	printf("== %s\n", profile);
	if (on_module)
		load_module(profile);
	if (setenv("D3DMSAA_BACKEND", on_module ? "kernel" : "software", 1) ||
	    setenv("D3DMSAA_PROFILE", profile, 1))
		err(EXIT_CANNOT_RUN, "setenv");
	return run(command);
}

static int summarise(const struct plan *plan)
{
	int failed = 0;

	putchar('\n');
	for (int i = 0; i < plan->count; i++) {
		int status = plan->statuses[i];

		printf("%-12s ", plan->profiles[i]);
		if (WIFSIGNALED(status))
			printf("FAILED (%s)\n", strsignal(WTERMSIG(status)));
		else if (status)
			printf("FAILED (exit status %d)\n", WEXITSTATUS(status));
		else
			puts("passed");
		failed += !!status;
	}
	printf("%d passed, %d failed\n", plan->count - failed, failed);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct plan plan = {};

	parse_options(argc, argv, &plan);
	for (int i = 0; i < plan.count; i++)
		plan.statuses[i] = run_under(plan.profiles[i], plan.on_module, argv + optind);
	return summarise(&plan);
}
