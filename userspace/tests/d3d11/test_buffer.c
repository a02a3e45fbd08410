// SPDX-License-Identifier: MIT
/* Creating, mapping and copying buffers. */
#include "d3d11_fixture.h"

#define BIND(name) D3D11_BIND_##name
#define DEFAULT D3D11_USAGE_DEFAULT
#define DYNAMIC D3D11_USAGE_DYNAMIC
#define IMMUTABLE D3D11_USAGE_IMMUTABLE
#define WRITE D3D11_CPU_ACCESS_WRITE
#define RAW MISC(BUFFER_ALLOW_RAW_VIEWS)
#define STRUCTURED MISC(BUFFER_STRUCTURED)
#define INDIRECT MISC(DRAWINDIRECT_ARGS)
#define BYTES(from, to) (&(D3D11_BOX){ from, 0, 0, to, 1, 1 })

static HRESULT try_buffer(D3D11_BUFFER_DESC desc)
{
	static const char zeros[1 << 17];
	const D3D11_SUBRESOURCE_DATA data = { zeros };
	ID3D11Buffer *buffer = (void *)&desc;
	HRESULT hr = CALL(device11, CreateBuffer, &desc, &data, &buffer);
	D3D11_BUFFER_DESC given;

	assert_hr(CALL(device11, CreateBuffer, &desc, &data, NULL), hr ?: S_FALSE);
	if (FAILED(hr)) {
		assert_null(buffer);
		return hr;
	}
	CALL(buffer, GetDesc, &given);
	assert_memory_equal(&given, &desc, sizeof(desc));
	RELEASE(buffer);
	return hr;
}

static void buffers_that_can_exist(void **state)
{
	static const D3D11_BUFFER_DESC good[] = {
		{ 1, DEFAULT, BIND(VERTEX_BUFFER) | BIND(INDEX_BUFFER) | SAMPLED | TARGET },
		{ 7, IMMUTABLE, BIND(INDEX_BUFFER) },
		{ 16, DYNAMIC, BIND(CONSTANT_BUFFER), WRITE },
		{ 65536 + 16, DEFAULT, BIND(CONSTANT_BUFFER) },
		{ 16, DYNAMIC, BIND(VERTEX_BUFFER) | SAMPLED, WRITE, RAW },
		{ 4096, IMMUTABLE, SAMPLED, 0, STRUCTURED, 2048 },
		{ 24, D3D11_USAGE_STAGING, 0, D3D11_CPU_ACCESS_READ, STRUCTURED, 12 },
		{ 20, DEFAULT, 0, 0, INDIRECT },
		{ 20, DYNAMIC, 0, WRITE, INDIRECT },
		{ 16, DEFAULT, BIND(VERTEX_BUFFER) | BIND(STREAM_OUTPUT) },
		{ 16, DEFAULT, SAMPLED | BIND(UNORDERED_ACCESS), 0, STRUCTURED, 4 },
	};

	for (size_t i = 0; i < COUNT(good); i++)
		require(try_buffer(good[i]) == S_OK, "case %zu: %.200s", i, last_warning);
}

static void buffers_that_cannot(void **state)
{
	static const D3D11_BUFFER_DESC bad[] = {
		{ 0, DEFAULT, BIND(VERTEX_BUFFER) },
		{ 16, DEFAULT, DEPTH },
		{ 16, DEFAULT, 0x10000 },
		{ 20, DEFAULT, BIND(CONSTANT_BUFFER) },
		{ 16, DEFAULT, BIND(CONSTANT_BUFFER) | BIND(VERTEX_BUFFER) },
		{ 16, DEFAULT, BIND(VERTEX_BUFFER), WRITE },
		{ 16, DYNAMIC, BIND(VERTEX_BUFFER) },
		{ 16, DYNAMIC, 0, WRITE },
		{ 16, DYNAMIC, BIND(STREAM_OUTPUT), WRITE },
		{ 16, IMMUTABLE, SAMPLED | TARGET },
		{ 16, D3D11_USAGE_STAGING, BIND(INDEX_BUFFER), WRITE },
		{ 16, DEFAULT, BIND(VERTEX_BUFFER), 0, RAW },
		{ 16, DEFAULT, SAMPLED, 0, STRUCTURED, 0 },
		{ 12, DEFAULT, SAMPLED, 0, STRUCTURED, 6 },
		{ 16, DEFAULT, SAMPLED, 0, STRUCTURED, 12 },
		{ 2052, DEFAULT, SAMPLED, 0, STRUCTURED, 2052 },
		{ 16, DEFAULT, SAMPLED, 0, STRUCTURED | RAW, 4 },
		{ 16, DEFAULT, SAMPLED, 0, STRUCTURED | INDIRECT, 4 },
		{ 16, DEFAULT, SAMPLED | BIND(VERTEX_BUFFER), 0, STRUCTURED, 4 },
		{ 16, DEFAULT, SAMPLED | TARGET, 0, MISC(GENERATE_MIPS) },
	};
	const D3D11_BUFFER_DESC immutable = { 16, IMMUTABLE, BIND(VERTEX_BUFFER) };

	for (size_t i = 0; i < COUNT(bad); i++)
		assert_logs(require(try_buffer(bad[i]) == E_INVALIDARG, "case %zu", i));
	assert_refused(CALL(device11, CreateBuffer, &immutable, NULL, NULL), E_INVALIDARG);
	assert_refused(try_buffer((D3D11_BUFFER_DESC){ 65536, .MiscFlags = MISC(TILED) }),
		       E_NOTIMPL);
}

static void lower_feature_levels_have_fewer_kinds(void **state)
{
	open_d3d11_on("full", D3D_FEATURE_LEVEL_10_1);
	assert_ok(try_buffer(buffer_desc(16, SAMPLED)));
	assert_refused(try_buffer(buffer_desc(16, BIND(UNORDERED_ACCESS))), E_INVALIDARG);
	assert_refused(try_buffer((D3D11_BUFFER_DESC){ 16, DEFAULT, SAMPLED, 0, RAW }),
		       E_INVALIDARG);
	close_d3d11(NULL);

	open_d3d11_on("full", D3D_FEATURE_LEVEL_9_3);
	assert_ok(try_buffer(buffer_desc(16, BIND(CONSTANT_BUFFER))));
	assert_refused(try_buffer(buffer_desc(16, SAMPLED)), E_INVALIDARG);
	close_d3d11(NULL);
}

static void assert_text(void *buffer, const char *expected)
{
	char text[33] = {};

	read_all(buffer, 0, text, strlen(expected), 1, 1);
	assert_string_equal(text, expected);
}

static void dynamic_buffers_are_mapped_to_append(void **state)
{
	void *buffer = new_buffer((D3D11_BUFFER_DESC){ 8, DYNAMIC, BIND(VERTEX_BUFFER), WRITE },
				  NULL);
	void *staging = new_buffer((D3D11_BUFFER_DESC){ 8, D3D11_USAGE_STAGING, 0, WRITE }, NULL);
	D3D11_MAPPED_SUBRESOURCE map;

	OK(context, Map, buffer, 0, D3D11_MAP_WRITE_DISCARD, 0, &map);
	assert_int_equal((uintptr_t)map.pData % 16, 0);
	memcpy(map.pData, "abcd", 4);
	REFUSES(CopyResource, staging, buffer);
	DOES(Unmap, buffer, 0);
	OK(context, Map, buffer, 0, D3D11_MAP_WRITE_NO_OVERWRITE, 0, &map);
	memcpy((char *)map.pData + 4, "efgh", 4);
	DOES(Unmap, buffer, 0);

	assert_refused(CTX(Map, buffer, 0, D3D11_MAP_WRITE, 0, &map), E_INVALIDARG);
	assert_refused(CTX(Map, buffer, 0, 6, 0, &map), E_INVALIDARG);
	assert_refused(CTX(Map, buffer, 1, D3D11_MAP_WRITE_DISCARD, 0, &map), E_INVALIDARG);
	assert_refused(CTX(Map, buffer, 0, D3D11_MAP_WRITE_NO_OVERWRITE, D3D11_MAP_FLAG_DO_NOT_WAIT,
			   &map),
		       E_INVALIDARG);
	assert_refused(CTX(Map, staging, 0, D3D11_MAP_WRITE_NO_OVERWRITE, 0, &map), E_INVALIDARG);
	REFUSES(UpdateSubresource, buffer, 0, NULL, "12345678", 0, 0);
	assert_text(buffer, "abcdefgh");
}

static void parts_are_updated_and_copied(void **state)
{
	void *constants = new_buffer(buffer_desc(32, BIND(CONSTANT_BUFFER)),
				     "................................");
	void *fixed = new_buffer((D3D11_BUFFER_DESC){ 4, IMMUTABLE, BIND(INDEX_BUFFER) }, "wxyz");

	DOES(UpdateSubresource1, constants, 0, BYTES(16, 32), "0123456789abcdef", 0, 0, 0);
	DOES(CopySubresourceRegion, constants, 0, 1, 0, 0, fixed, 0, BYTES(1, 4));
	DOES(CopySubresourceRegion1, constants, 0, 18, 0, 0, constants, 0, BYTES(16, 22), 0);
	DOES(UpdateSubresource, constants, 0, BYTES(9, 9), "", 0, 0);

	REFUSES(UpdateSubresource, constants, 0, BYTES(31, 33), "!!", 0, 0);
	REFUSES(UpdateSubresource, constants, 0, NULL, NULL, 0, 0);
	REFUSES(CopySubresourceRegion, constants, 0, 29, 0, 0, fixed, 0, NULL);
	REFUSES(CopySubresourceRegion, constants, 0, ~0U, 0, 0, fixed, 0, NULL);
	REFUSES(CopySubresourceRegion, constants, 0, 0, 0, 1, fixed, 0, NULL);
	REFUSES(CopySubresourceRegion, fixed, 0, 0, 0, 0, constants, 0, BYTES(0, 4));
	assert_text(constants, ".xyz............0101234589abcdef");
	assert_text(fixed, "wxyz");
}

static void a_buffer_is_cleared_through_its_view(void **state)
{
	void *buffer = new_buffer(buffer_desc(12, TARGET), "............");
	void *view = new_target_view_as(buffer, &TARGET_VIEW(F(R8G8_UINT), BUFFER,
							     .Buffer = { { 1 }, { 4 } }));

	DOES(ClearRenderTargetView, view, (FLOAT[4]){ 'a', 'b' });
	DOES(ClearView, view, (FLOAT[4]){ 'c', 'd' }, &(D3D11_RECT){ 3, 0, 9, 1 }, 1);
	assert_text(buffer, "..abababcd..");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(buffers_that_can_exist),
		D3D11_TEST(buffers_that_cannot),
		cmocka_unit_test(lower_feature_levels_have_fewer_kinds),
		D3D11_TEST(dynamic_buffers_are_mapped_to_append),
		D3D11_TEST(parts_are_updated_and_copied),
		D3D11_TEST(a_buffer_is_cleared_through_its_view),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
