// SPDX-License-Identifier: MIT
/* The report for people. */
#include <stdio.h>

#include "info.h"

#define NAME_WIDTH 24
#define GRID 16

static void print_cell(UINT levels, bool tiled)
{
	printf(" %c%c", levels ? '0' + levels : '.', tiled ? 't' : ' ');
}

static void print_heading(enum api api)
{
	printf("\n  %-*s%s", NAME_WIDTH, api == API_D3D9 ? "D3DFMT_" : "DXGI_FORMAT_",
	       api == API_D3D9 ? "NM " : "   ");
	for (UINT samples = 1; samples <= D3DMSAA_MAX_SAMPLES; samples++)
		printf("%2u ", samples);
	putchar('\n');
}

static void print_offer(const struct offer *offer)
{
	printf("  %-*s", NAME_WIDTH, format_short_name(offer->format));
	if (offer->format->api == API_D3D9)
		print_cell(offer->levels[0], false);
	else
		fputs("   ", stdout);
	for (UINT samples = 1; samples <= D3DMSAA_MAX_SAMPLES; samples++)
		print_cell(offer->levels[samples], offer->tiled_counts >> samples & 1);
	putchar('\n');
}

static void print_table(const struct report *report, enum api api)
{
	bool begun = false;

	for (UINT i = 0; i < report->offer_count; i++) {
		if (report->offers[i].format->api != api)
			continue;
		if (!begun)
			print_heading(api);
		begun = true;
		print_offer(&report->offers[i]);
	}
}

/* Each count has the same kinds of level, so the lowest one speaks for all. */
static void explain_levels(const struct levels *levels)
{
	for (UINT i = 0; i < levels->count; i++) {
		const struct d3dmsaa_pattern *pattern = &levels->patterns[i];
		bool moved = memcmp(pattern->positions, levels->patterns[0].positions,
				    sizeof(pattern->positions)) != 0;

		printf("  Level %u: %s, %s\n", i,
		       moved ? "other positions" :
		       i     ? "the positions of level 0" :
			       "Direct3D's standard positions, where it has any",
		       pattern->method == D3DMSAA_METHOD_MEAN ?
			       "plain mean" :
			       "UNORM colour averaged in linear light");
	}
}

static void explain(const struct report *report)
{
	const struct levels *nonmaskable = &report->levels[0];
	UINT samples = 2;

	puts("\n  A figure is the number of quality levels at that sample count.");
	puts("  NM is D3DMULTISAMPLE_NONMASKABLE, and t marks counts for tiled textures.");
	while (samples < D3DMSAA_MAX_SAMPLES && !report->levels[samples].count)
		samples++;
	explain_levels(&report->levels[samples]);
	for (UINT i = 0; i < nonmaskable->count; i++)
		printf("  NM level %u: %u samples\n", i, nonmaskable->patterns[i].samples);
}

static void print_adapter(const struct report *report)
{
	printf("%sAdapter %u: %s\n", report->index ? "\n" : "", report->index,
	       report->identifier.Description);
	printf("  Backend:       %s (%s)\n", backend_name(report), report->identifier.DeviceName);
	printf("  Profile:       %s\n", report->profile);
	printf("  Feature level: " FEATURE_LEVEL_FORMAT "\n",
	       FEATURE_LEVEL_PARTS(report->feature_level));
}

void print_report(const struct report *report)
{
	print_adapter(report);
	if (!report->offer_count) {
		puts("\n  It has no targets or textures of this format.");
		return;
	}
	for (enum api api = 0; api < API_COUNT; api++)
		print_table(report, api);
	explain(report);
}

/* A sample shows as its number in hexadecimal. */
static void print_grid_row(const struct d3dmsaa_pattern *pattern, int y)
{
	char row[GRID + 1] = {};

	memset(row, '.', GRID);
	if (!y)
		row[GRID / 2] = '+';
	for (UINT i = 0; i < pattern->samples; i++) {
		if (pattern->positions[i].y == y)
			row[pattern->positions[i].x + GRID / 2] = "0123456789abcdef"[i];
	}
	printf("  %s ", row);
}

static void print_grids(const struct levels *levels, bool nonmaskable)
{
	putchar('\n');
	for (UINT i = 0; i < levels->count; i++)
		printf("  %2ux, %s %u%*s", levels->patterns[i].samples,
		       nonmaskable ? "NM level" : "level", i, nonmaskable ? 2 : 5, "");
	putchar('\n');
	for (int y = -GRID / 2; y < GRID / 2; y++) {
		for (UINT i = 0; i < levels->count; i++)
			print_grid_row(&levels->patterns[i], y);
		putchar('\n');
	}
}

void print_patterns(const struct report *report)
{
	print_adapter(report);
	puts("\n  Each grid is one pixel in sixteenths, with + at its centre.");
	for (UINT i = 0; i <= D3DMSAA_MAX_SAMPLES; i++) {
		if (report->levels[i].count)
			print_grids(&report->levels[i], !i);
	}
}
