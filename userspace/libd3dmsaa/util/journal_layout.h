/* SPDX-License-Identifier: MIT */
/*
 * What the library tells d3dmsaa-run of a program. It is memory that both map, so it
 * outlasts a crash, and a fact that repeats is only counted, so it has a fixed size.
 * The layout is private to the two, and may change with any release.
 */
#ifndef UTIL_JOURNAL_LAYOUT_H
#define UTIL_JOURNAL_LAYOUT_H

#include <pthread.h>
#include <stdatomic.h>

#include "engine/env.h"

/* Names the file. Each process that records holds a read lock on it, to be found by. */
#define JOURNAL_VARIABLE "D3DMSAA_JOURNAL"
/* Changes with the layout. */
#define JOURNAL_MAGIC 0x326e726a61617364

enum journal_kind {
	/* The program asked about a mode. */
	JOURNAL_QUERY,
	/* It tried to create something in a mode other than one sample of quality 0. */
	JOURNAL_REQUEST,
	/* It created something that is drawn to or multisampled, or something else. */
	JOURNAL_TARGET,
	JOURNAL_TEXTURE,
	JOURNAL_RESOLVE,
	/* The rest have only a call and a text. */
	JOURNAL_MISMATCH,
	JOURNAL_MISSING,
	JOURNAL_REFUSAL,
	/* A refusal that answers a question. Some programs collect hundreds. */
	JOURNAL_DENIAL,
	JOURNAL_CAUTION,
	JOURNAL_KINDS,
};

static inline bool journal_is_question(const char *call)
{
	return !strncmp(call, "Check", strlen("Check"));
}

/* Each kind has its own room, so that a flood of one hides no other. */
#define JOURNAL_QUERY_ROOM 4096
#define JOURNAL_KIND_ROOM 512
#define JOURNAL_ENTRIES (JOURNAL_QUERY_ROOM + (JOURNAL_KINDS - 1) * JOURNAL_KIND_ROOM)
#define JOURNAL_BUCKETS 16384
#define JOURNAL_FRAME_PIXELS (8192 * 8192)

enum journal_role {
	ROLE_BACK_BUFFER,
	ROLE_RENDER_TARGET,
	ROLE_DEPTH_STENCIL,
	ROLE_TEXTURE,
};

/* What took the samples of a surface. */
enum journal_reader {
	READ_BY_RESOLVE,
	READ_BY_SHADER,
	READ_BY_COPY,
};

/* The format is DXGI's, and not Direct3D 9's. */
#define MODE_DXGI 0x1
#define MODE_NONMASKABLE 0x2
#define MODE_TILED 0x4
/* In a request: the count had been asked about, for any format. */
#define MODE_ASKED 0x8
/* In a request: the device has no such quality. */
#define MODE_BAD_QUALITY 0x10

/* A format and its multisampling, as the program named them. */
struct journal_mode {
	u32 flags;
	u32 format;
	/* Direct3D 9's NONE is 1. NONMASKABLE is 0, but in a surface. */
	u32 samples;
	u32 quality;
	/* In a query or a request: the levels of this count, and the counts that the format has. */
	u32 levels;
	u32 offered;
};

/* A count's bit in a set of them, where bit 0 is NONMASKABLE. One sample has none. */
static inline u32 journal_count_bit(const struct journal_mode *mode)
{
	if (mode->flags & MODE_NONMASKABLE)
		return 1;
	return mode->samples > 1 && mode->samples < 32 ? 1U << mode->samples : 0;
}

/* Compared as bytes, so it has no padding. */
struct journal_fact {
	u32 kind;
	/* An enum journal_role, or in a resolve an enum journal_reader. */
	u32 use;
	struct journal_mode mode;
	u32 width, height, layers, levels;
	u64 bytes;
	char call[64];
	char text[200];
};

struct journal_entry {
	struct journal_fact fact;
	u64 times;
	/*
	 * Of the multisampled surfaces that were created so: those read, those only written,
	 * and those of the latter that a Present has passed by. A fork() can take off too many.
	 */
	atomic_int read, unread, passed_by;
};

struct journal_frame {
	u32 width, height;
	/* Those of the back buffer. */
	u32 samples;
};

struct journal {
	/* The tool sets these three, and makes the locks, which are robust. */
	u64 magic;
	/* 0 for none. */
	u64 frame_limit;
	/* Whether the file goes on with @pixels. */
	u32 keeps_frames;
	/* The program has listed our adapters, and not another Direct3D's. */
	atomic_uint used;
	/* The counts that it has asked about. */
	atomic_uint asked;

	/* Guards changes to the frames. It is taken inside a device's lock. */
	pthread_mutex_t frame_lock;
	_Atomic u64 presents;
	/* The last whole frame, plus one. The next is written into the other. */
	atomic_uint last_frame;
	struct journal_frame frames[2];

	/* Guards the rest, but for the entries' atomics. It is taken inside any other lock. */
	pthread_mutex_t lock;
	u32 counts[JOURNAL_KINDS];
	/* How often a new fact found no room. */
	u64 dropped[JOURNAL_KINDS];
	/* Rises once an entry is whole. The entries are in the order of their first times. */
	atomic_uint entry_count;
	/* An entry's index plus one. */
	u16 buckets[JOURNAL_BUCKETS];
	struct journal_entry entries[JOURNAL_ENTRIES];

	/* 0xXXRRGGBB, in rows with no gaps. Only pages that are written take memory. */
	u32 pixels[][JOURNAL_FRAME_PIXELS] __attribute__((__aligned__(64)));
};

static inline size_t journal_size(bool keeps_frames)
{
	return sizeof(struct journal) + (keeps_frames ? 2 * sizeof(u32[JOURNAL_FRAME_PIXELS]) : 0);
}

static inline bool journal_has_last_present(const struct journal *journal)
{
	return journal->frame_limit && journal->presents >= journal->frame_limit;
}

#endif
