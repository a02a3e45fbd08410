// SPDX-License-Identifier: MIT
/* d3dmsaa-run: runs a program once for each capability profile. */
#include <getopt.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/profile.h"
#include "engine/text.h"
#include "run.h"

#define MAX_RUNS 64
#define OPTIONS "--profile, --module, --help, --version"

static const char usage[] =
	"Usage: d3dmsaa-run [--profile NAME|all]... [--module] -- PROGRAM [ARGUMENT...]\n"
	"Runs PROGRAM under each profile, and tells where it exited with 0.\n"
	"A 64-bit Windows program runs under Wine.\n\n"
	"  --profile NAME  a profile, such as fl10_1 or full:1+4; the default is all\n"
	"  --module        reload drm_msaa with each profile instead of running in-process\n";

struct outcome {
	/* As wait() gives it. */
	int status;
	/* A Windows program may have found another Direct3D, or used none. */
	bool went_elsewhere;
};

struct plan {
	struct msaa_profile profiles[MAX_RUNS];
	struct outcome outcomes[MAX_RUNS];
	int count;
	bool on_module;
	bool under_wine;
	char **command;
};

static void reject_profile(const char *name)
{
	fprintf(stderr, "d3dmsaa-run: the profile '%s' is unknown; valid: all, ", name);
	for (const struct msaa_profile *profile = msaa_profiles; *profile->name; profile++)
		fprintf(stderr, "%s, ", profile->name);
	fputs(MSAA_PROFILE_LIMIT_HELP "\n", stderr);
	exit(EXIT_USAGE);
}

static void add_profile(struct plan *plan, const struct msaa_profile *profile)
{
	if (plan->count == MAX_RUNS)
		errx(EXIT_USAGE, "there are more than %d profiles to run", MAX_RUNS);
	plan->profiles[plan->count++] = *profile;
}

static void add_all_profiles(struct plan *plan)
{
	for (const struct msaa_profile *profile = msaa_profiles; *profile->name; profile++)
		add_profile(plan, profile);
}

static void add_listed_profiles(struct plan *plan, const char *list)
{
	struct msaa_profile profile;

	for (const char *rest = list; rest; add_profile(plan, &profile)) {
		if (!msaa_profile_parse_next(&profile, &rest))
			reject_profile(list);
	}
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
		if (option == 'p' && msaa_text_is(msaa_text_of(optarg), "all"))
			add_all_profiles(plan);
		else if (option == 'p')
			add_listed_profiles(plan, optarg);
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

/* Ports that look for DXVK Native by name find the library instead. */
static void offer_dxvk_names(void)
{
	char *folder = find_library_folder("dxvk");

	if (folder)
		prepend_to_variable("LD_LIBRARY_PATH", folder, ':');
	free(folder);
}

static void prepare(struct plan *plan, char **command)
{
	const char *name = basename(*command);

	if (!strcmp(name, "wine") || !strcmp(name, "wine64"))
		errx(EXIT_USAGE, "%s would use its own Direct3D; name the .exe alone", name);
	plan->under_wine = is_windows_program(*command);
	plan->command = plan->under_wine ? wine_prepare(command) : command;
	if (!plan->under_wine)
		offer_dxvk_names();
}

/* The backend is forced, since the other one would not have the profile. */
static struct outcome run_under(const struct plan *plan, const char *profile)
{
	struct outcome outcome = {};

	printf("== %s\n", profile);
	if (plan->on_module)
		load_module(profile);
	set_variable("D3DMSAA_BACKEND", plan->on_module ? "kernel" : "software");
	set_variable("D3DMSAA_PROFILE", profile);
	if (plan->under_wine)
		witness_begin();
	outcome.status = run(plan->command);
	outcome.went_elsewhere = plan->under_wine && !witness_end();
	return outcome;
}

/* Returns whether it is a failure. */
static bool print_outcome(struct outcome outcome)
{
	if (WIFSIGNALED(outcome.status))
		printf("FAILED (%s)\n", strsignal(WTERMSIG(outcome.status)));
	else if (outcome.status)
		printf("FAILED (exit status %d)\n", WEXITSTATUS(outcome.status));
	else if (outcome.went_elsewhere)
		puts("FAILED (it never used this Direct3D)");
	else
		puts("passed");
	return outcome.status || outcome.went_elsewhere;
}

static int summarise(const struct plan *plan)
{
	int failed = 0;

	putchar('\n');
	for (int i = 0; i < plan->count; i++) {
		printf("%-12s ", plan->profiles[i].name);
		failed += print_outcome(plan->outcomes[i]);
	}
	printf("%d passed, %d failed\n", plan->count - failed, failed);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	static struct plan plan;

	parse_options(argc, argv, &plan);
	prepare(&plan, argv + optind);
	for (int i = 0; i < plan.count; i++)
		plan.outcomes[i] = run_under(&plan, plan.profiles[i].name);
	return summarise(&plan);
}
