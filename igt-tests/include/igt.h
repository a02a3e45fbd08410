/* SPDX-License-Identifier: MIT */
/*
 * The part of libigt's interface that these tests use, for Debian, whose package
 * has the library but no headers. An IGT tree has its own igt.h.
 */
#ifndef IGT_H
#define IGT_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

struct option;

extern jmp_buf igt_subtest_jmpbuf;

int igt_subtest_init_parse_opts(int *argc, char **argv, const char *short_options,
				const struct option *long_options, const char *help,
				int (*handler)(int option, int index, void *data), void *data);
_Noreturn void igt_exit(void);
bool __igt_run_subtest(const char *name, const char *file, int line);
void igt_success(void);
void igt_describe_f(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void igt_skip(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void __igt_fail_assert(const char *domain, const char *file, int line,
				 const char *function, const char *condition, const char *format,
				 ...) __attribute__((format(printf, 6, 7)));
void igt_log(const char *domain, int level, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
bool __igt_fork(void);
void igt_waitchildren(void);
void igt_drop_root(void);

int igt_debugfs_open(int device, const char *name, int flags);
int sw_sync_timeline_create(void);
int sw_sync_timeline_create_fence(int timeline, uint32_t seqno);

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

extern const char *__igt_test_description;
#define IGT_TEST_DESCRIPTION(text) const char *__igt_test_description = (text)

#define IGT_OPT_HANDLER_SUCCESS 0
#define IGT_OPT_HANDLER_ERROR (-2)

#define igt_main_args(...)                                             \
	static void run_subtests(void);                                \
	int main(int argc, char **argv)                                \
	{                                                              \
		igt_subtest_init_parse_opts(&argc, argv, __VA_ARGS__); \
		run_subtests();                                        \
		igt_exit();                                            \
	}                                                              \
	static void run_subtests(void)
#define igt_main igt_main_args(NULL, NULL, NULL, NULL, NULL)

/* The library ends a subtest by a jump, and then declines to enter it again. */
#define igt_subtest(name)                                                                        \
	for (; __igt_run_subtest(name, __FILE__, __LINE__) && !sigsetjmp(igt_subtest_jmpbuf, 1); \
	     igt_success())
#define igt_describe(text) igt_describe_f("%s", text)
#define igt_info(...) igt_log(NULL, 1, __VA_ARGS__)

#define igt_fork(index, count)                        \
	for (int index = 0; index < (count); index++) \
		for (; __igt_fork(); exit(EXIT_SUCCESS))

#define igt_require_f(condition, ...) ((condition) ? (void)0 : igt_skip(__VA_ARGS__))

#define IGT_CHECK(condition, text, ...) \
	((condition) ? (void)0 :        \
		       __igt_fail_assert(NULL, __FILE__, __LINE__, __func__, text, __VA_ARGS__))
#define igt_assert(condition) IGT_CHECK(condition, #condition, NULL)
#define igt_assert_f(condition, ...) IGT_CHECK(condition, #condition, __VA_ARGS__)

#define IGT_COMPARE(type, a, relation, b, text)                                                    \
	do {                                                                                       \
		long long left_ = (type)(a), right_ = (type)(b);                                   \
                                                                                                   \
		IGT_CHECK(left_ relation right_, text, "they are %lld and %lld\n", left_, right_); \
	} while (0)
#define igt_assert_eq(a, b) IGT_COMPARE(int, a, ==, b, #a " == " #b)
#define igt_assert_neq(a, b) IGT_COMPARE(int, a, !=, b, #a " != " #b)
#define igt_assert_eq_u32(a, b) IGT_COMPARE(uint32_t, a, ==, b, #a " == " #b)
#define igt_assert_eq_u64(a, b) IGT_COMPARE(uint64_t, a, ==, b, #a " == " #b)

#endif
