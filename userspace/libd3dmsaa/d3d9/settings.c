// SPDX-License-Identifier: MIT
#include "settings.h"

void settings_mark(struct d3d9_settings *settings, const void *value, size_t size)
{
	size_t word = (const u32 *)value - (const u32 *)&settings->values;

	for (size_t end = word + size / sizeof(u32), count; word < end; word += count) {
		count = min(end - word, 64 - word % 64);
		settings->has_word[word / 64] |= ~0ULL >> (64 - count) << word % 64;
	}
}

void settings_write(struct d3d9_settings *settings, size_t offset, const void *data, size_t size)
{
	settings_mark(settings, memcpy((u8 *)&settings->values + offset, data, size), size);
}

void settings_bind(struct d3d9_settings *settings, enum d3d9_slot slot, void *object)
{
	com_bind(settings->objects[slot], object);
	settings->has_object |= 1ULL << slot;
}

/* Copies those of 64 words whose bits are set. */
static void copy_words(u8 *to, const u8 *from, u64 bits)
{
	if (bits == ~0ULL) {
		memcpy(to, from, 64 * sizeof(u32));
		return;
	}
	for (; bits; bits &= bits - 1) {
		size_t offset = __builtin_ctzll(bits) * sizeof(u32);

		memcpy(to + offset, from + offset, sizeof(u32));
	}
}

void settings_copy(struct d3d9_settings *to, const struct d3d9_settings *from,
		   const struct d3d9_settings *which)
{
	for (size_t i = 0; i < ARRAY_SIZE(which->has_word); i++) {
		size_t offset = i * 64 * sizeof(u32);

		copy_words((u8 *)&to->values + offset, (const u8 *)&from->values + offset,
			   which->has_word[i]);
	}
	for (u32 slot = 0; slot < D3D9_SLOTS; slot++) {
		if (which->has_object >> slot & 1)
			com_bind(to->objects[slot], from->objects[slot]);
	}
}

void settings_release(struct d3d9_settings *settings)
{
	for (u32 slot = 0; slot < D3D9_SLOTS; slot++)
		com_bind(settings->objects[slot], NULL);
	light_list_clear(&settings->lights);
}
