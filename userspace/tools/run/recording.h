/* SPDX-License-Identifier: MIT */
/* One run of the program: how it is watched, and what is known of it afterwards. */
#ifndef TOOLS_RUN_RECORDING_H
#define TOOLS_RUN_RECORDING_H

#include <jansson.h>

#include "options.h"
#include "picture.h"
#include "util/journal_layout.h"

enum ending {
	ENDED_BY_EXIT,
	ENDED_BY_SIGNAL,
	ENDED_BY_FRAMES,
	ENDED_BY_TIMEOUT,
	/* The tool was told to stop. */
	ENDED_BY_INTERRUPTION,
};

struct recording {
	/* These two last while the program runs. */
	struct journal *journal;
	int file;

	enum ending ending;
	/* The exit status, or the signal. */
	int code;
	bool used;
	/* Some of what findings are made from was dropped. */
	bool is_incomplete;
	u64 presents, dropped;
	/* Their kinds and uses are valid, and their strings end. */
	struct journal_entry *entries;
	u32 entry_count;
	struct picture frame;
	u32 frame_samples;
};

#define for_each_entry(entry, recording)                               \
	for (const struct journal_entry *entry = (recording)->entries; \
	     entry < (recording)->entries + (recording)->entry_count; entry++)

/* recording.c */
/* Makes the journal, and names it in the environment. */
void recording_begin(struct recording *recording, const struct options *options);
/* Takes a copy of the journal, and closes it. */
void recording_end(struct recording *recording);
void recording_free(struct recording *recording);

/* supervise.c */
/* Runs @command to its end, and notes which that was. */
void supervise(struct recording *recording, const struct options *options, char *const *command,
	       bool under_wine);

/* facts.c */
/* A JSON string, whatever the bytes are. */
json_t *json_text(const char *bytes);
/* These two are to be freed. */
char *name_format(const struct journal_mode *mode);
/* "4x", or "NONMASKABLE". */
char *name_count(const struct journal_mode *mode);
/* Adds what the program did to @run, as report.json has it. */
void describe_recording(json_t *run, const struct recording *recording);

/* findings.c */
json_t *list_findings(const struct recording *recording);
/* Those of all @runs, each once, with the "profiles" that have it. */
json_t *merge_findings(const json_t *runs);

#endif
