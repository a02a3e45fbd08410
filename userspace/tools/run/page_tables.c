// SPDX-License-Identifier: MIT
/* The page's tables of calls. */
#include <d3d11.h>

#include "report.h"
#include "run.h"

#define MAX_COLUMNS 8

struct column {
	const char *title;
	/* Its text is this member's, unless there is a function for it. */
	const char *key;
	void (*write)(FILE *page, const json_t *row);
};

struct table {
	const char *name, *title, *list;
	/* Optional: which of the list's rows it has. */
	bool (*has)(const json_t *row);
	struct column columns[MAX_COLUMNS];
};

static void write_count(FILE *page, const json_t *row)
{
	if (number_at(row, "samples") || !is_true_at(row, "nonmaskable"))
		fprintf(page, "%lldx ", number_at(row, "samples"));
	fprintf(page, "%s%s", is_true_at(row, "nonmaskable") ? "NONMASKABLE" : "",
		is_true_at(row, "tiled") ? "tiled" : "");
}

static void write_answer(FILE *page, const json_t *row)
{
	long long levels = number_at(row, "levels");

	if (levels)
		fprintf(page, "<span class=passed>yes</span>, %lld level%s", levels,
			PLURAL(levels));
	else
		fputs("<span class=failed>no</span>", page);
}

static void write_size(FILE *page, const json_t *row)
{
	fprintf(page, "%lld&times;%lld", number_at(row, "width"), number_at(row, "height"));
	if (number_at(row, "layers") > 1)
		fprintf(page, "&times;%lld", number_at(row, "layers"));
	if (number_at(row, "mip_levels") > 1)
		fprintf(page, ", %lld levels", number_at(row, "mip_levels"));
}

static void write_quality(FILE *page, const json_t *row)
{
	u32 quality = number_at(row, "quality");

	if (quality == (u32)D3D11_STANDARD_MULTISAMPLE_PATTERN)
		fputs("standard pattern", page);
	else if (quality == (u32)D3D11_CENTER_MULTISAMPLE_PATTERN)
		fputs("centre pattern", page);
	else
		fprintf(page, "%u", quality);
}

static void write_memory(FILE *page, const json_t *row)
{
	double kib = (double)number_at(row, "bytes") / 1024;

	fprintf(page, "%.1f&nbsp;%s", kib < 1024 ? kib : kib / 1024, kib < 1024 ? "KiB" : "MiB");
}

static void write_times(FILE *page, const json_t *row)
{
	fprintf(page, "%lld", number_at(row, "times"));
}

static bool is_target(const json_t *row)
{
	return strcmp(text_at(row, "role"), "texture") != 0 || number_at(row, "samples") > 1;
}

static bool is_texture(const json_t *row)
{
	return !is_target(row);
}

static bool is_answer(const json_t *row)
{
	return journal_is_question(text_at(row, "call"));
}

static bool is_failure(const json_t *row)
{
	return !is_answer(row);
}

/* clang-format off */
#define CALL { "Call", "call" }
#define FORMAT { "Format", "format" }
#define COUNT { "Count", .write = write_count }
#define EXTENT { "Size", .write = write_size }
#define MEMORY { "Memory of each", .write = write_memory }
#define TIMES { "Times", .write = write_times }
#define LINES { CALL, { "Cause", "cause" }, TIMES }

static const struct table tables[] = {
	{ "queries", "What it asked, and was told", "queries", NULL,
	  { CALL, FORMAT, COUNT, { "Answer", .write = write_answer }, TIMES } },
	{ "targets", "The targets that it created", "creations", is_target,
	  { CALL, { "Use", "role" }, FORMAT, EXTENT, COUNT, { "Quality", .write = write_quality },
	    MEMORY, TIMES } },
	{ "resolves", "How it resolved", "resolves", NULL,
	  { CALL, { "By", "by" }, FORMAT, EXTENT, COUNT, TIMES } },
	{ "refusals", "Calls that were refused", "refusals", is_failure, LINES },
	{ "warnings", "Calls that went ahead with a warning", "warnings", NULL, LINES },
	{ "denials", "Why it was told no", "refusals", is_answer, LINES },
	{ "textures", "Its other textures and surfaces", "creations", is_texture,
	  { CALL, FORMAT, EXTENT, MEMORY, TIMES } },
};
/* clang-format on */

#define for_each_column(column, table)                       \
	for (const struct column *column = (table)->columns; \
	     column < (table)->columns + MAX_COLUMNS && column->title; column++)

static void write_heading(FILE *page, const struct table *table)
{
	fprintf(page, "<h3>%s</h3>\n<div class=table><table class=%s>\n<thead><tr>", table->title,
		table->name);
	for_each_column(column, table)
		fprintf(page, "<th>%s", column->title);
	fputs("\n<tbody>\n", page);
}

static void write_row(FILE *page, const struct table *table, const json_t *row)
{
	fputs("<tr>", page);
	for_each_column(column, table) {
		fputs("<td>", page);
		if (column->write)
			column->write(page, row);
		else
			put_html(page, text_at(row, column->key));
	}
	putc('\n', page);
}

/* An empty table is left out. */
static void write_table(FILE *page, const struct table *table, const json_t *run)
{
	size_t rows = 0, i;
	json_t *row;

	json_array_foreach(json_object_get(run, table->list), i, row) {
		if (table->has && !table->has(row))
			continue;
		if (!rows++)
			write_heading(page, table);
		write_row(page, table, row);
	}
	if (rows)
		fputs("</table></div>\n", page);
}

void write_tables(FILE *page, const json_t *run)
{
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		write_table(page, &tables[i], run);
}
