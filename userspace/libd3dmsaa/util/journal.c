// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "hash.h"
#include "journal.h"
#include "log.h"

_Static_assert(JOURNAL_ENTRIES < JOURNAL_BUCKETS, "a search must find an empty bucket");

struct journal *the_journal;

static int journal_file;

/* A child of fork() does not inherit it. */
static void take_lock(void)
{
	fcntl(journal_file, F_SETLK, &(struct flock){ .l_type = F_RDLCK });
}

static struct journal *map_journal(int file)
{
	off_t size = lseek(file, 0, SEEK_END);
	struct journal *journal;
	u64 magic;

	if (pread(file, &magic, sizeof(magic), 0) != sizeof(magic) || magic != JOURNAL_MAGIC ||
	    ((size_t)size != journal_size(false) && (size_t)size != journal_size(true))) {
		errno = EPROTO;
		return NULL;
	}
	journal = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
	if (journal == MAP_FAILED)
		return NULL;
	madvise(journal, size, MADV_DONTDUMP);
	return journal;
}

/* The file stays open, for its lock. */
__attribute__((__constructor__)) static void open_journal(void)
{
	const char *path = secure_getenv(JOURNAL_VARIABLE);
	int file;

	if (!path || !*path)
		return;
	file = open(path, O_RDWR | O_CLOEXEC);
	the_journal = file < 0 ? NULL : map_journal(file);
	if (the_journal) {
		journal_file = file;
		take_lock();
		pthread_atfork(NULL, NULL, take_lock);
		return;
	}
	log_error("nothing is recorded: " JOURNAL_VARIABLE "=%s is no journal of this release: %m",
		  path);
	if (file >= 0)
		close(file);
}

/* A death in the middle of a change costs at most a repeated entry, so nothing is repaired. */
void journal_lock(pthread_mutex_t *lock)
{
	if (pthread_mutex_lock(lock) == EOWNERDEAD)
		pthread_mutex_consistent(lock);
}

static struct journal_entry *append(const struct journal_fact *fact, u16 *bucket)
{
	struct journal *journal = the_journal;
	u32 room = fact->kind == JOURNAL_QUERY ? JOURNAL_QUERY_ROOM : JOURNAL_KIND_ROOM;
	u32 index = journal->entry_count;

	if (journal->counts[fact->kind] >= room || index >= JOURNAL_ENTRIES) {
		journal->dropped[fact->kind]++;
		return NULL;
	}
	journal->counts[fact->kind]++;
	journal->entries[index].fact = *fact;
	journal->entry_count = index + 1;
	*bucket = index + 1;
	return &journal->entries[index];
}

static struct journal_entry *find_or_append(const struct journal_fact *fact)
{
	for (u32 i = hash_words(fact, sizeof(*fact));; i++) {
		u16 *bucket = &the_journal->buckets[i % JOURNAL_BUCKETS];
		struct journal_entry *entry;

		if (!*bucket || *bucket > JOURNAL_ENTRIES)
			return append(fact, bucket);
		entry = &the_journal->entries[*bucket - 1];
		if (!memcmp(&entry->fact, fact, sizeof(*fact)))
			return entry;
	}
}

static struct journal_entry *count(struct journal_fact *fact, const char *call)
{
	struct journal_entry *entry;

	strncpy(fact->call, call ?: log_call_name(), sizeof(fact->call) - 1);
	journal_lock(&the_journal->lock);
	entry = find_or_append(fact);
	if (entry)
		entry->times++;
	pthread_mutex_unlock(&the_journal->lock);
	return entry;
}

struct journal_entry *journal_add(struct journal_fact fact)
{
	return count(&fact, NULL);
}

void journal_note(enum journal_kind kind, const char *call, const char *text)
{
	struct journal_fact fact = { kind };

	memcpy(fact.text, text, strnlen(text, sizeof(fact.text) - 1));
	count(&fact, call);
}

void journal_query(struct journal_mode mode)
{
	the_journal->asked |= journal_count_bit(&mode);
	journal_add((struct journal_fact){ JOURNAL_QUERY, .mode = mode });
}

void journal_request(struct journal_mode mode)
{
	if (mode.samples == 1 && !mode.quality)
		return;
	if (the_journal->asked & journal_count_bit(&mode))
		mode.flags |= MODE_ASKED;
	journal_add((struct journal_fact){ JOURNAL_REQUEST, .mode = mode });
}

void journal_mismatch(u32 color_samples, u32 depth_samples)
{
	struct journal_fact fact = { JOURNAL_MISMATCH };

	snprintf(fact.text, sizeof(fact.text), "the render target is %ux, and its depth buffer %ux",
		 color_samples, depth_samples);
	journal_add(fact);
}
