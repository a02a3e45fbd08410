// SPDX-License-Identifier: MIT
/* Queries and predicates. */
#include <time.h>

#include "states.h"

#define Q(name) D3D11_QUERY_##name

static void each_type_has_its_size_and_interfaces(void **state)
{
	static const struct {
		D3D11_QUERY type;
		UINT size;
		bool predicate;
	} types[] = {
		{ Q(EVENT), 4 },
		{ Q(OCCLUSION), 8 },
		{ Q(TIMESTAMP), 8 },
		{ Q(TIMESTAMP_DISJOINT), sizeof(D3D11_QUERY_DATA_TIMESTAMP_DISJOINT) },
		{ Q(OCCLUSION_PREDICATE), 4, true },
		{ Q(SO_STATISTICS), 16 },
		{ Q(SO_OVERFLOW_PREDICATE), 4, true },
		{ Q(SO_STATISTICS_STREAM3), 16 },
		{ Q(SO_OVERFLOW_PREDICATE_STREAM3), 4, true },
	};

	for (size_t i = 0; i < COUNT(types); i++) {
		ID3D11Query *query = new_query(types[i].type);
		D3D11_QUERY_DESC desc;
		void *predicate;

		CALL(query, GetDesc, &desc);
		assert_int_equal(desc.Query, types[i].type);
		assert_int_equal(CALL(query, GetDataSize), types[i].size);
		assert_hr(CALL(device11, CreatePredicate, &desc, NULL),
			  types[i].predicate ? S_FALSE : E_INVALIDARG);
		assert_hr(CALL(query, QueryInterface, &IID_ID3D11Predicate, &predicate),
			  types[i].predicate ? S_OK : E_NOINTERFACE);
		if (predicate)
			keep(predicate);
	}
	assert_refused(CALL(device11, CreateQuery, &(D3D11_QUERY_DESC){ 16 }, NULL), E_INVALIDARG);
	assert_refused(CALL(device11, CreateQuery, &(D3D11_QUERY_DESC){ Q(OCCLUSION), 1 }, NULL),
		       E_INVALIDARG);
	assert_refused(CALL(device11, CreateQuery, &(D3D11_QUERY_DESC){ Q(PIPELINE_STATISTICS) },
			    NULL),
		       E_NOTIMPL);
}

static void data_comes_only_after_the_end(void **state)
{
	void *query = new_query(Q(SO_STATISTICS));
	uint64_t data[2] = { 1, 1 };

	assert_refused(CTX(GetData, query, data, sizeof(data), 0), DXGI_ERROR_INVALID_CALL);
	DOES(Begin, query);
	assert_refused(CTX(GetData, query, data, sizeof(data), 0), DXGI_ERROR_INVALID_CALL);
	DOES(End, query);
	assert_refused(CTX(GetData, query, data, 8, 0), E_INVALIDARG);
	assert_refused(CTX(GetData, query, data, sizeof(data), 2), E_INVALIDARG);
	OK(context, GetData, query, data, 0, 0);
	assert_true(data[0] && data[1]);
	OK(context, GetData, query, data, sizeof(data), D3D11_ASYNC_GETDATA_DONOTFLUSH);
	assert_true(!data[0] && !data[1]);
}

static double seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void timestamps_tell_the_time_between_them(void **state)
{
	void *clock = new_query(Q(TIMESTAMP_DISJOINT));
	void *start = new_query(Q(TIMESTAMP)), *end = new_query(Q(TIMESTAMP));
	D3D11_QUERY_DATA_TIMESTAMP_DISJOINT data;
	double outer = -seconds(), measured;

	REFUSES(Begin, start);
	DOES(Begin, clock);
	DOES(End, start);
	DOES(ResolveSubresource, new_color(64, 64, RGBA, 1), 0, new_color(64, 64, RGBA, 4), 0,
	     RGBA);
	nanosleep(&(struct timespec){ .tv_nsec = 2000000 }, NULL);
	DOES(End, end);
	DOES(End, clock);
	outer += seconds();

	query_result(clock);
	OK(context, GetData, clock, &data, sizeof(data), 0);
	assert_true(data.Frequency > 10000000 && !data.Disjoint);
	measured = (double)(query_result(end) - query_result(start)) / (double)data.Frequency;
	assert_true(measured >= 0.002 && measured <= outer);
}

static void a_predicate_in_use_cannot_be_issued(void **state)
{
	const D3D11_QUERY_DESC desc = { Q(OCCLUSION_PREDICATE), D3D11_QUERY_MISC_PREDICATEHINT };
	ID3D11Predicate *bound;
	void *hint;
	BOOL value;

	OK(device11, CreatePredicate, &desc, (ID3D11Predicate **)&hint);
	REFUSES(SetPredication, new_query(Q(OCCLUSION)), TRUE);
	DOES(Begin, keep(hint));
	REFUSES(SetPredication, hint, TRUE);
	DOES(End, hint);
	assert_refused(CTX(GetData, hint, &value, sizeof(value), 0), DXGI_ERROR_INVALID_CALL);
	DOES(SetPredication, hint, TRUE);
	REFUSES(Begin, hint);
	REFUSES(End, hint);
	DOES(GetPredication, &bound, &value);
	assert_true(keep(bound) == hint && value == TRUE);
}

static void *use_white_on_4_by_4_at_4x(void)
{
	void *target = use_color_target(4, 4, RGBA, 4);

	use_depth_target(F(D16_UNORM));
	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0, 1.0, 1.0, 1.0); ret");
	return target;
}

static void occlusion_queries_nest_and_restart(void **state)
{
	void *outer = new_query(Q(OCCLUSION)), *inner = new_query(Q(OCCLUSION));

	use_white_on_4_by_4_at_4x();
	draw_quad(0.9F);
	DOES(Begin, outer);
	DOES(Begin, inner);
	draw_quad(0.8F);
	DOES(Begin, inner);
	draw_quad(0.7F);
	draw_quad(0.75F);
	DOES(End, inner);
	draw_quad(0.6F);
	DOES(End, outer);
	draw_quad(0.5F);
	assert_int_equal(query_result(inner), 64);
	assert_int_equal(query_result(outer), 3 * 64);
	DOES(End, outer);
	assert_int_equal(query_result(outer), 0);
}

static uint64_t samples_of_a_quad(void)
{
	void *query = new_query(Q(OCCLUSION));

	DOES(Begin, query);
	draw_quad(0.5F);
	DOES(End, query);
	return query_result(query);
}

/* Section 20.4.6. */
static void occlusion_needs_neither_a_shader_nor_a_target(void **state)
{
	use_white_on_4_by_4_at_4x();
	DOES(OMSetRenderTargets, 0, NULL, NULL);
	assert_int_equal(samples_of_a_quad(), 16);
	use_ps("ps_4_0; dcl_input_ps linear v1.x; lt r0.x, v1.x, l(0.25); discard_nz r0.x; ret");
	assert_int_equal(samples_of_a_quad(), 12);
	DOES(OMSetRenderTargets, 0, NULL, depth_view);
	assert_int_equal(samples_of_a_quad(), 48);
	DOES(PSSetShader, NULL, NULL, 0);
	assert_int_equal(samples_of_a_quad(), 16);
}

static void *predicate_for_a_quad(float z)
{
	void *predicate = new_query(Q(OCCLUSION_PREDICATE));

	DOES(Begin, predicate);
	draw_quad(z);
	DOES(End, predicate);
	return predicate;
}

static void work_is_held_back_when_the_predicate_equals_the_value(void **state)
{
	void *target = use_white_on_4_by_4_at_4x(), *resolved = new_color(4, 4, RGBA, 1);
	void *visible = predicate_for_a_quad(0.5F), *hidden = predicate_for_a_quad(0.6F);

	assert_int_equal(query_result(visible), TRUE);
	assert_int_equal(query_result(hidden), FALSE);
	DOES(SetPredication, hidden, FALSE);
	clear_target(1, 0, 0, 0);
	DOES(ResolveSubresource, resolved, 0, target, 0, RGBA);
	assert_int_equal(get_sample(target, 1, 1, 1), 0xffffffff);
	assert_int_equal(get_sample(resolved, 1, 1, 0), 0);

	DOES(SetPredication, hidden, TRUE);
	clear_target(1, 0, 0, 0);
	DOES(SetPredication, visible, 2);
	draw_quad(0.4F);
	assert_int_equal(get_sample(target, 1, 1, 1), 0xff);
	DOES(SetPredication, visible, FALSE);
	draw_quad(0.4F);
	assert_int_equal(get_sample(target, 1, 1, 1), 0xffffffff);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(each_type_has_its_size_and_interfaces),
		D3D11_TEST(data_comes_only_after_the_end),
		D3D11_TEST(timestamps_tell_the_time_between_them),
		D3D11_TEST(a_predicate_in_use_cannot_be_issued),
		D3D11_TEST(occlusion_queries_nest_and_restart),
		D3D11_TEST(occlusion_needs_neither_a_shader_nor_a_target),
		D3D11_TEST(work_is_held_back_when_the_predicate_equals_the_value),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
