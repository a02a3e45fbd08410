// SPDX-License-Identifier: MIT
/* A misspelt setting fails: a test run that fell back to the default would pass for nothing. */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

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

/* An empty variable counts as unset. */
static const char *setting(const char *variable)
{
	const char *value = secure_getenv(variable);

	return value && *value ? value : NULL;
}

/* @more is appended to the list. */
static int reject_choice(const char *variable, choice_fn *choice, const char *more)
{
	char valid[128] = "";

	for (int i = 0; choice(i); i++) {
		size_t used = strlen(valid);

		snprintf(valid + used, sizeof(valid) - used, "%s%s", i ? ", " : "", choice(i));
	}
	log_error("%s=%.64s is unknown; valid: %s%s", variable, setting(variable), valid, more);
	return -EINVAL;
}

/* Returns the index of the choice made, @unset if none is, or an error. */
static int choose(const char *variable, choice_fn *choice, int unset)
{
	const char *value = setting(variable);

	if (!value)
		return unset;
	for (int i = 0; choice(i); i++) {
		if (!strcmp(value, choice(i)))
			return i;
	}
	return reject_choice(variable, choice, "");
}

static int load_level(void)
{
	int level;

	/* A level left by an earlier load must not hide the complaint. */
	if (!log_wants(D3DMSAA_LOG_ERROR))
		log_set_level(D3DMSAA_LOG_ERROR);
	level = choose("D3DMSAA_LOG", level_choice, D3DMSAA_LOG_ERROR);
	if (level < 0)
		return level;
	log_set_level(level);
	return 0;
}

static int load_backend(struct config *config)
{
	int backend = choose("D3DMSAA_BACKEND", backend_choice, BACKEND_ANY);

	if (backend < 0)
		return backend;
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
	const char *value = setting("D3DMSAA_THREADS");
	char *end;
	long count;

	if (!value) {
		config->threads = usable_cpus();
		return 0;
	}
	count = strtol(value, &end, 10);
	if (*end || count < 1 || count > CONFIG_MAX_THREADS) {
		log_error("D3DMSAA_THREADS=%.64s is unknown; valid: 1 to %d", value,
			  CONFIG_MAX_THREADS);
		return -EINVAL;
	}
	config->threads = count;
	return 0;
}

static int load_display(struct config *config)
{
	const char *path = setting("D3DMSAA_DISPLAY") ?: "";

	if (snprintf(config->display, CONFIG_PATH_SIZE, "%s", path) < CONFIG_PATH_SIZE)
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
