// SPDX-License-Identifier: MIT
/* The multisampling faults that a run shows. */
#include "recording.h"
#include "run.h"

struct search {
	const struct recording *recording;
	/* The counts that the program was told it could have, and the most often that it asked. */
	u32 granted;
	u64 granted_times;
	bool multisamples, resolves;
	json_t *findings;
};

/* One for each kind of fault: returns its text, to be freed, or NULL if @entry has none. */
typedef char *finder_fn(const struct search *search, const struct journal_entry *entry);

/* Puts the names of the count and the format between @before and @rest, which it frees. */
static char *about_mode(const char *before, const struct journal_mode *mode, char *rest)
{
	char *count = name_count(mode), *name = name_format(mode);
	char *text = format("%s%s %s%s", before, count, name, rest);

	free(count);
	free(name);
	free(rest);
	return text;
}

static char *find_unasked(const struct search *search, const struct journal_entry *entry)
{
	const struct journal_mode *mode = &entry->fact.mode;
	char *count, *text;

	if (entry->fact.kind != JOURNAL_REQUEST || !journal_count_bit(mode) ||
	    (mode->flags & MODE_ASKED))
		return NULL;
	count = name_count(mode);
	text = format("%s is used without having been asked about", count);
	free(count);
	return text;
}

/* A missing count that was never asked about is a finding already, whatever its quality. */
static char *find_bad_quality(const struct search *search, const struct journal_entry *entry)
{
	const struct journal_mode *mode = &entry->fact.mode;

	if (entry->fact.kind != JOURNAL_REQUEST || !(mode->flags & MODE_BAD_QUALITY) ||
	    (!mode->levels && !(mode->flags & MODE_ASKED)))
		return NULL;
	if (!mode->levels && !mode->quality)
		return about_mode("", mode,
				  format(" is wanted, but is not offered at any quality"));
	return about_mode("", mode,
			  format(" has %u quality level%s, and quality %u%s is wanted",
				 mode->levels, PLURAL(mode->levels), mode->quality,
				 mode->quality == UINT32_MAX ? " (zero minus one)" : ""));
}

static char *find_mismatch(const struct search *search, const struct journal_entry *entry)
{
	return entry->fact.kind == JOURNAL_MISMATCH ? format("%s", entry->fact.text) : NULL;
}

static bool is_refused_count(const struct journal_fact *fact)
{
	return (fact->kind == JOURNAL_QUERY || fact->kind == JOURNAL_REQUEST) &&
	       journal_count_bit(&fact->mode) && !fact->mode.levels;
}

/*
 * A program that lists the counts for a menu, and uses none, has chosen to. One that
 * also tries a missing count, or asks about it once more, wanted it.
 */
static bool missed_an_offer(const struct search *search, const struct journal_entry *entry)
{
	const struct journal_fact *fact = &entry->fact;

	if (!is_refused_count(fact) || !fact->mode.offered)
		return false;
	return !(fact->mode.offered & search->granted) || fact->kind == JOURNAL_REQUEST ||
	       entry->times > search->granted_times;
}

static bool is_color_target(const struct journal_fact *fact)
{
	return fact->kind == JOURNAL_TARGET &&
	       (fact->use == ROLE_BACK_BUFFER || fact->use == ROLE_RENDER_TARGET);
}

/* The nearest below the count that was refused, or else the nearest above. */
static char *name_offer(const struct journal_mode *mode)
{
	u32 counts = mode->offered & ~1U, below = counts & (journal_count_bit(mode) - 1);
	struct journal_mode offer = { MODE_NONMASKABLE };

	if (counts)
		offer = (struct journal_mode){ .samples = below ? fls64(below) - 1 :
								  __builtin_ctz(counts) };
	return name_count(&offer);
}

/* Only the last refusal is named: the one after which the program gave up. */
static char *find_needless_fallback(const struct search *search, const struct journal_entry *entry)
{
	bool has_target = false;
	char *offer, *text;

	if (search->multisamples || !missed_an_offer(search, entry))
		return NULL;
	for_each_entry(other, search->recording) {
		if (other > entry && missed_an_offer(search, other))
			return NULL;
		has_target |= is_color_target(&other->fact);
	}
	if (!has_target)
		return NULL;
	offer = name_offer(&entry->fact.mode);
	text = about_mode("no multisampling is used after ", &entry->fact.mode,
			  format(" was refused, although %s is on offer", offer));
	free(offer);
	return text;
}

/* Such as the same target at the size that the window had a moment later. */
static bool has_resolved_twin(const struct search *search, const struct journal_fact *fact)
{
	for_each_entry(other, search->recording) {
		if (other->read && other->fact.use == fact->use &&
		    !memcmp(&other->fact.mode, &fact->mode, sizeof(fact->mode)))
			return true;
	}
	return false;
}

/* Until a program ends by itself, it may be about to draw or to resolve. */
static bool is_unresolved(const struct search *search, const struct journal_entry *entry)
{
	const struct recording *recording = search->recording;
	bool is_own = entry->fact.use == ROLE_RENDER_TARGET;

	if (is_own && entry->passed_by > 0)
		return true;
	if (recording->ending != ENDED_BY_EXIT || recording->code)
		return false;
	if (entry->unread > 0)
		return !has_resolved_twin(search, &entry->fact);
	return is_own && !search->resolves;
}

static char *find_unresolved(const struct search *search, const struct journal_entry *entry)
{
	const struct journal_fact *fact = &entry->fact;

	if (!is_color_target(fact) || fact->mode.samples == 1 || !fact->bytes ||
	    !is_unresolved(search, entry))
		return NULL;
	return about_mode("the ", &fact->mode,
			  format(" target of %ux%u is never resolved", fact->width, fact->height));
}

static char *find_missing(const struct search *search, const struct journal_entry *entry)
{
	return entry->fact.kind == JOURNAL_MISSING ? format("%s", entry->fact.text) : NULL;
}

static const struct {
	const char *kind;
	finder_fn *find;
	const char *advice;
} finders[] = {
	{ "unasked-count", find_unasked,
	  "Ask CheckDeviceMultiSampleType or CheckMultisampleQualityLevels first, and step down if it says no." },
	{ "bad-quality", find_bad_quality,
	  "Use a count only if it has levels for this format, and a quality below their number." },
	{ "depth-mismatch", find_mismatch,
	  "Create the depth buffer with the count and quality that the render target got." },
	{ "needless-fallback", find_needless_fallback,
	  "Try every other count, and in Direct3D 9 NONMASKABLE, before giving up on multisampling." },
	{ "never-resolved", find_unresolved,
	  "Resolve it with StretchRect, ResolveSubresource or a shader, or create it with one sample." },
	{ "missing-method", find_missing,
	  "This device lacks it, so the picture may not be that of Windows; handle the failure or avoid the call." },
};

/* Returns the one in @list that says the same, or NULL. */
static json_t *find_same(const json_t *list, const json_t *finding)
{
	static const char *const keys[] = { "kind", "call", "text" };
	json_t *other;
	size_t index;

	json_array_foreach(list, index, other) {
		bool same = true;

		for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
			same = same && json_equal(json_object_get(other, keys[i]),
						  json_object_get(finding, keys[i]));
		if (same)
			return other;
	}
	return NULL;
}

static void search_entry(const struct search *search, const struct journal_entry *entry)
{
	for (size_t i = 0; i < ARRAY_SIZE(finders); i++) {
		char *text = finders[i].find(search, entry);
		json_t *finding;

		if (!text)
			continue;
		finding = json_pack("{ss, so, so, ss}", "kind", finders[i].kind, "call",
				    json_text(entry->fact.call), "text", json_text(text), "advice",
				    finders[i].advice);
		if (!find_same(search->findings, finding))
			json_array_append(search->findings, finding);
		json_decref(finding);
		free(text);
	}
}

json_t *list_findings(const struct recording *recording)
{
	struct search search = { recording, .findings = json_array() };

	for_each_entry(entry, recording) {
		const struct journal_fact *fact = &entry->fact;

		if (fact->kind == JOURNAL_QUERY && fact->mode.levels &&
		    journal_count_bit(&fact->mode)) {
			search.granted |= journal_count_bit(&fact->mode);
			search.granted_times = max(search.granted_times, entry->times);
		}
		search.resolves |= entry->read > 0;
		search.multisamples |= fact->kind == JOURNAL_TARGET && fact->mode.samples > 1;
	}
	for_each_entry(entry, recording)
		search_entry(&search, entry);
	return search.findings;
}

static void merge_finding(json_t *merged, json_t *finding, json_t *profile)
{
	json_t *same = find_same(merged, finding);

	if (!same) {
		same = json_copy(finding);
		json_object_set_new(same, "profiles", json_array());
		json_array_append_new(merged, same);
	}
	json_array_append(json_object_get(same, "profiles"), profile);
}

json_t *merge_findings(const json_t *runs)
{
	json_t *merged = json_array(), *run, *finding;
	size_t i, j;

	json_array_foreach(runs, i, run) {
		json_array_foreach(json_object_get(run, "findings"), j, finding)
			merge_finding(merged, finding, json_object_get(run, "profile"));
	}
	return merged;
}
