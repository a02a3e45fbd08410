// SPDX-License-Identifier: MIT
/* Compiles the programs for a key the first time that it is seen. */
#include <stdlib.h>

#include "build.h"
#include "util/hash.h"
#include "util/log.h"

struct fixed_entry {
	struct fixed_key key;
	struct fixed_programs programs;
};

static int compile(struct fixed_entry *entry, bool pixel)
{
	struct program **program = pixel ? &entry->programs.pixel : &entry->programs.vertex;
	ir_value outputs[PROGRAM_MAX_OUTPUTS];
	struct ir *ir = ir_create();
	u32 count;
	int ret;

	if (!ir)
		return out_of_memory();
	count = pixel ? fixed_build_pixel(ir, &entry->key, outputs) :
			fixed_build_vertex(ir, &entry->key, entry->programs.pixel, outputs);
	ret = ir_compile(ir, outputs, count, program);
	ir_destroy(ir);
	if (!ret)
		program_log(*program, pixel ? "a fixed-function pixel program" :
					      "a fixed-function vertex program");
	return ret;
}

static void free_entry(struct fixed_entry *entry)
{
	if (!entry)
		return;
	free(entry->programs.vertex);
	free(entry->programs.pixel);
	free(entry);
}

static int create_entry(const struct fixed_key *key, struct fixed_entry **result)
{
	struct fixed_entry *entry = calloc(1, sizeof(*entry));
	int ret;

	if (!entry)
		return out_of_memory();
	memcpy(&entry->key, key, sizeof(*key));
	entry->programs.clip_distances = __builtin_popcount(key->clip_planes);
	ret = IN_TURN(key->purpose == FIXED_PROCESSES ? 0 : compile(entry, true),
		      compile(entry, false));
	if (ret)
		free_entry(entry);
	else
		*result = entry;
	return ret;
}

static struct fixed_entry **find_bucket(struct fixed_cache *cache, const void *key)
{
	u32 index = hash_words(key, sizeof(struct fixed_key)) % FIXED_CACHE_BUCKETS;

	while (cache->buckets[index] &&
	       memcmp(cache->buckets[index], key, sizeof(struct fixed_key)) != 0)
		index = (index + 1) % FIXED_CACHE_BUCKETS;
	return &cache->buckets[index];
}

int fixed_find_programs(struct fixed_cache *cache, const struct fixed_state *state,
			const struct fixed_setting *setting, const struct fixed_programs **programs)
{
	struct fixed_entry **bucket;
	struct fixed_key key;
	int ret = fixed_key_init(&key, state, setting);

	if (ret)
		return ret;
	bucket = find_bucket(cache, &key);
	if (!*bucket) {
		ret = create_entry(&key, bucket);
		if (ret)
			return ret;
		cache->count++;
	}
	*programs = &(*bucket)->programs;
	return 0;
}

void fixed_cache_clear(struct fixed_cache *cache)
{
	for (u32 i = 0; i < FIXED_CACHE_BUCKETS; i++)
		free_entry(cache->buckets[i]);
	memset(cache, 0, sizeof(*cache));
}
