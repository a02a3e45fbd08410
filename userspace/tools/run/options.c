// SPDX-License-Identifier: MIT
/* The command line of d3dmsaa-run. */
#include <getopt.h>

#include "engine/text.h"
#include "options.h"
#include "run.h"

#define OPTIONS \
	"--profile, --module, --frames, --timeout, --report, --strict, --compare, --help, --version"
#define MAX_FRAMES 1000000000
#define MAX_TIMEOUT 1e9

static const char usage[] =
	"Usage: d3dmsaa-run [OPTION...] -- PROGRAM [ARGUMENT...]\n"
	"Runs PROGRAM under each profile, and tells where it passed and what it did wrong.\n"
	"A 64-bit Windows program runs under Wine.\n\n"
	"  --profile NAME     a profile, such as fl10_1 or full:1+4; the default is all\n"
	"  --module           reload drm_msaa with each profile instead of running in-process\n"
	"  --frames N         end the program after its Nth Present, as a pass\n"
	"  --timeout SECONDS  kill and fail a run that takes longer\n"
	"  --report FOLDER    write index.html, report.json and each profile's last frame\n"
	"  --strict           fail a run that has findings\n"
	"  --compare FOLDER   fail a run whose last frame is not that of the report there\n";

static void reject_profile(const char *name)
{
	fprintf(stderr, "d3dmsaa-run: the profile '%s' is unknown; valid: all, ", name);
	for (const struct msaa_profile *profile = msaa_profiles; *profile->name; profile++)
		fprintf(stderr, "%s, ", profile->name);
	fputs(MSAA_PROFILE_LIMIT_HELP "\n", stderr);
	exit(EXIT_USAGE);
}

static void add_profile(struct options *options, const struct msaa_profile *profile)
{
	if (options->profile_count == MAX_RUNS)
		errx(EXIT_USAGE, "there are more than %d profiles to run", MAX_RUNS);
	options->profiles[options->profile_count++] = *profile;
}

void add_profiles(struct options *options, const char *list)
{
	struct msaa_profile profile;

	if (msaa_text_is(msaa_text_of(list), "all")) {
		for (const struct msaa_profile *each = msaa_profiles; *each->name; each++)
			add_profile(options, each);
		return;
	}
	for (const char *rest = list; rest; add_profile(options, &profile)) {
		if (!msaa_profile_parse_next(&profile, &rest))
			reject_profile(list);
	}
}

static long long parse_frames(const char *value)
{
	const struct msaa_text text = msaa_text_of(value);
	char *end;
	long long frames = strtoll(text.start, &end, 10);

	if (end != text.start + text.length || frames < 1 || frames > MAX_FRAMES)
		errx(EXIT_USAGE, "--frames '%s' is unknown; valid: 1 to %d", value, MAX_FRAMES);
	return frames;
}

static double parse_timeout(const char *value)
{
	static const struct {
		const char *name;
		double seconds;
	} units[] = { { "", 1 },   { "s", 1 },	  { "ms", 1e-3 },
		      { "m", 60 }, { "min", 60 }, { "h", 3600 } };
	const struct msaa_text text = msaa_text_of(value);
	char *end, *bare = format("%.*s", (int)text.length, text.start);
	double number = strtod(bare, &end), seconds = 0;

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		if (!strcasecmp(end + strspn(end, " "), units[i].name))
			seconds = number * units[i].seconds;
	}
	free(bare);
	if (!(seconds > 0 && seconds <= MAX_TIMEOUT))
		errx(EXIT_USAGE, "--timeout '%s' is unknown; valid: a time such as 30, 1.5s or 2m",
		     value);
	return seconds;
}

static const char *parse_folder(const char *option, const char *value)
{
	if (!*value || *value == '-')
		errx(EXIT_USAGE, "%s needs a folder, and has '%s'", option, value);
	return value;
}

static void take_option(struct options *options, int option)
{
	switch (option) {
	case 'p':
		add_profiles(options, optarg);
		break;
	case 'm':
		options->on_module = true;
		break;
	case 'f':
		options->frames = parse_frames(optarg);
		break;
	case 't':
		options->timeout = parse_timeout(optarg);
		break;
	case 'r':
		options->report = parse_folder("--report", optarg);
		break;
	case 's':
		options->strict = true;
		break;
	case 'c':
		options->compare = parse_folder("--compare", optarg);
		break;
	case '?':
		errx(EXIT_USAGE, "valid: " OPTIONS);
	default:
		exit(fputs(option == 'h' ? usage : "d3dmsaa-run " VERSION "\n", stdout) < 0);
	}
}

void parse_options(int argc, char **argv, struct options *options)
{
	static const struct option known[] = {
		{ "profile", required_argument, NULL, 'p' },
		{ "module", no_argument, NULL, 'm' },
		{ "frames", required_argument, NULL, 'f' },
		{ "timeout", required_argument, NULL, 't' },
		{ "report", required_argument, NULL, 'r' },
		{ "strict", no_argument, NULL, 's' },
		{ "compare", required_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{},
	};
	int option;

	while ((option = getopt_long(argc, argv, "+h", known, NULL)) != -1)
		take_option(options, option);
	if (optind == argc)
		errx(EXIT_USAGE, "no program is named; see --help");
	options->command = argv + optind;
}
