// SPDX-License-Identifier: MIT
/* Compiles the programs for a key the first time that it is seen. */
#include <stdlib.h>

#include "shader/sm1/build.h"
#include "util/log.h"

struct fixed_entry {
	struct fixed_key key;
	struct fixed_programs programs;
};

static void list_varyings(struct fixed_programs *programs, const struct fixed_setting *setting)
{
	static const u8 in_perspective[MAX_VARYINGS];
	struct varying_list *list = &programs->varyings;

	if (setting->pixel_shader) {
		ports_place_inputs(&programs->ports, programs->pixel, in_perspective, list);
		return;
	}
	list->count = programs->pixel ?
			      programs->pixel->input_count :
			      FIXED_VARYINGS + (setting->vertex_shader ? 4 * SM1_PORTS : 0);
	for (u32 i = 0; i < list->count; i++)
		list->varyings[i] = programs->pixel ? programs->pixel->inputs[i] : i;
}

static int compile_pixel(struct ir *ir, struct fixed_entry *entry,
			 const struct fixed_setting *setting)
{
	ir_value outputs[PROGRAM_MAX_OUTPUTS];
	u32 count = MSAA_CHANNELS;
	int ret = 0;

	if (setting->pixel_shader)
		ret = sm1_build_pixel(ir, setting->pixel_shader, &entry->key,
				      &entry->programs.ports, outputs, &count);
	else
		memcpy(outputs, fixed_build_pixel(ir, &entry->key).v, sizeof(struct ir_vector));
	ret = ret ?: ir_compile(ir, outputs, count, &entry->programs.pixel);
	if (!ret)
		program_log(entry->programs.pixel, setting->pixel_shader ?
							   "a pixel shader" :
							   "a fixed-function pixel program");
	return ret;
}

static int compile_vertex(struct ir *ir, struct fixed_entry *entry,
			  const struct fixed_setting *setting)
{
	struct fixed_programs *programs = &entry->programs;
	ir_value outputs[PROGRAM_MAX_OUTPUTS];
	struct vertex_results results = {};
	int ret = 0;

	list_varyings(programs, setting);
	if (setting->vertex_shader)
		ret = sm1_build_vertex(ir, setting->vertex_shader, setting->pixel_shader, &results);
	else
		fixed_build_vertex(ir, &entry->key, &results);
	if (setting->transformed)
		sm1_pass_elements(ir, setting->pixel_shader, &results);
	ret = ret   ?:
		      ir_compile(ir, outputs,
				 fixed_finish_vertex(ir, &entry->key, &results, &programs->varyings,
						     outputs),
				 &programs->vertex);
	if (!ret)
		program_log(programs->vertex, setting->vertex_shader ?
						      "a vertex shader" :
						      "a fixed-function vertex program");
	return ret;
}

/* Gives *@program to the cache, and replaces it if that has an equal one. */
static int share_program(struct fixed_cache *cache, struct program **program)
{
	struct program *fresh = *program;
	size_t length = fresh->size - offsetof(struct program, size);

	*program = block_set_find(&cache->programs, &fresh->size, length);
	if (*program) {
		free(fresh);
		return 0;
	}
	*program = fresh;
	return block_set_add(&cache->programs, fresh, fresh->size, &fresh->size, length);
}

static int compile(struct fixed_cache *cache, struct fixed_entry *entry,
		   const struct fixed_setting *setting, bool pixel)
{
	struct ir *ir = ir_create();
	int ret;

	if (!ir)
		return out_of_memory();
	ret = pixel ? compile_pixel(ir, entry, setting) : compile_vertex(ir, entry, setting);
	ir_destroy(ir);
	return ret   ?:
		       share_program(cache,
				     pixel ? &entry->programs.pixel : &entry->programs.vertex);
}

static int add_entry(struct fixed_cache *cache, const struct fixed_key *key,
		     const struct fixed_setting *setting, struct fixed_entry **result)
{
	struct fixed_entry *entry = calloc(1, sizeof(*entry));
	int ret;

	if (!entry)
		return out_of_memory();
	memcpy(&entry->key, key, sizeof(*key));
	entry->programs.clip_distances = __builtin_popcount(key->clip_planes);
	ret = IN_TURN(key->purpose == FIXED_PROCESSES ? 0 : compile(cache, entry, setting, true),
		      compile(cache, entry, setting, false));
	if (ret) {
		free(entry);
		return ret;
	}
	*result = entry;
	return block_set_add(&cache->entries, entry, sizeof(*entry), &entry->key, sizeof(*key));
}

int fixed_find_programs(struct fixed_cache *cache, const struct fixed_state *state,
			const struct fixed_setting *setting, const struct fixed_programs **programs)
{
	struct fixed_entry *entry;
	struct fixed_key key;
	int ret = fixed_key_init(&key, state, setting);

	if (ret)
		return ret;
	entry = block_set_find(&cache->entries, &key, sizeof(key));
	if (!entry)
		ret = add_entry(cache, &key, setting, &entry);
	if (!ret)
		*programs = &entry->programs;
	return ret;
}

void fixed_cache_clear(struct fixed_cache *cache)
{
	block_set_clear(&cache->entries);
	block_set_clear(&cache->programs);
}
