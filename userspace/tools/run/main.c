// SPDX-License-Identifier: MIT
/* d3dmsaa-run: runs a program once for each capability profile. */
#include <ctype.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "report.h"
#include "run.h"

struct plan {
	struct options options;
	bool under_wine;
	/* What is run, Wine included. */
	char **command;
	/* The report of --compare, or NULL. */
	json_t *earlier;
	struct report report;
};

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

/* Whatever can be refused is, before anything runs. */
static void prepare(struct plan *plan)
{
	struct options *options = &plan->options;
	const char *name = basename(*options->command);

	if (!strcmp(name, "wine") || !strcmp(name, "wine64"))
		errx(EXIT_USAGE, "%s would use its own Direct3D; name the .exe alone", name);
	plan->under_wine = is_windows_program(*options->command);
	if (options->compare)
		plan->earlier = compare_begin(options);
	if (!options->profile_count)
		add_profiles(options, "all");
	report_begin(&plan->report, options, plan->under_wine);
	plan->command = plan->under_wine ? wine_prepare(options->command) : options->command;
	if (!plan->under_wine)
		offer_dxvk_names();
}

/* Returns why the run fails, to be freed; or NULL. */
static char *judge(const struct plan *plan, const struct recording *recording, size_t findings,
		   const struct comparison *comparison)
{
	const struct options *options = &plan->options;

	if (recording->ending == ENDED_BY_TIMEOUT)
		return format("timed out after %g s", options->timeout);
	if (recording->ending == ENDED_BY_INTERRUPTION)
		return format("interrupted");
	if (recording->ending == ENDED_BY_SIGNAL)
		return format("%s", strsignal(recording->code));
	if (recording->code)
		return format("exit status %d", recording->code);
	/* It may have found another Direct3D, and would pass for nothing. */
	if (!recording->used && (plan->under_wine || options->frames || options->strict))
		return format("it never used this Direct3D");
	if (comparison->failure)
		return format("%s", comparison->failure);
	if (options->strict && findings)
		return format("%zu finding%s", findings, PLURAL(findings));
	if (options->strict && recording->is_incomplete)
		return format("it made too many different targets to be checked");
	return NULL;
}

static void add_run(struct plan *plan, const char *profile, const struct recording *recording)
{
	json_t *findings = list_findings(recording), *result;
	struct comparison comparison = {};
	char *failure;

	if (plan->earlier)
		comparison = compare_frame(plan->earlier, &plan->options, profile,
					   &recording->frame);
	failure = judge(plan, recording, json_array_size(findings), &comparison);
	result = json_pack("{ss, sb, ss?, so}", "profile", profile, "passed", !failure, "failure",
			   failure, "findings", findings);
	describe_recording(result, recording);
	report_add(&plan->report, result, recording, plan->earlier ? &comparison : NULL);
	comparison_free(&comparison);
	free(failure);
}

static void warn_of_gaps(const struct options *options, const struct recording *recording)
{
	if (recording->ending == ENDED_BY_EXIT && options->frames)
		warnx("the program exited after %llu of %lld frames",
		      (unsigned long long)recording->presents, options->frames);
	if (recording->dropped)
		warnx("%llu calls found no room, and are left out",
		      (unsigned long long)recording->dropped);
}

/*
 * The backend is forced, since the other one would not have the profile. Returns the
 * signal that interrupted the run, or 0.
 */
static int run_under(struct plan *plan, const char *profile)
{
	struct recording recording;

	printf("== %s\n", profile);
	if (plan->options.on_module)
		load_module(profile);
	set_variable("D3DMSAA_BACKEND", plan->options.on_module ? "kernel" : "software");
	set_variable("D3DMSAA_PROFILE", profile);
	recording_begin(&recording, &plan->options);
	supervise(&recording, &plan->options, plan->command, plan->under_wine);
	recording_end(&recording);
	warn_of_gaps(&plan->options, &recording);
	add_run(plan, profile, &recording);
	recording_free(&recording);
	return recording.ending == ENDED_BY_INTERRUPTION ? recording.code : 0;
}

/* It comes from the program's memory, and must not drive the terminal. */
static void print_plainly(const char *text)
{
	for (; *text; text++)
		putc(isprint((unsigned char)*text) ? *text : '?', stderr);
}

/* Not with the summary, which scripts read. */
static void print_findings(const json_t *runs)
{
	json_t *findings = merge_findings(runs), *finding, *profile;
	size_t i, j;

	fflush(stdout);
	json_array_foreach(findings, i, finding) {
		fputs(i ? "finding (" : "\nfinding (", stderr);
		json_array_foreach(json_object_get(finding, "profiles"), j, profile)
			fprintf(stderr, "%s%s", j ? ", " : "", json_string_value(profile));
		fputs("): ", stderr);
		print_plainly(text_at(finding, "call"));
		fputs(": ", stderr);
		print_plainly(text_at(finding, "text"));
		fprintf(stderr, "\n    %s\n", text_at(finding, "advice"));
	}
	json_decref(findings);
}

static int summarise(const struct plan *plan)
{
	const json_t *runs = json_object_get(plan->report.root, "runs");
	size_t failed = 0, i;
	json_t *result;

	print_findings(runs);
	if (plan->options.report)
		printf("The report is %s/" PAGE_FILE "\n", plan->options.report);
	putchar('\n');
	json_array_foreach(runs, i, result) {
		if (is_true_at(result, "passed"))
			printf("%-12s passed\n", text_at(result, "profile"));
		else
			printf("%-12s FAILED (%s)\n", text_at(result, "profile"),
			       text_at(result, "failure"));
		failed += !is_true_at(result, "passed");
	}
	printf("%zu passed, %zu failed\n", json_array_size(runs) - failed, failed);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* What is printed must not land in a file that took a closed stream's place. */
static void fill_standard_streams(void)
{
	for (int stream = 0; stream <= STDERR_FILENO; stream++) {
		if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			exit(EXIT_CANNOT_RUN);
	}
}

int main(int argc, char **argv)
{
	static struct plan plan;
	int interruption = 0, status;

	fill_standard_streams();
	json_set_alloc_funcs(allocate, free);
	parse_options(argc, argv, &plan.options);
	prepare(&plan);
	for (int i = 0; i < plan.options.profile_count && !interruption; i++)
		interruption = run_under(&plan, plan.options.profiles[i].name);
	status = summarise(&plan);
	fflush(stdout);
	/* So that a shell's loop stops too. */
	if (interruption)
		raise(interruption);
	return status;
}
