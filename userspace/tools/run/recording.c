// SPDX-License-Identifier: MIT
/* The tool's end of the journal. A program that went wrong may have written anything there. */
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include "recording.h"
#include "run.h"

static void init_lock(pthread_mutex_t *lock)
{
	pthread_mutexattr_t attributes;

	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(lock, &attributes);
	pthread_mutexattr_destroy(&attributes);
}

/* Each has a descriptor of its own, so that a straggler cannot find the next run's. */
static int create_file(size_t size)
{
	static int lowest_unused;
	int made = memfd_create("d3dmsaa-journal", MFD_CLOEXEC | MFD_ALLOW_SEALING);
	int file = made < 0 ? -1 : fcntl(made, F_DUPFD_CLOEXEC, lowest_unused);
	sighandler_t on_limit = signal(SIGXFSZ, SIG_IGN);
	bool failed = file < 0 || close(made) || ftruncate(file, (off_t)size) ||
		      fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW);

	signal(SIGXFSZ, on_limit);
	lowest_unused = file + 1;
	return failed ? -1 : file;
}

void recording_begin(struct recording *recording, const struct options *options)
{
	bool keeps_frames = options->report || options->compare;
	size_t size = journal_size(keeps_frames);
	struct journal *journal = MAP_FAILED;
	int file = create_file(size);
	char *path;

	if (file >= 0)
		journal = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
	if (journal == MAP_FAILED)
		err(EXIT_CANNOT_RUN, "cannot make a journal of %zu MiB", size >> 20);

	journal->magic = JOURNAL_MAGIC;
	journal->frame_limit = options->frames;
	journal->keeps_frames = keeps_frames;
	init_lock(&journal->lock);
	init_lock(&journal->frame_lock);
	*recording = (struct recording){ journal, file };

	/* Wine and launchers pass on no descriptor. */
	path = format("/proc/%d/fd/%d", getpid(), file);
	set_variable(JOURNAL_VARIABLE, path);
	free(path);
}

static bool mend_fact(struct journal_fact *fact)
{
	fact->call[sizeof(fact->call) - 1] = '\0';
	fact->text[sizeof(fact->text) - 1] = '\0';
	return fact->kind < JOURNAL_KINDS &&
	       fact->use <= (fact->kind == JOURNAL_RESOLVE ? (u32)READ_BY_COPY : ROLE_TEXTURE);
}

static void copy_entries(struct recording *recording)
{
	u32 count = recording->journal->entry_count;

	count = min(count, (u32)JOURNAL_ENTRIES);
	recording->entries = allocate(count * sizeof(*recording->entries));
	for (u32 i = 0; i < count; i++) {
		struct journal_entry *entry = &recording->entries[recording->entry_count];

		memcpy(entry, &recording->journal->entries[i], sizeof(*entry));
		recording->entry_count += mend_fact(&entry->fact);
	}
}

static void copy_frame(struct recording *recording)
{
	u32 slot = recording->journal->last_frame - 1;
	struct journal_frame frame;
	u64 area;

	if (slot >= ARRAY_SIZE(recording->journal->frames))
		return;
	frame = recording->journal->frames[slot];
	area = (u64)frame.width * frame.height;
	if (!area || area > JOURNAL_FRAME_PIXELS ||
	    max(frame.width, frame.height) > MSAA_MAX_EXTENT)
		return;
	recording->frame = picture_create(frame.width, frame.height);
	recording->frame_samples = frame.samples;
	for (u64 i = 0; i < area; i++) {
		u32 pixel = recording->journal->pixels[slot][i];

		memcpy(recording->frame.pixels[i], (u8[]){ pixel >> 16, pixel >> 8, pixel }, 3);
	}
}

void recording_end(struct recording *recording)
{
	const u64 *dropped = recording->journal->dropped;
	size_t size = lseek(recording->file, 0, SEEK_END);

	recording->used = recording->journal->used;
	recording->presents = recording->journal->presents;
	for (u32 kind = 0; kind < JOURNAL_KINDS; kind++)
		recording->dropped += dropped[kind];
	recording->is_incomplete = dropped[JOURNAL_TARGET] || dropped[JOURNAL_REQUEST];
	copy_entries(recording);
	if (size == journal_size(true))
		copy_frame(recording);
	munmap(recording->journal, size);
	close(recording->file);
	recording->journal = NULL;
}

void recording_free(struct recording *recording)
{
	free(recording->entries);
	free(recording->frame.pixels);
}
