/* SPDX-License-Identifier: MIT */
/* The report: report.json, which reports.rst describes, and what is made from it. */
#ifndef TOOLS_RUN_REPORT_H
#define TOOLS_RUN_REPORT_H

#include <stdio.h>

#include "edge.h"
#include "folder.h"
#include "recording.h"
#include "util/box.h"

#define REPORT_FILE "report.json"
#define PAGE_FILE "index.html"

/* How a run's last frame stands to an earlier report's. */
struct comparison {
	/* NULL if they are the same. */
	char *failure;
	u64 pixels;
	/* Around those. */
	struct msaa_box box;
	/* Each may be no picture. */
	struct picture earlier, difference;
};

struct report {
	const struct options *options;
	json_t *root;
	/* The rest is for --report only. */
	struct folder folder;
	struct edge_search edges;
};

/* report.c */
/* Returns NULL, and a reason to be freed, unless @folder has a report that we can read. */
json_t *report_load(const char *folder, char **reason);
/* With --report, exits unless all its files can be written. It replaces none yet. */
void report_begin(struct report *report, const struct options *options, bool under_wine);
/* Takes over @run, and with --report brings the folder up to date. @comparison may be NULL. */
void report_add(struct report *report, json_t *run, const struct recording *recording,
		const struct comparison *comparison);

/* compare.c */
/* Loads the report of --compare, and takes from it what @options leave open. */
json_t *compare_begin(struct options *options);
struct comparison compare_frame(const json_t *earlier, const struct options *options,
				const char *profile, const struct picture *frame);
void comparison_free(struct comparison *comparison);

/* page.c */
void write_page(FILE *page, const json_t *root);

/* page_tables.c */
/* What the program did in one run. */
void write_tables(FILE *page, const json_t *run);

static inline const char *text_at(const json_t *object, const char *key)
{
	return json_string_value(json_object_get(object, key)) ?: "";
}

static inline long long number_at(const json_t *object, const char *key)
{
	return json_integer_value(json_object_get(object, key));
}

static inline bool is_true_at(const json_t *object, const char *key)
{
	return json_is_true(json_object_get(object, key));
}

#endif
