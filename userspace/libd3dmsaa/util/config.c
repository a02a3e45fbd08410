// SPDX-License-Identifier: MIT
/* A misspelt setting fails: a test run that fell back to the default would pass for nothing. */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "config.h"
#include "log.h"

/* Gives the name of choice @index, or NULL after the last. */
typedef const char *choice_fn(int index);

static const char *level_choice(int index)
{
	return log_level_names[index];
}

static const char *backend_choice(int index)
{
	static const char *const names[] = { "kernel", "software", NULL };

	return names[index];
}

static const char *profile_choice(int index)
{
	if (*msaa_profiles[index].name)
		return msaa_profiles[index].name;
	return NULL;
}

static const char *isa_choice(int index)
{
	return msaa_isas[index].name;
}

struct msaa_text config_text(const char *variable)
{
	return msaa_text_of(secure_getenv(variable) ?: "");
}

/* A blank variable counts as unset. */
static const char *setting(const char *variable)
{
	const struct msaa_text value = config_text(variable);

	return value.length ? value.start : NULL;
}

static int shown_length(struct msaa_text value)
{
	return (int)min(value.length, 64U);
}

/* @more is appended to the list. */
static int reject_choice(const char *variable, choice_fn *choice, const char *more)
{
	const struct msaa_text value = config_text(variable);
	char valid[128] = "";

	for (int i = 0; choice(i); i++) {
		size_t used = strlen(valid);

		snprintf(valid + used, sizeof(valid) - used, "%s%s", i ? ", " : "", choice(i));
	}
	log_error("%s=%.*s is unknown; valid: %s%s", variable, shown_length(value), value.start,
		  valid, more);
	return -EINVAL;
}

/* Returns the index of the choice that @value spells, or -1. */
static int find_choice(const char *value, choice_fn *choice)
{
	for (int i = 0; choice(i); i++) {
		if (msaa_text_is(msaa_text_of(value), choice(i)))
			return i;
	}
	return -1;
}

static int find_level(const char *value)
{
	static const struct {
		const char *name;
		int level;
	} synonyms[] = { { "off", D3DMSAA_LOG_NONE }, { "warning", D3DMSAA_LOG_WARN } };

	if (!value)
		return D3DMSAA_LOG_ERROR;
	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++) {
		if (msaa_text_is(msaa_text_of(value), synonyms[i].name))
			return synonyms[i].level;
	}
	return find_choice(value, level_choice);
}

/* For calls that come before the settings are loaded, which is when a wrong value is refused. */
__attribute__((__constructor__)) static void set_first_level(void)
{
	int level = find_level(setting("D3DMSAA_LOG"));

	if (level >= 0)
		log_set_level(level);
}

static int load_level(void)
{
	int level;

	/* A level left by an earlier load must not hide the complaint. */
	if (!log_wants(D3DMSAA_LOG_ERROR))
		log_set_level(D3DMSAA_LOG_ERROR);
	level = find_level(setting("D3DMSAA_LOG"));
	if (level < 0)
		return reject_choice("D3DMSAA_LOG", level_choice, "");
	log_set_level(level);
	return 0;
}

static int load_backend(struct config *config)
{
	const char *value = setting("D3DMSAA_BACKEND");
	int backend = value ? find_choice(value, backend_choice) : BACKEND_ANY;

	if (backend < 0)
		return reject_choice("D3DMSAA_BACKEND", backend_choice, "");
	config->backend = backend;
	return 0;
}

static int load_profile(struct config *config)
{
	const char *name = setting("D3DMSAA_PROFILE") ?: MSAA_DEFAULT_PROFILE;

	if (msaa_profile_parse(&config->profile, name))
		return 0;
	return reject_choice("D3DMSAA_PROFILE", profile_choice, ", " MSAA_PROFILE_LIMIT_HELP);
}

static int load_isa(struct config *config)
{
	config->isa = msaa_isa_best(setting("D3DMSAA_CPU"));
	return config->isa ? 0 : reject_choice("D3DMSAA_CPU", isa_choice, "");
}

static u32 usable_cpus(void)
{
	cpu_set_t cpus;

	if (sched_getaffinity(0, sizeof(cpus), &cpus))
		return 1;
	return min(CPU_COUNT(&cpus), CONFIG_MAX_THREADS);
}

static int load_threads(struct config *config)
{
	const struct msaa_text value = config_text("D3DMSAA_THREADS");
	char *end;
	long count;

	if (!value.length) {
		config->threads = usable_cpus();
		return 0;
	}
	count = strtol(value.start, &end, 10);
	if (end != value.start + value.length || count < 1 || count > CONFIG_MAX_THREADS) {
		log_error("D3DMSAA_THREADS=%.*s is unknown; valid: 1 to %d", shown_length(value),
			  value.start, CONFIG_MAX_THREADS);
		return -EINVAL;
	}
	config->threads = count;
	return 0;
}

static int load_display(struct config *config)
{
	const struct msaa_text path = config_text("D3DMSAA_DISPLAY");
	bool is_bare = !strncmp(path.start, "card", 4) && access(path.start, F_OK);

	if (snprintf(config->display, CONFIG_PATH_SIZE, "%s%.*s", is_bare ? "/dev/dri/" : "",
		     (int)path.length, path.start) < CONFIG_PATH_SIZE)
		return 0;
	log_error("D3DMSAA_DISPLAY has more than %d characters", CONFIG_PATH_SIZE - 1);
	return -EINVAL;
}

int config_load(struct config *config)
{
	if (load_level() || load_backend(config) || load_profile(config) || load_isa(config) ||
	    load_threads(config) || load_display(config))
		return -EINVAL;
	return 0;
}
