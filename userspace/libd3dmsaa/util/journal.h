/* SPDX-License-Identifier: MIT */
/* Writes the journal. Callers test the pointer first, which is all that it costs when off. */
#ifndef UTIL_JOURNAL_H
#define UTIL_JOURNAL_H

#include "journal_layout.h"

/* NULL unless d3dmsaa-run has started the program. Set when the library is loaded. */
extern struct journal *the_journal;

/* Takes one of the journal's locks, which a process may have died with. */
void journal_lock(pthread_mutex_t *lock);

/* Counts @fact for the call under way. Returns its entry, or NULL if there is no room. */
struct journal_entry *journal_add(struct journal_fact fact);
/* @call may be NULL for the one under way. */
void journal_note(enum journal_kind kind, const char *call, const char *text);
void journal_query(struct journal_mode mode);
void journal_request(struct journal_mode mode);
void journal_mismatch(u32 color_samples, u32 depth_samples);

#endif
