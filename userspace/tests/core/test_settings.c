// SPDX-License-Identifier: MIT
/* Settings as people type them. */
#include <sys/resource.h>

#include "check.h"
#include "present/modes.h"
#include "util/config.h"
#include "util/log.h"

static char complaint[512];

static void keep_complaint(enum d3dmsaa_log_level level, const char *message, void *context)
{
	snprintf(complaint, sizeof(complaint), "%s", message);
}

static int load_with(const char *variable, const char *value, struct config *config)
{
	int ret;

	setenv(variable, value, 1);
	ret = config_load(config);
	unsetenv(variable);
	return ret;
}

static struct config loaded(const char *variable, const char *value)
{
	struct config config;

	require(!load_with(variable, value, &config), "%s=%s is refused", variable, value);
	return config;
}

static void profiles_get_their_clean_spelling(void **state)
{
	static const char *const rows[][2] = {
		{ "FULL", "full" },
		{ " pow2", "pow2" },
		{ "\"none\"\r", "none" },
		{ " ", "full" },
		{ "FL11.0", "fl11_0" },
		{ "fl_10_1", "fl10_1" },
		{ "fl110", "fl11_0" },
		{ "Non-Maskable", "nonmaskable" },
		{ "full:1,4", "full:1+4" },
		{ "'Full : 16 + 2'", "full:16+2" },
		{ "pow2: 2x, 4X x8\n", "pow2:2+4+8" },
		{ "full:1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16",
		  "full:1+2+3+4+5+6+7+8+9+10+11+12+13+14+15+16" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		const struct config config = loaded("D3DMSAA_PROFILE", rows[i][0]);

		assert_string_equal(config.profile.name, rows[i][1]);
	}
	assert_int_equal(loaded("D3DMSAA_PROFILE", "full:1, 4x 12").profile.maskable, 0x1010);
}

static void a_comma_parts_counts_and_profiles(void **state)
{
	static const char *const names[] = { "full:1+4", "none", "pow2:8+16", "fl11_0" };
	const char *list = "FULL:1,4,none, pow2:8, x16 ,fl11_0", *wrong = "none,4,full";
	struct msaa_profile profile;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		require(list, "the list ends after %zu", i);
		assert_true(msaa_profile_parse_next(&profile, &list));
		assert_string_equal(profile.name, names[i]);
	}
	assert_null(list);
	assert_false(msaa_profile_parse_next(&profile, &wrong));
	assert_string_equal(wrong, "none,4,full");
}

static void the_other_variables(void **state)
{
	assert_int_equal(loaded("D3DMSAA_BACKEND", "Software ").backend, BACKEND_SOFTWARE);
	assert_int_equal(loaded("D3DMSAA_BACKEND", "'KERNEL'").backend, BACKEND_KERNEL);
	assert_string_equal(loaded("D3DMSAA_CPU", "\tPortable").isa->name, "portable");
	assert_int_equal(loaded("D3DMSAA_THREADS", "\" 7\"\r").threads, 7);
	assert_true(!strcmp(loaded("D3DMSAA_DISPLAY", " /dev/A b ").display, "/dev/A b"));
	assert_true(!strcmp(loaded("D3DMSAA_DISPLAY", "card1\r").display, "/dev/dri/card1"));

	loaded("D3DMSAA_LOG", " Debug");
	assert_true(log_wants(D3DMSAA_LOG_DEBUG));
	loaded("D3DMSAA_LOG", "WARNING");
	assert_true(log_wants(D3DMSAA_LOG_WARN) && !log_wants(D3DMSAA_LOG_INFO));
	loaded("D3DMSAA_LOG", "off");
	assert_false(log_wants(D3DMSAA_LOG_ERROR));
}

static void assert_refuses(const char *variable, const char *value, const char *valid)
{
	struct config config;

	*complaint = '\0';
	require(load_with(variable, value, &config), "%s=%s is accepted", variable, value);
	require(strstr(complaint, valid), "%s=%s: %.200s", variable, value, complaint);
}

static void what_is_wrong_is_refused(void **state)
{
	static const char *const profiles[] = {
		"fulll",     "-full",
		"full.",     "fl1_10",
		"fl11_1",    "pow",
		"full,none", "full,4",
		"full:",     "full:4,",
		"full:,4",   "full:1,,4",
		"full:1-4",  "full:2.4",
		"full:2x4",  "full:x4x",
		"full:x",    "full:1:4",
		"full:17",   "full:4294967300",
		"pow2:2,3",  "full:16+16+16+16+16+16+16+16+16+16+16+16+16+16+16+16+16+16+16+16",
	};

	d3dmsaa_set_log_handler(D3DMSAA_LOG_ERROR, keep_complaint, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(profiles); i++)
		assert_refuses("D3DMSAA_PROFILE", profiles[i], "valid: full, pow2");
	assert_refuses("D3DMSAA_THREADS", "1 2", "valid: 1 to 64");
	assert_refuses("D3DMSAA_THREADS", "2.5", "valid: 1 to 64");
	assert_refuses("D3DMSAA_BACKEND", " GPU\r", "=GPU is unknown; valid: kernel, software");
	assert_refuses("D3DMSAA_CPU", "AVX", "valid: portable");
	assert_refuses("D3DMSAA_LOG", "war", "valid: none, error");
}

static void a_shortage_is_not_a_missing_display(void **state)
{
	struct mode_list list;
	struct rlimit old;
	int ret;

	assert_int_equal(mode_list_init(&list, "/dev/null", false), 0);
	getrlimit(RLIMIT_NOFILE, &old);
	setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 0, old.rlim_max });
	ret = mode_list_init(&list, "/dev/null", false);
	setrlimit(RLIMIT_NOFILE, &old);
	assert_int_equal(ret, -ENOMEM);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(profiles_get_their_clean_spelling),
		cmocka_unit_test(a_comma_parts_counts_and_profiles),
		cmocka_unit_test(the_other_variables),
		cmocka_unit_test(what_is_wrong_is_refused),
		cmocka_unit_test(a_shortage_is_not_a_missing_display),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
