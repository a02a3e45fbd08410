// SPDX-License-Identifier: MIT
/* The report for programs. No string in it can hold a character that needs escaping. */
#include <stdio.h>

#include "info.h"

/* Goes before each element of a list, whose *@count starts at 0. */
static const char *comma(UINT *count)
{
	return (*count)++ ? "," : "";
}

static void print_offer(const struct offer *offer)
{
	UINT counts = 0, tiled = 0;

	printf("\n  {\"name\":\"%s\",\"quality_levels\":{", offer->format->name);
	for (UINT samples = 1; samples <= D3DMSAA_MAX_SAMPLES; samples++) {
		if (offer->levels[samples])
			printf("%s\"%u\":%u", comma(&counts), samples, offer->levels[samples]);
	}
	printf("},\"nonmaskable_levels\":%u,\"tiled_counts\":[", offer->levels[0]);
	for (UINT samples = 1; samples <= D3DMSAA_MAX_SAMPLES; samples++) {
		if (offer->tiled_counts >> samples & 1)
			printf("%s%u", comma(&tiled), samples);
	}
	fputs("]}", stdout);
}

static void print_pattern(const struct d3dmsaa_pattern *pattern, UINT quality, bool nonmaskable)
{
	static const char *const methods[] = {
		[D3DMSAA_METHOD_MEAN] = "mean",
		[D3DMSAA_METHOD_LINEAR_LIGHT] = "linear-light",
		[D3DMSAA_METHOD_SAMPLE_ZERO] = "sample-zero",
	};

	printf("\n  {\"samples\":%u,\"quality\":%u,\"nonmaskable\":%s,\"method\":\"%s\",\"positions\":[",
	       pattern->samples, quality, nonmaskable ? "true" : "false", methods[pattern->method]);
	for (UINT i = 0; i < pattern->samples; i++)
		printf("%s[%d,%d]", i ? "," : "", pattern->positions[i].x, pattern->positions[i].y);
	fputs("]}", stdout);
}

void print_json(const struct report *report)
{
	UINT offers = 0, patterns = 0;

	printf("%s\n {\"description\":\"%s\",\"backend\":\"%s\",\"device\":\"%s\",",
	       report->index ? "," : "", report->identifier.Description, backend_name(report),
	       report->identifier.DeviceName);
	printf("\"profile\":\"%s\",\"feature_level\":\"" FEATURE_LEVEL_FORMAT "\",\"formats\":[",
	       report->profile, FEATURE_LEVEL_PARTS(report->feature_level));
	for (UINT i = 0; i < report->offer_count; i++) {
		fputs(comma(&offers), stdout);
		print_offer(&report->offers[i]);
	}
	fputs("],\"patterns\":[", stdout);
	for (UINT i = 0; i <= D3DMSAA_MAX_SAMPLES; i++) {
		for (UINT quality = 0; quality < report->levels[i].count; quality++) {
			fputs(comma(&patterns), stdout);
			print_pattern(&report->levels[i].patterns[quality], quality, !i);
		}
	}
	fputs("]}", stdout);
}
