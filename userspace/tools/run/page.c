// SPDX-License-Identifier: MIT
/* index.html, made from report.json alone. It has no script, and loads only its pictures. */
#include "report.h"
#include "run.h"

static const char *const style[] = {
#include "page_style.h"
};

static void put_element(FILE *page, const char *tag, const char *text)
{
	fprintf(page, "<%s>", tag);
	put_html(page, text);
	fprintf(page, "</%s>", tag);
}

static void write_head(FILE *page, const json_t *root)
{
	const json_t *command = json_object_get(root, "command");
	const char *program = basename(json_string_value(json_array_get(command, 0)));
	json_t *word;
	size_t i;

	fputs("<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
	      "<meta name=viewport content='width=device-width'>\n"
	      "<meta http-equiv=Content-Security-Policy content=\"script-src 'none'\">\n"
	      "<link rel=icon href='data:,'>\n",
	      page);
	put_element(page, "title", program);
	fputs("\n<style>\n", page);
	for (i = 0; i < ARRAY_SIZE(style); i++)
		fprintf(page, "%s\n", style[i]);
	fputs("</style>\n<h1>", page);
	put_element(page, "bdi", program);
	fputs(" on each device</h1>\n<p class=command>", page);
	json_array_foreach(command, i, word) {
		put_element(page, "code", json_string_value(word));
		putc(' ', page);
	}
	fputs("</p>\n", page);
}

static void write_summary(FILE *page, const json_t *root, size_t findings)
{
	const json_t *runs = json_object_get(root, "runs");
	size_t planned = json_array_size(json_object_get(root, "profiles")), passed = 0, i;
	json_t *run;

	json_array_foreach(runs, i, run)
		passed += is_true_at(run, "passed");
	fprintf(page, "<p id=summary><b class=%s>%zu passed, %zu failed</b>, ",
		passed == planned ? "passed" : "failed", passed, json_array_size(runs) - passed);
	if (json_array_size(runs) < planned)
		fprintf(page, "<b class=failed>%zu not run</b>, ", planned - json_array_size(runs));
	fprintf(page, "<a href=#findings>%zu finding%s</a>. ", findings, PLURAL(findings));
	fprintf(page, "<span class=quiet>It ran %s%s, with d3dmsaa %s.</span></p>\n",
		strcmp(text_at(root, "backend"), "kernel") ? "in process" : "on the module",
		is_true_at(root, "wine") ? " under Wine" : "", text_at(root, "release"));
}

static void write_verdict(FILE *page, const json_t *run)
{
	size_t findings = json_array_size(json_object_get(run, "findings"));

	if (is_true_at(run, "passed")) {
		fputs(" <span class=passed>passed</span>", page);
	} else {
		fputs(" <span class=failed>failed: ", page);
		put_html(page, text_at(run, "failure"));
		fputs("</span>", page);
	}
	if (findings && !strstr(text_at(run, "failure"), "finding"))
		fprintf(page, " <span class=noted>(%zu finding%s)</span>", findings,
			PLURAL(findings));
}

static double percent(const json_t *part, const char *key, const json_t *whole, const char *size)
{
	return 100.0 * (double)number_at(part, key) / (double)number_at(whole, size);
}

/* @box, unless it is JSON's null, is outlined. File names are ours, and need no escaping. */
static void write_picture(FILE *page, const json_t *picture, const json_t *box)
{
	const char *file = text_at(picture, "file");

	if (json_is_null(picture)) {
		fputs("<div class=absent>no frame</div>", page);
		return;
	}
	fprintf(page, "<a class=frame href='%s'><img src='%s' alt='%s'>", file, file, file);
	if (!json_is_null(box))
		fprintf(page,
			"<span class=mark style='left:%.3f%%;top:%.3f%%;width:%.3f%%;height:%.3f%%'></span>",
			percent(box, "x", picture, "width"), percent(box, "y", picture, "height"),
			percent(box, "width", picture, "width"),
			percent(box, "height", picture, "height"));
	fputs("</a>", page);
}

static void write_edge(FILE *page, const json_t *frame, const json_t *edge)
{
	fprintf(page,
		"<div class=edge><img src='%s' alt='The outlined square, magnified' style='left:-%.4f%%;top:-%.4f%%;width:%.4f%%'></div>",
		text_at(frame, "file"), percent(edge, "x", edge, "width"),
		percent(edge, "y", edge, "height"), percent(frame, "width", edge, "width"));
}

/* The back buffer often has one sample, and the scene is drawn elsewhere. */
static long long most_samples(const json_t *run)
{
	long long samples = number_at(json_object_get(run, "frame"), "samples");
	json_t *resolve;
	size_t i;

	json_array_foreach(json_object_get(run, "resolves"), i, resolve)
		samples = max(samples, number_at(resolve, "samples"));
	return samples;
}

static void write_frames(FILE *page, const json_t *root)
{
	const json_t *edge = json_object_get(root, "edge");
	json_t *run;
	size_t i;

	fputs("<h2>Last frames</h2>\n<div class=frames id=frames>\n", page);
	json_array_foreach(json_object_get(root, "runs"), i, run) {
		const json_t *frame = json_object_get(run, "frame");

		fputs("<figure>", page);
		write_picture(page, frame, edge);
		if (!json_is_null(frame))
			write_edge(page, frame, edge);
		fprintf(page, "<figcaption><a href=#run%zu><b>%s</b></a>", i,
			text_at(run, "profile"));
		if (most_samples(run))
			fprintf(page, " %lldx", most_samples(run));
		fputs("<br>", page);
		write_verdict(page, run);
		fputs("</figcaption></figure>\n", page);
	}
	fputs("</div>\n", page);
}

static void write_findings(FILE *page, const json_t *findings)
{
	json_t *finding, *profile;
	size_t i, j;

	fputs("<h2 id=findings>Findings</h2>\n", page);
	if (!json_array_size(findings)) {
		fputs("<p>None.</p>\n", page);
		return;
	}
	fputs("<ul class=findings>\n", page);
	json_array_foreach(findings, i, finding) {
		fputs("<li><b class=noted>", page);
		json_array_foreach(json_object_get(finding, "profiles"), j, profile)
			fprintf(page, "%s%s", j ? ", " : "", json_string_value(profile));
		fputs("</b>: ", page);
		put_element(page, "code", text_at(finding, "call"));
		fputs(": ", page);
		put_html(page, text_at(finding, "text"));
		fputs(".<br>", page);
		put_element(page, "i", text_at(finding, "advice"));
		fputs("</li>\n", page);
	}
	fputs("</ul>\n", page);
}

static void write_captioned(FILE *page, const json_t *picture, const json_t *box,
			    const char *caption)
{
	fputs("<figure>", page);
	write_picture(page, picture, box);
	fprintf(page, "<figcaption>%s</figcaption></figure>\n", caption);
}

static void write_comparison(FILE *page, const json_t *run)
{
	const json_t *comparison = json_object_get(run, "comparison");
	const json_t *difference = json_object_get(comparison, "difference");

	if (is_true_at(comparison, "same")) {
		fprintf(page, "<p><b>%s</b>: <span class=passed>the same</span></p>\n",
			text_at(run, "profile"));
		return;
	}
	fprintf(page, "<p><b>%s</b>: <span class=failed>%s</span></p>\n<div class=frames>\n",
		text_at(run, "profile"), text_at(comparison, "text"));
	write_captioned(page, json_object_get(comparison, "earlier"), json_null(), "Earlier");
	write_captioned(page, json_object_get(run, "frame"), json_null(), "Now");
	if (!json_is_null(difference))
		write_captioned(page, difference, json_object_get(comparison, "box"),
				"What differs, in magenta");
	fputs("</div>\n", page);
}

static void write_comparisons(FILE *page, const json_t *root)
{
	json_t *run;
	size_t i;

	fputs("<section id=comparison><h2>Compared with ", page);
	put_element(page, "code", text_at(root, "compared_with"));
	fputs("</h2>\n", page);
	json_array_foreach(json_object_get(root, "runs"), i, run)
		write_comparison(page, run);
	fputs("</section>\n", page);
}

static void write_ending(FILE *page, const json_t *run)
{
	const json_t *end = json_object_get(run, "exit");
	long long code = number_at(end, "code"), presents = number_at(run, "presents");
	const char *by = text_at(end, "by");

	fputs("<p class=exit>", page);
	if (!strcmp(by, "exit"))
		fprintf(page, "It exited with %lld", code);
	else if (!strcmp(by, "signal"))
		fprintf(page, "It died of signal %lld (%s)", code, strsignal((int)code));
	else if (!strcmp(by, "interruption"))
		fputs("It was interrupted", page);
	else
		fputs(strcmp(by, "frames") ? "It was killed at its time limit" : "It was ended",
		      page);
	fprintf(page, " after %lld frame%s.", presents, PLURAL(presents));
	if (!is_true_at(run, "used_direct3d"))
		fputs(" It never used this Direct3D.", page);
	if (number_at(run, "dropped"))
		fprintf(page, " The tables are full, and leave out %lld calls.",
			number_at(run, "dropped"));
	fputs("</p>\n", page);
}

/* Those that need a look are open, and the first as an example. */
static void write_runs(FILE *page, const json_t *root)
{
	json_t *run;
	size_t i;

	fputs("<h2>What it did</h2>\n", page);
	json_array_foreach(json_object_get(root, "runs"), i, run) {
		bool is_open = !i || !is_true_at(run, "passed") ||
			       json_array_size(json_object_get(run, "findings"));

		fprintf(page, "<details class=run id=run%zu%s><summary><b>%s</b>", i,
			is_open ? " open" : "", text_at(run, "profile"));
		write_verdict(page, run);
		fputs("</summary>\n", page);
		write_ending(page, run);
		write_tables(page, run);
		fputs("</details>\n", page);
	}
}

void write_page(FILE *page, const json_t *root)
{
	json_t *findings = merge_findings(json_object_get(root, "runs"));

	write_head(page, root);
	write_summary(page, root, json_array_size(findings));
	write_frames(page, root);
	write_findings(page, findings);
	if (!json_is_null(json_object_get(root, "compared_with")))
		write_comparisons(page, root);
	write_runs(page, root);
	fputs("</html>\n", page);
	json_decref(findings);
}
