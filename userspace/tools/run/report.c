// SPDX-License-Identifier: MIT
/* report.json and the pictures beside it. */
#include <errno.h>
#include <signal.h>
#include <sys/stat.h>

#include "report.h"
#include "run.h"

#define REPORT_FORMAT "d3dmsaa-report"
#define REPORT_VERSION 1

#define FRAME_SUFFIX ".png"
#define EARLIER_SUFFIX "-earlier.png"
#define DIFFERENCE_SUFFIX "-difference.png"

static char *check_version(const json_t *root)
{
	const json_t *limit = json_object_get(root, "frame_limit");

	if (strcmp(text_at(root, "format"), REPORT_FORMAT) != 0 || number_at(root, "version") < 1)
		return format("it is not a report of this tool");
	if (number_at(root, "version") > REPORT_VERSION)
		return format("it has version %lld, and this release reads up to %d",
			      number_at(root, "version"), REPORT_VERSION);
	if (!json_is_array(json_object_get(root, "runs")) ||
	    !json_array_size(json_object_get(root, "profiles")) ||
	    !(json_is_null(limit) || json_integer_value(limit) > 0))
		return format("it is damaged");
	return NULL;
}

json_t *report_load(const char *folder, char **reason)
{
	char *path = format("%s/" REPORT_FILE, folder);
	json_t *root = NULL;
	struct stat status;
	json_error_t error;

	if (stat(path, &status))
		*reason = format("%m");
	else if (!S_ISREG(status.st_mode))
		*reason = format("it is not a file");
	else if ((root = json_load_file(path, 0, &error)))
		*reason = check_version(root);
	else
		*reason = format("line %d: %s", error.line, error.text);
	free(path);
	if (!*reason)
		return root;
	json_decref(root);
	return NULL;
}

/* Without a colon, which Windows and some CI services refuse. A repeated profile gets a number. */
static char *file_name(const struct options *options, size_t index, const char *suffix)
{
	const char *profile = options->profiles[index].name;
	int repeats = 0;
	char *name;

	for (size_t i = 0; i < index; i++)
		repeats += !strcmp(options->profiles[i].name, profile);
	name = repeats ? format("%s.%d%s", profile, repeats + 1, suffix) :
			 format("%s%s", profile, suffix);
	for (char *colon; (colon = strchr(name, ':'));)
		*colon = '-';
	return name;
}

static void adopt_earlier_files(struct folder *folder)
{
	char *reason;
	json_t *earlier = report_load(folder->path, &reason);

	if (earlier) {
		json_object_update(folder->files, json_object_get(earlier, "files"));
		folder_adopt(folder, REPORT_FILE);
	}
	json_decref(earlier);
	free(reason);
}

static void claim_folder(struct folder *folder, const struct options *options)
{
	static const char *const suffixes[] = { FRAME_SUFFIX, EARLIER_SUFFIX, DIFFERENCE_SUFFIX };

	folder_open(folder, options->report);
	adopt_earlier_files(folder);
	folder_check_name(folder, REPORT_FILE);
	folder_check_name(folder, PAGE_FILE);
	for (int i = 0; i < options->profile_count; i++) {
		for (size_t j = 0; j < (options->compare ? ARRAY_SIZE(suffixes) : 1); j++) {
			char *name = file_name(options, i, suffixes[j]);

			folder_check_name(folder, name);
			free(name);
		}
	}
}

void report_begin(struct report *report, const struct options *options, bool under_wine)
{
	json_t *command = json_array(), *profiles = json_array();

	for (int i = 0; i < options->profile_count; i++)
		json_array_append_new(profiles, json_string(options->profiles[i].name));
	for (char **word = options->command; *word; word++)
		json_array_append_new(command, json_text(*word));
	*report = (struct report){ options };
	report->root = json_pack("{ss, si, ss, so, sb, ss, so?, so?, sb, so?, sn, s[]}", "format",
				 REPORT_FORMAT, "version", REPORT_VERSION, "release", VERSION,
				 "command", command, "wine", under_wine, "backend",
				 options->on_module ? "kernel" : "software", "frame_limit",
				 options->frames ? json_integer(options->frames) : NULL, "timeout",
				 options->timeout ? json_real(options->timeout) : NULL, "strict",
				 options->strict, "compared_with",
				 options->compare ? json_text(options->compare) : NULL, "edge",
				 "runs");
	json_object_set_new(report->root, "profiles", profiles);
	if (options->report)
		claim_folder(&report->folder, options);
}

/* For the run that is being added. Returns what report.json says of it. */
static json_t *store_picture(struct report *report, const struct picture *picture,
			     const char *suffix)
{
	json_t *description;
	size_t size;
	void *bytes;
	char *name;

	if (!picture->pixels)
		return json_null();
	name = file_name(report->options, json_array_size(json_object_get(report->root, "runs")),
			 suffix);
	bytes = picture_encode(picture, &size);
	folder_put(&report->folder, name, bytes, size);
	description = json_pack("{ss, si, si}", "file", name, "width", picture->width, "height",
				picture->height);
	free(bytes);
	free(name);
	return description;
}

static json_t *describe_box(u32 x, u32 y, u32 width, u32 height)
{
	return json_pack("{si, si, si, si}", "x", x, "y", y, "width", width, "height", height);
}

static json_t *store_comparison(struct report *report, const struct comparison *comparison)
{
	const struct msaa_box *box = &comparison->box;

	return json_pack("{sb, ss?, sI, so?, so, so}", "same", !comparison->failure, "text",
			 comparison->failure, "pixels", (json_int_t)comparison->pixels, "box",
			 comparison->pixels ? describe_box(box->left, box->top, box_width(box),
							   box_height(box)) :
					      NULL,
			 "earlier", store_picture(report, &comparison->earlier, EARLIER_SUFFIX),
			 "difference",
			 store_picture(report, &comparison->difference, DIFFERENCE_SUFFIX));
}

static void write_json(FILE *stream, const json_t *root)
{
	json_dumpf(root, stream, JSON_INDENT(1));
	putc('\n', stream);
}

static void store_text(struct report *report, const char *name,
		       void (*write_text)(FILE *stream, const json_t *root))
{
	char *text = NULL;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	if (stream)
		write_text(stream, report->root);
	if (!stream || fclose(stream))
		err(EXIT_CANNOT_RUN, "cannot make %s", name);
	folder_put(&report->folder, name, text, size);
	free(text);
}

static void store_index(struct report *report)
{
	json_t *files;

	store_text(report, PAGE_FILE, write_page);
	files = json_copy(report->folder.files);
	json_object_del(files, REPORT_FILE);
	json_object_set_new(report->root, "files", files);
	store_text(report, REPORT_FILE, write_json);
}

static void store_pictures(struct report *report, json_t *run, const struct recording *recording,
			   const struct comparison *comparison)
{
	json_t *frame = store_picture(report, &recording->frame, FRAME_SUFFIX);

	if (recording->frame.pixels) {
		const struct edge edge = edge_search_add(&report->edges, &recording->frame);

		json_object_set_new(frame, "samples", json_integer(recording->frame_samples));
		json_object_set_new(report->root, "edge",
				    describe_box(edge.x, edge.y, EDGE_SIDE, EDGE_SIDE));
	}
	json_object_set_new(run, "frame", frame);
	json_object_set_new(run, "comparison",
			    comparison ? store_comparison(report, comparison) : json_null());
}

void report_add(struct report *report, json_t *run, const struct recording *recording,
		const struct comparison *comparison)
{
	json_t *runs = json_object_get(report->root, "runs");
	sigset_t all, old;

	if (!report->options->report) {
		json_array_append_new(runs, run);
		return;
	}
	/* A file that report.json does not list yet would pass for someone else's. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	if (!json_array_size(runs))
		folder_clear(&report->folder, REPORT_FILE);
	store_pictures(report, run, recording, comparison);
	json_array_append_new(runs, run);
	store_index(report);
	sigprocmask(SIG_SETMASK, &old, NULL);
}
