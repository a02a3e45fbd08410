/* SPDX-License-Identifier: MIT */
/* d3dmsaa-info learns what it reports through the public calls, as any program would. */
#ifndef INFO_H
#define INFO_H

#include <d3d11_2.h>
#include <d3d9.h>
#include <d3dmsaa.h>

#include "formats.h"

#define EXIT_USAGE 2
/* Direct3D 9's limit. */
#define MAX_LEVELS 8

struct offer {
	const struct format *format;
	/* The quality levels of each sample count, and at 0 those of NONMASKABLE. */
	UINT levels[D3DMSAA_MAX_SAMPLES + 1];
	/* Bit n is set if tiled textures can have n samples. */
	UINT tiled_counts;
};

/* The quality levels of one multisample type, for 8-bit colour. */
struct levels {
	UINT count;
	struct d3dmsaa_pattern patterns[MAX_LEVELS];
};

struct report {
	UINT index;
	D3DADAPTER_IDENTIFIER9 identifier;
	bool on_module;
	char profile[64];
	D3D_FEATURE_LEVEL feature_level;
	UINT offer_count;
	struct offer offers[MAX_FORMATS];
	/* Indexed as offer.levels is. */
	struct levels levels[D3DMSAA_MAX_SAMPLES + 1];
};

/* Exits on failure. */
void gather_report(IDirect3D9 *d3d, UINT index, const char *filter, struct report *report);

void print_report(const struct report *report);
void print_patterns(const struct report *report);
/* One element of the list of adapters. */
void print_json(const struct report *report);

static inline const char *backend_name(const struct report *report)
{
	return report->on_module ? "kernel" : "software";
}

#define FEATURE_LEVEL_FORMAT "%u_%u"
#define FEATURE_LEVEL_PARTS(level) (level) >> 12, (level) >> 8 & 0xf

#endif
