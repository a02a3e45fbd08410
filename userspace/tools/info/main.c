// SPDX-License-Identifier: MIT
/* d3dmsaa-info: the command line, and advice about the module. */
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "engine/text.h"
#include "info.h"

#define OPTIONS "--format, --json, --patterns, --help, --version"

static const char usage[] =
	"Usage: d3dmsaa-info [--json | --patterns] [[--format] NAME]\n"
	"Tells what multisampling each adapter offers.\n\n"
	"  --format NAME  only this format, such as a8r8g8b8 or DXGI_FORMAT_R8G8B8A8_UNORM\n"
	"  --json         for programs\n"
	"  --patterns     draw the sample positions\n";

struct request {
	const char *filter;
	void (*print)(const struct report *report);
};

static void check_filter(const char *filter)
{
	for (const struct format *format = formats; format->name; format++) {
		if (format_matches(format, filter))
			return;
	}
	fprintf(stderr, "d3dmsaa-info: the format '%s' is unknown; valid:", filter);
	for (const struct format *format = formats; format->name; format++)
		fprintf(stderr, "%s %s", format == formats ? "" : ",", format_short_name(format));
	fputc('\n', stderr);
	exit(EXIT_USAGE);
}

static struct request parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "format", required_argument, NULL, 'f' }, { "json", no_argument, NULL, 'j' },
		{ "patterns", no_argument, NULL, 'p' },	    { "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },	    {},
	};
	struct request request = { .print = print_report };
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		if (option == 'f')
			request.filter = optarg;
		else if (option == 'j')
			request.print = print_json;
		else if (option == 'p') /* JSON has the patterns anyway. */
			request.print = request.print == print_json ? print_json : print_patterns;
		else if (option == '?')
			errx(EXIT_USAGE, "valid: " OPTIONS);
		else
			exit(fputs(option == 'h' ? usage : "d3dmsaa-info " VERSION "\n", stdout) <
			     0);
	}
	if (optind < argc && !request.filter)
		request.filter = argv[optind++];
	if (optind < argc)
		errx(EXIT_USAGE, "only one format can be named");
	check_filter(request.filter);
	return request;
}

static bool is_set(const char *variable)
{
	return msaa_text_of(getenv(variable) ?: "").length;
}

static void advise(const struct report *report)
{
	if (report->on_module && is_set("D3DMSAA_PROFILE"))
		warnx("D3DMSAA_PROFILE does not apply to the module; use its profiles= parameter, or D3DMSAA_BACKEND=software");
	if (report->on_module || is_set("D3DMSAA_BACKEND"))
		return;
	if (access("/sys/module/drm_msaa", F_OK))
		warnx("the drm_msaa module is not loaded, so the in-process adapter stands in; to use the module, install drm-msaa-dkms and run 'sudo modprobe drm_msaa'");
	else
		warnx("drm_msaa is loaded, but none of its /dev/dri/renderD* nodes can be opened; run 'sudo usermod -aG render $USER' and log in again, or pass /dev/dri into the container");
}

int main(int argc, char **argv)
{
	const struct request request = parse_options(argc, argv);
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	static struct report report;

	if (!d3d)
		errx(EXIT_FAILURE, "there is no adapter");
	if (request.print == print_json)
		fputs("{\"adapters\":[", stdout);
	for (UINT i = 0; i < IDirect3D9_GetAdapterCount(d3d); i++) {
		gather_report(d3d, i, request.filter, &report);
		request.print(&report);
	}
	if (request.print == print_json)
		puts("]}");
	IDirect3D9_Release(d3d);

	if (fflush(stdout))
		err(EXIT_FAILURE, "cannot write");
	advise(&report);
	return EXIT_SUCCESS;
}
