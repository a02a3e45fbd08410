// SPDX-License-Identifier: MIT
/* The three queries that time a frame. */
#include "d3d9_fixture.h"
#include "now.h"

static IDirect3DQuery9 *new_query(D3DQUERYTYPE type, DWORD size)
{
	IDirect3DQuery9 *query;

	DEV(CreateQuery, type, NULL);
	DEV(CreateQuery, type, &query);
	assert_int_equal(CALL(query, GetType), type);
	assert_int_equal(CALL(query, GetDataSize), size);
	return release_later(query);
}

static uint64_t end_and_read(IDirect3DQuery9 *query)
{
	uint64_t result = UINT64_MAX;

	OK(query, Issue, D3DISSUE_END);
	while (CALL(query, GetData, NULL, 0, D3DGETDATA_FLUSH) == S_FALSE)
		;
	OK(query, GetData, &result, sizeof(result), 0);
	return result;
}

static void a_timestamp_is_the_time_of_its_issue(void **state)
{
	IDirect3DQuery9 *stamp = new_query(D3DQUERYTYPE_TIMESTAMP, 8);

	assert_int_equal(end_and_read(new_query(D3DQUERYTYPE_TIMESTAMPFREQ, 8)), 1000000000);
	for (int i = 0; i < 2; i++) {
		uint64_t before = now(), after, time;

		draw_all(0, RED);
		OK(stamp, Issue, D3DISSUE_END);
		after = now();
		OK(stamp, GetData, &time, sizeof(time), 0);
		assert_in_range(time, before, after);
	}
}

static void only_the_disjoint_query_has_a_beginning(void **state)
{
	IDirect3DQuery9 *disjoint = new_query(D3DQUERYTYPE_TIMESTAMPDISJOINT, 4);
	IDirect3DQuery9 *stamp = new_query(D3DQUERYTYPE_TIMESTAMP, 8);
	IDirect3DQuery9 *frequency = new_query(D3DQUERYTYPE_TIMESTAMPFREQ, 8);

	assert_refused(CALL(stamp, Issue, D3DISSUE_BEGIN), D3DERR_INVALIDCALL);
	assert_refused(CALL(frequency, Issue, D3DISSUE_BEGIN), D3DERR_INVALIDCALL);
	OK(disjoint, Issue, D3DISSUE_BEGIN);
	draw_all(0, RED);
	assert_hr(CALL(disjoint, GetData, NULL, 0, D3DGETDATA_FLUSH), S_FALSE);
	/* FALSE, and nothing past it. */
	assert_int_equal(end_and_read(disjoint), 0xffffffff00000000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(a_timestamp_is_the_time_of_its_issue),
		DEVICE_TEST(only_the_disjoint_query_has_a_beginning),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
