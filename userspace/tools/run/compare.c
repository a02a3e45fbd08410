// SPDX-License-Identifier: MIT
/* Holds frames against those of an earlier report. */
#include <sys/stat.h>

#include "report.h"
#include "run.h"

static const json_t *find_run(const json_t *earlier, const char *profile)
{
	json_t *run;
	size_t i;

	json_array_foreach(json_object_get(earlier, "runs"), i, run) {
		if (!strcmp(text_at(run, "profile"), profile))
			return run;
	}
	return NULL;
}

static struct picture read_frame(const json_t *earlier, const char *folder, const char *profile)
{
	const json_t *run = find_run(earlier, profile), *frame = json_object_get(run, "frame");
	struct picture picture;
	char *path;

	if (!run)
		errx(EXIT_USAGE, "the report in %s has no run under %s", folder, profile);
	if (json_is_null(frame))
		return (struct picture){};
	if (!is_plain_name(text_at(frame, "file")))
		errx(EXIT_USAGE, "the report in %s names no file of its own for %s", folder,
		     profile);
	path = format("%s/%s", folder, text_at(frame, "file"));
	picture = picture_read(path);
	free(path);
	return picture;
}

static bool is_same_folder(const char *a, const char *b)
{
	struct stat first, second;

	return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

static void take_defaults(struct options *options, const json_t *earlier)
{
	long long frames = number_at(earlier, "frame_limit");
	struct msaa_profile profile;
	json_t *name;
	size_t i;

	if (frames && options->frames && options->frames != frames)
		warnx("the report in %s was made with --frames %lld", options->compare, frames);
	options->frames = options->frames ?: frames;
	if (options->profile_count)
		return;
	/* Those that were planned, so that a report which was cut short is refused. */
	json_array_foreach(json_object_get(earlier, "profiles"), i, name) {
		if (!json_is_string(name) || !msaa_profile_parse(&profile, json_string_value(name)))
			errx(EXIT_USAGE, "the report in %s has an unknown profile",
			     options->compare);
		add_profiles(options, profile.name);
	}
}

json_t *compare_begin(struct options *options)
{
	char *reason;
	json_t *earlier = report_load(options->compare, &reason);
	bool has_frame = false;

	if (!earlier)
		errx(EXIT_USAGE, "cannot compare with %s/" REPORT_FILE ": %s", options->compare,
		     reason);
	if (options->report && is_same_folder(options->report, options->compare))
		errx(EXIT_USAGE, "--report would replace the frames that --compare is to keep to");
	take_defaults(options, earlier);
	/* What is damaged is refused now, and not after the program has run. */
	for (int i = 0; i < options->profile_count; i++) {
		struct picture frame = read_frame(earlier, options->compare,
						  options->profiles[i].name);

		if (!is_true_at(find_run(earlier, options->profiles[i].name), "passed"))
			warnx("the run under %s in %s had failed", options->profiles[i].name,
			      options->compare);
		has_frame |= frame.pixels != NULL;
		free(frame.pixels);
	}
	if (!has_frame)
		errx(EXIT_USAGE, "the report in %s has no frame to compare with", options->compare);
	return earlier;
}

static void include_pixel(struct comparison *comparison, u32 x, u32 y)
{
	struct msaa_box *box = &comparison->box;

	if (!comparison->pixels++)
		*box = (struct msaa_box){ x, y, x + 1, y + 1 };
	*box = (struct msaa_box){ min(box->left, x), box->top, max(box->right, x + 1), y + 1 };
}

/* Pixels that differ are magenta, on a dim grey copy of the frame. */
static void mark_differences(struct comparison *comparison, const struct picture *frame)
{
	comparison->difference = picture_create(frame->width, frame->height);
	for (size_t i = 0; i < picture_area(frame); i++) {
		const u8 *pixel = frame->pixels[i];
		u8 *mark = comparison->difference.pixels[i];

		if (memcmp(pixel, comparison->earlier.pixels[i], sizeof(*frame->pixels)) != 0) {
			memcpy(mark, (u8[]){ 255, 0, 255 }, sizeof(*frame->pixels));
			include_pixel(comparison, i % frame->width, i / frame->width);
		} else {
			memset(mark, (pixel[0] + pixel[1] + pixel[2]) / 8, sizeof(*frame->pixels));
		}
	}
}

static char *find_difference(struct comparison *comparison, const struct picture *frame)
{
	const struct picture *earlier = &comparison->earlier;
	const struct msaa_box *box = &comparison->box;

	if (!frame->pixels && !earlier->pixels)
		return NULL;
	if (!frame->pixels || !earlier->pixels)
		return format("only the %s run has a frame", frame->pixels ? "new" : "earlier");
	if (!picture_same_size(frame, earlier))
		return format("the frame is %ux%u, and was %ux%u", frame->width, frame->height,
			      earlier->width, earlier->height);
	if (!memcmp(frame->pixels, earlier->pixels, picture_area(frame) * sizeof(*frame->pixels)))
		return NULL;
	mark_differences(comparison, frame);
	return format("%llu pixel%s, within %ux%u at %u,%u", (unsigned long long)comparison->pixels,
		      comparison->pixels == 1 ? " differs" : "s differ", box_width(box),
		      box_height(box), box->left, box->top);
}

struct comparison compare_frame(const json_t *earlier, const struct options *options,
				const char *profile, const struct picture *frame)
{
	struct comparison comparison = { .earlier = read_frame(earlier, options->compare,
							       profile) };

	comparison.failure = find_difference(&comparison, frame);
	if (!comparison.failure)
		comparison_free(&comparison);
	return comparison;
}

void comparison_free(struct comparison *comparison)
{
	free(comparison->failure);
	free(comparison->earlier.pixels);
	free(comparison->difference.pixels);
	*comparison = (struct comparison){};
}
