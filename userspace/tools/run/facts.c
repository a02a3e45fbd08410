// SPDX-License-Identifier: MIT
/* What a program did, in the words of report.json. */
#include <ctype.h>

#include "formats.h"
#include "recording.h"
#include "run.h"

json_t *json_text(const char *bytes)
{
	char *text = valid_text(bytes);
	json_t *string = json_string(text);

	free(text);
	return string;
}

char *name_format(const struct journal_mode *mode)
{
	enum api api = mode->flags & MODE_DXGI ? API_D3D11 : API_D3D9;
	const char *prefix = api == API_D3D11 ? "DXGI_FORMAT_" : "D3DFMT_";
	char code[5] = {};
	bool is_code = true;

	for (const struct format *each = formats; each->name; each++) {
		if (each->api == api && each->value == mode->format)
			return format("%s", each->name);
	}
	for (int i = 0; i < 4; i++) {
		code[i] = (char)(mode->format >> 8 * i);
		is_code = is_code && isalnum((unsigned char)code[i]);
	}
	return is_code ? format("%s%s", prefix, code) : format("%s%u", prefix, mode->format);
}

char *name_count(const struct journal_mode *mode)
{
	return mode->flags & MODE_NONMASKABLE ? format("NONMASKABLE") :
						format("%ux", mode->samples);
}

static void set_number(json_t *object, const char *key, u64 number)
{
	json_object_set_new(object, key, json_integer((json_int_t)(number & INT64_MAX)));
}

static void describe_mode(json_t *item, const struct journal_mode *mode)
{
	char *name = name_format(mode);

	json_object_set_new(item, "format", json_string(name));
	set_number(item, "samples", mode->samples);
	json_object_set_new(item, "nonmaskable", json_boolean(mode->flags & MODE_NONMASKABLE));
	json_object_set_new(item, "tiled", json_boolean(mode->flags & MODE_TILED));
	free(name);
}

static void describe_query(json_t *item, const struct journal_fact *fact)
{
	describe_mode(item, &fact->mode);
	set_number(item, "levels", fact->mode.levels);
}

static void describe_surface(json_t *item, const struct journal_fact *fact)
{
	describe_mode(item, &fact->mode);
	set_number(item, "quality", fact->mode.quality);
	set_number(item, "width", fact->width);
	set_number(item, "height", fact->height);
}

static void describe_creation(json_t *item, const struct journal_fact *fact)
{
	static const char *const roles[] = {
		[ROLE_BACK_BUFFER] = "back buffer",
		[ROLE_RENDER_TARGET] = "render target",
		[ROLE_DEPTH_STENCIL] = "depth-stencil",
		[ROLE_TEXTURE] = "texture",
	};

	json_object_set_new(item, "role", json_string(roles[fact->use]));
	describe_surface(item, fact);
	set_number(item, "layers", fact->layers);
	set_number(item, "mip_levels", fact->levels);
	set_number(item, "bytes", fact->bytes);
}

static void describe_resolve(json_t *item, const struct journal_fact *fact)
{
	static const char *const readers[] = {
		[READ_BY_RESOLVE] = "resolve",
		[READ_BY_SHADER] = "shader",
		[READ_BY_COPY] = "copy",
	};

	json_object_set_new(item, "by", json_string(readers[fact->use]));
	describe_surface(item, fact);
}

static void describe_line(json_t *item, const struct journal_fact *fact)
{
	json_object_set_new(item, "cause", json_text(fact->text));
}

/* Requests and mismatches show only as findings. */
static const struct {
	const char *list;
	void (*describe)(json_t *item, const struct journal_fact *fact);
} kinds[JOURNAL_KINDS] = {
	[JOURNAL_QUERY] = { "queries", describe_query },
	[JOURNAL_TARGET] = { "creations", describe_creation },
	[JOURNAL_TEXTURE] = { "creations", describe_creation },
	[JOURNAL_RESOLVE] = { "resolves", describe_resolve },
	[JOURNAL_MISSING] = { "refusals", describe_line },
	[JOURNAL_REFUSAL] = { "refusals", describe_line },
	[JOURNAL_DENIAL] = { "refusals", describe_line },
	[JOURNAL_CAUTION] = { "warnings", describe_line },
};

static json_t *describe_ending(const struct recording *recording)
{
	static const char *const endings[] = {
		[ENDED_BY_EXIT] = "exit",
		[ENDED_BY_SIGNAL] = "signal",
		[ENDED_BY_FRAMES] = "frames",
		[ENDED_BY_TIMEOUT] = "timeout",
		[ENDED_BY_INTERRUPTION] = "interruption",
	};

	return json_pack("{ss, si}", "by", endings[recording->ending], "code", recording->code);
}

void describe_recording(json_t *run, const struct recording *recording)
{
	json_object_set_new(run, "exit", describe_ending(recording));
	json_object_set_new(run, "used_direct3d", json_boolean(recording->used));
	set_number(run, "presents", recording->presents);
	set_number(run, "dropped", recording->dropped);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (kinds[i].list)
			json_object_set_new(run, kinds[i].list, json_array());
	}
	for_each_entry(entry, recording) {
		const struct journal_fact *fact = &entry->fact;
		json_t *item;

		if (!kinds[fact->kind].list)
			continue;
		item = json_pack("{so}", "call", json_text(fact->call));
		kinds[fact->kind].describe(item, fact);
		set_number(item, "times", entry->times);
		json_array_append_new(json_object_get(run, kinds[fact->kind].list), item);
	}
}
