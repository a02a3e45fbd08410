// SPDX-License-Identifier: MIT
/* Annotations, names, and the lock that a program can hold across calls. */
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "dxgi_fixture.h"

static char lines[1024];

static void append_line(enum d3dmsaa_log_level level, const char *line, void *unused)
{
	snprintf(lines + strlen(lines), sizeof(lines) - strlen(lines), "%s\n", line);
}

static void annotations_without_a_listener(void **state)
{
	ID3DUserDefinedAnnotation *marks = AS(context, ID3DUserDefinedAnnotation);

	assert_vtable_is_full(marks, sizeof(ID3DUserDefinedAnnotationVtbl));
	assert_ptr_equal(AS(marks, IUnknown), context);
	assert_false(CALL(marks, GetStatus) || CTX(IsAnnotationEnabled));
	assert_int_equal(CALL(marks, BeginEvent, L"frame"), -1);
	DOES(BeginEventInt, NULL, 0);
	DOES(SetMarkerInt, L"here", 1);
	DOES(EndEvent);
	assert_int_equal(CALL(marks, EndEvent), -1);
	REFUSES(EndEvent);
}

static void the_debug_log_listens_to_annotations(void **state)
{
	ID3DUserDefinedAnnotation *marks = AS(context, ID3DUserDefinedAnnotation);
	WCHAR endless[2000] = {};

	d3dmsaa_set_log_handler(D3DMSAA_LOG_DEBUG, append_line, NULL);
	assert_true(CALL(marks, GetStatus) && CTX(IsAnnotationEnabled));
	assert_int_equal(CALL(marks, BeginEvent, L"frame"), 0);
	CTX(BeginEventInt, L"pass %s", 3);
	CALL(marks, SetMarker, L"caf\u00e9\n");
	assert_int_equal(CALL(marks, EndEvent), 1);
	CTX(EndEvent);
	assert_string_equal(lines, "BeginEvent: \"frame\", at depth 0\n"
				   "BeginEventInt: \"pass %s\" with 3, at depth 1\n"
				   "SetMarker: \"caf\\u00e9\\u000a\", at depth 2\n"
				   "EndEvent: at depth 1\n"
				   "EndEvent: at depth 0\n");

	*lines = '\0';
	for (size_t i = 0; i < COUNT(endless) - 1; i++)
		endless[i] = 0x3b1;
	CALL(marks, SetMarker, endless);
	assert_non_null(strstr(lines, "at depth 0\n"));
}

/* sokol does this to every object that has no label. */
static void clearing_a_name_that_was_never_set_is_no_fault(void **state)
{
	*last_warning = '\0';
	assert_hr(CTX(SetPrivateData, &WKPDID_D3DDebugObjectName, 0, NULL), S_FALSE);
	assert_string_equal(last_warning, "");
	assert_refused(CTX(SetPrivateData, NULL, 0, NULL), E_INVALIDARG);
}

static void device_and_context_share_one_setting(void **state)
{
	ID3D10Multithread *older = AS(device11, ID3D10Multithread);
	ID3D11Multithread *newer = AS(context, ID3D11Multithread);

	assert_vtable_is_full(older, sizeof(ID3D10MultithreadVtbl));
	assert_ptr_equal(AS(older, IUnknown), device11);
	assert_ptr_equal(AS(newer, IUnknown), context);
	assert_false(CALL(older, SetMultithreadProtected, 2));
	assert_int_equal(CALL(newer, GetMultithreadProtected), TRUE);
	assert_int_equal(CALL(newer, SetMultithreadProtected, FALSE), TRUE);
	assert_false(CALL(older, GetMultithreadProtected));
}

static atomic_bool flushed;

static void *flush(void *lock)
{
	/* It is not this thread's to give up. */
	CALL((ID3D11Multithread *)lock, Leave);
	CTX(Flush);
	flushed = true;
	return NULL;
}

static pthread_t start_flush(ID3D11Multithread *lock)
{
	pthread_t thread;

	flushed = false;
	assert_int_equal(pthread_create(&thread, NULL, flush, lock), 0);
	return thread;
}

static void entering_keeps_other_threads_out(void **state)
{
	ID3D11Multithread *lock = AS(context, ID3D11Multithread);
	pthread_t thread;

	CALL(lock, SetMultithreadProtected, TRUE);
	assert_logs(CALL(lock, Leave));
	CALL(lock, Enter);
	CALL(lock, Enter);
	DOES(Flush);
	thread = start_flush(lock);
	CALL(lock, Leave);
	usleep(50000);
	assert_false(flushed);
	CALL(lock, SetMultithreadProtected, FALSE);
	CALL(lock, Leave);
	pthread_join(thread, NULL);
	assert_true(flushed);
}

static void without_protection_entering_does_nothing(void **state)
{
	ID3D11Multithread *lock = AS(device11, ID3D11Multithread);

	CALL(lock, Enter);
	pthread_join(start_flush(lock), NULL);
	assert_true(flushed);
	CALL(lock, Leave);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(annotations_without_a_listener),
		D3D11_TEST(the_debug_log_listens_to_annotations),
		D3D11_TEST(clearing_a_name_that_was_never_set_is_no_fault),
		D3D11_TEST(device_and_context_share_one_setting),
		D3D11_TEST(entering_keeps_other_threads_out),
		D3D11_TEST(without_protection_entering_does_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
