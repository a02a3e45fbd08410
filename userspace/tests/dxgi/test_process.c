// SPDX-License-Identifier: MIT
/* The functions of both APIs that need no object. */
#include <d3d9.h>
#include <dxgi1_6.h>
#include <dxgidebug.h>

#include "com_check.h"

HRESULT WINAPI DXGIDeclareAdapterRemovalSupport(void); // NOLINT(readability-redundant-declaration)

static char last_line[512];

static void keep_line(enum d3dmsaa_log_level level, const char *message, void *context)
{
	snprintf(last_line, sizeof(last_line), "%s", message);
}

static void events_nest_in_the_log(void **state)
{
	d3dmsaa_set_log_handler(D3DMSAA_LOG_DEBUG, keep_line, NULL);
	assert_int_equal(D3DPERF_BeginEvent(0, L"frame"), 0);
	assert_int_equal(D3DPERF_BeginEvent(0, L"caf\u00e9\n"), 1);
	assert_string_equal(last_line, "BeginEvent: \"caf\\u00e9\\u000a\", at depth 1");
	D3DPERF_SetMarker(0, L"here");
	assert_string_equal(last_line, "SetMarker: \"here\", at depth 2");
	D3DPERF_SetRegion(0, NULL);
	assert_string_equal(last_line, "SetRegion: \"\", at depth 2");
	assert_int_equal(D3DPERF_GetStatus(), 0);
	assert_int_equal(D3DPERF_EndEvent(), 1);
	assert_int_equal(D3DPERF_EndEvent(), 0);
	assert_true(D3DPERF_EndEvent() < 0);
	assert_string_equal(last_line, "EndEvent: no event has begun");
}

static void without_a_listener_there_is_no_profiler(void **state)
{
	capture_log();
	D3DPERF_SetOptions(1);
	assert_true(D3DPERF_BeginEvent(0, L"frame") < 0);
	assert_true(D3DPERF_EndEvent() < 0);
	assert_false(D3DPERF_QueryRepeatFrame());
	assert_int_equal(warning_count, 0);
}

static void dxgi_has_no_debug_layer(void **state)
{
	void *debug = &debug;

	capture_log();
	assert_refused(DXGIGetDebugInterface1(0, &IID_IDXGIDebug, &debug), E_NOINTERFACE);
	assert_null(debug);
	assert_refused(DXGIGetDebugInterface1(0, &IID_IDXGIDebug, NULL), E_INVALIDARG);
	assert_int_equal(DXGI_DEBUG_ALL.Data1, 0xe48ae283);
}

static void removal_support_is_declared_once(void **state)
{
	capture_log();
	assert_hr(DXGIDeclareAdapterRemovalSupport(), S_OK);
	assert_refused(DXGIDeclareAdapterRemovalSupport(), DXGI_ERROR_ALREADY_EXISTS);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(events_nest_in_the_log),
		cmocka_unit_test(without_a_listener_there_is_no_profiler),
		cmocka_unit_test(dxgi_has_no_debug_layer),
		cmocka_unit_test(removal_support_is_declared_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
