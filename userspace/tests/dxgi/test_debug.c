// SPDX-License-Identifier: MIT
/* The debug layer: ID3D11InfoQueue and ID3D11Debug. */
#include "dxgi_fixture.h"

#define SEVERITY(name) D3D11_MESSAGE_SEVERITY_##name
#define QUEUE(method, ...) CALL(queue, method, ##__VA_ARGS__)
#define DEBUG_TEST(test) cmocka_unit_test_setup_teardown(test, open_debug_device, close_d3d11)

static ID3D11InfoQueue *queue;

static ID3D11Device *new_device(UINT flags)
{
	ID3D11Device *device;

	assert_ok(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, flags, NULL, 0,
				    D3D11_SDK_VERSION, &device, NULL, NULL));
	return device;
}

/* Exchanges the fixture's device for one with the layer. */
static int open_debug_device(void **state)
{
	ID3D11Device *device;

	open_d3d11(state);
	RELEASE(context);
	RELEASE(device11);
	device = keep(new_device(D3D11_CREATE_DEVICE_DEBUG));
	OK(device, QueryInterface, &IID_ID3D11Device2, (void **)&device11);
	CALL(device11, GetImmediateContext2, &context);
	queue = AS(device11, ID3D11InfoQueue);
	return 0;
}

/* Valid until the next call. */
static const D3D11_MESSAGE *message(UINT64 index)
{
	static D3D11_MESSAGE buffer[200];
	SIZE_T size = 0;

	assert_hr(QUEUE(GetMessage, index, NULL, &size), S_FALSE);
	assert_in_range(size, sizeof(*buffer) + 1, sizeof(buffer));
	OK(queue, GetMessage, index, buffer, &size);
	assert_int_equal(buffer->DescriptionByteLength, strlen(buffer->pDescription) + 1);
	assert_int_equal(size, sizeof(*buffer) + buffer->DescriptionByteLength);
	return buffer;
}

static void assert_says(UINT64 index, const char *part)
{
	const char *text = message(index)->pDescription;

	require(strstr(text, part), "\"%.200s\" lacks \"%s\"", text, part);
}

static void refuse_a_texture(ID3D11Device *device)
{
	const D3D11_TEXTURE2D_DESC desc = texture_desc(0, 1, RGBA, 1, TARGET);

	assert_hr(CALL(device, CreateTexture2D, &desc, NULL, NULL), E_INVALIDARG);
}

static void only_a_debug_device_has_the_layer(void **state)
{
	ID3D11Device *plain = keep(new_device(0));
	ID3D11Debug *debug = AS(device11, ID3D11Debug);

	assert_lacks(plain, ID3D11InfoQueue);
	assert_lacks(plain, ID3D11Debug);
	assert_vtable_is_full(queue, sizeof(ID3D11InfoQueueVtbl));
	assert_vtable_is_full(debug, sizeof(ID3D11DebugVtbl));
	assert_ptr_equal(AS(debug, ID3D11InfoQueue), queue);
	assert_ptr_equal(AS(queue, IUnknown), device11);
}

static void a_refusal_arrives_with_the_logs_words(void **state)
{
	new_color(1, 1, RGBA, 4);
	assert_lacks(device11, IDXGIOutput);
	assert_int_equal(QUEUE(GetNumStoredMessages), 0);
	refuse_a_texture((ID3D11Device *)device11);
	assert_int_equal(QUEUE(GetNumStoredMessages), 1);
	assert_string_equal(message(0)->pDescription, last_warning);
	assert_int_equal(message(0)->Severity, SEVERITY(ERROR));
	assert_says(0, "CreateTexture2D: ");
}

static void every_kind_of_call_is_heard_while_the_log_is_off(void **state)
{
	IDXGIDevice *dxgi = AS(device11, IDXGIDevice);
	ID3D11Texture2D *texture = new_color(1, 1, RGBA, 1);

	d3dmsaa_set_log_handler(D3DMSAA_LOG_NONE, NULL, NULL);
	CTX(CopyResource, (void *)texture, new_color(2, 2, RGBA, 1));
	CALL(texture, GetDevice, NULL);
	CALL(dxgi, SetGPUThreadPriority, 1);
	CALL(dxgi, SetGPUThreadPriority, 1);
	assert_int_equal(QUEUE(GetNumStoredMessages), 4);
	assert_says(0, "CopyResource: ");
	assert_says(1, "GetDevice: ");
	assert_says(3, "SetGPUThreadPriority is not implemented");
}

static void each_device_hears_only_its_own(void **state)
{
	ID3D11Device *other = keep(new_device(D3D11_CREATE_DEVICE_DEBUG));
	ID3D11InfoQueue *others = AS(other, ID3D11InfoQueue);

	refuse_a_texture((ID3D11Device *)device11);
	refuse_a_texture(keep(new_device(0)));
	refuse_a_texture(other);
	refuse_a_texture(other);
	assert_int_equal(QUEUE(GetNumStoredMessages), 1);
	assert_int_equal(CALL(others, GetNumStoredMessages), 2);
}

static void add_numbers(int count)
{
	char text[16];

	for (int i = 0; i < count; i++) {
		snprintf(text, sizeof(text), "%d", i);
		OK(queue, AddApplicationMessage, i % 5, text);
	}
}

static void the_limit_pushes_out_the_oldest(void **state)
{
	assert_int_equal(QUEUE(GetMessageCountLimit), 1024);
	add_numbers(1030);
	assert_int_equal(QUEUE(GetNumStoredMessages), 1024);
	assert_string_equal(message(0)->pDescription, "6");
	OK(queue, SetMessageCountLimit, 2);
	assert_string_equal(message(0)->pDescription, "1028");
	assert_int_equal(QUEUE(GetNumMessagesDiscardedByMessageCountLimit), 1028);
	assert_int_equal(QUEUE(GetNumMessagesAllowedByStorageFilter), 1030);
	OK(queue, SetMessageCountLimit, 0);
	add_numbers(1);
	assert_int_equal(QUEUE(GetNumStoredMessages), 0);
}

static void memory_is_bounded_without_a_limit(void **state)
{
	char text[5000] = "";

	OK(queue, SetMessageCountLimit, -1);
	add_numbers(9000);
	assert_int_equal(QUEUE(GetNumStoredMessages), 8192);
	assert_string_equal(message(8191)->pDescription, "8999");
	QUEUE(ClearStoredMessages);
	memset(text, 'x', sizeof(text) - 1);
	OK(queue, AddApplicationMessage, SEVERITY(INFO), text);
	assert_int_equal(message(0)->DescriptionByteLength, 4096);
	assert_int_equal(message(0)->Category, D3D11_MESSAGE_CATEGORY_APPLICATION_DEFINED);
	assert_int_equal(message(0)->ID, D3D11_MESSAGE_ID_STRING_FROM_APPLICATION);
}

static void the_storage_filter_is_a_stack(void **state)
{
	D3D11_MESSAGE_SEVERITY quiet[] = { SEVERITY(INFO), SEVERITY(MESSAGE) };
	D3D11_MESSAGE_ID id = D3D11_MESSAGE_ID_STRING_FROM_APPLICATION;
	D3D11_INFO_QUEUE_FILTER no_chat = { .DenyList = { .NumSeverities = 2, quiet } };
	D3D11_INFO_QUEUE_FILTER no_strings = { .DenyList = { .NumIDs = 1, &id } };

	OK(queue, PushStorageFilter, &no_chat);
	OK(queue, PushCopyOfStorageFilter);
	add_numbers(5);
	assert_int_equal(QUEUE(GetNumStoredMessages), 3);
	OK(queue, AddStorageFilterEntries, &no_strings);
	add_numbers(5);
	assert_int_equal(QUEUE(GetNumMessagesDeniedByStorageFilter), 7);
	OK(queue, PushEmptyStorageFilter);
	assert_int_equal(QUEUE(GetStorageFilterStackSize), 3);
	add_numbers(5);
	assert_int_equal(QUEUE(GetNumStoredMessages), 8);
	QUEUE(PopStorageFilter);
	QUEUE(PopStorageFilter);
	add_numbers(5);
	assert_int_equal(QUEUE(GetNumStoredMessages), 11);
	QUEUE(ClearStorageFilter);
	add_numbers(5);
	assert_int_equal(QUEUE(GetNumStoredMessages), 16);
}

static void the_retrieval_filter_renumbers(void **state)
{
	D3D11_MESSAGE_SEVERITY warning = SEVERITY(WARNING);
	D3D11_MESSAGE_CATEGORY shader = D3D11_MESSAGE_CATEGORY_SHADER;
	D3D11_INFO_QUEUE_FILTER filter = { { .NumSeverities = 1, &warning }, { 1, &shader } },
				got[2];
	SIZE_T size = sizeof(got);

	OK(queue, AddMessage, shader, warning, 7, "denied");
	add_numbers(10);
	OK(queue, PushRetrievalFilter, &filter);
	assert_int_equal(QUEUE(GetNumStoredMessages), 11);
	assert_int_equal(QUEUE(GetNumStoredMessagesAllowedByRetrievalFilter), 2);
	assert_string_equal(message(1)->pDescription, "7");

	OK(queue, GetRetrievalFilter, got, &size);
	assert_int_equal(size, sizeof(filter) + 8);
	assert_true(got->AllowList.NumSeverities == 1 && *got->AllowList.pSeverityList == warning);
	assert_true(got->DenyList.NumCategories == 1 && *got->DenyList.pCategoryList == shader);
	assert_true(!got->AllowList.NumCategories && !got->DenyList.NumIDs);
	assert_refused(QUEUE(GetMessage, 2, NULL, &size), E_INVALIDARG);
	QUEUE(PopRetrievalFilter);
	assert_int_equal(message(0)->ID, 7);
}

static void bad_arguments_change_nothing(void **state)
{
	D3D11_MESSAGE_SEVERITY info = SEVERITY(INFO);
	D3D11_INFO_QUEUE_FILTER no_list = { { .NumSeverities = 1, &info }, { .NumIDs = 1 } };
	D3D11_MESSAGE too_small;
	SIZE_T size = sizeof(too_small);

	assert_refused(QUEUE(AddStorageFilterEntries, &no_list), E_INVALIDARG);
	assert_refused(QUEUE(PushStorageFilter, &no_list), E_INVALIDARG);
	assert_refused(QUEUE(PushStorageFilter, NULL), E_INVALIDARG);
	assert_refused(QUEUE(AddApplicationMessage, 5, "text"), E_INVALIDARG);
	assert_refused(QUEUE(AddApplicationMessage, info, NULL), E_INVALIDARG);
	QUEUE(PopStorageFilter);
	assert_int_equal(QUEUE(GetStorageFilterStackSize), 0);
	add_numbers(5);
	assert_refused(QUEUE(GetMessage, 0, &too_small, &size), E_INVALIDARG);
	assert_refused(QUEUE(GetMessage, 0, NULL, NULL), E_INVALIDARG);
	assert_int_equal(QUEUE(GetNumStoredMessages), 5);
	for (int i = 0; i < 64; i++)
		OK(queue, PushEmptyRetrievalFilter);
	assert_refused(QUEUE(PushCopyOfRetrievalFilter), E_OUTOFMEMORY);
}

static void count_line(enum d3dmsaa_log_level level, const char *line, void *count)
{
	++*(int *)count;
}

static void a_break_makes_an_error_of_the_line(void **state)
{
	static int errors;

	d3dmsaa_set_log_handler(D3DMSAA_LOG_ERROR, count_line, &errors);
	refuse_a_texture((ID3D11Device *)device11);
	assert_int_equal(errors, 0);
	OK(queue, SetBreakOnSeverity, SEVERITY(ERROR), TRUE);
	assert_true(QUEUE(GetBreakOnSeverity, SEVERITY(ERROR)));
	assert_false(QUEUE(GetBreakOnCategory, 1) || QUEUE(GetBreakOnID, 1));
	refuse_a_texture((ID3D11Device *)device11);
	add_numbers(5);
	assert_int_equal(errors, 2);
	OK(queue, SetBreakOnSeverity, SEVERITY(ERROR), FALSE);
	refuse_a_texture((ID3D11Device *)device11);
	assert_int_equal(errors, 2);
}

static void muting_keeps_added_messages_from_the_log(void **state)
{
	static int lines;

	d3dmsaa_set_log_handler(D3DMSAA_LOG_INFO, count_line, &lines);
	add_numbers(2);
	QUEUE(SetMuteDebugOutput, TRUE);
	assert_true(QUEUE(GetMuteDebugOutput));
	add_numbers(3);
	assert_int_equal(lines, 2);
	assert_int_equal(QUEUE(GetNumStoredMessages), 5);
}

static void live_objects_are_reported_by_name(void **state)
{
	const D3D11_TEXTURE2D_DESC desc = texture_desc(1, 1, RGBA, 1, TARGET);
	const UINT ignore_internal = 4;
	ID3D11Debug *debug = AS(device11, ID3D11Debug);
	ID3D11RenderTargetView *view;
	ID3D11Resource *texture;

	OK(device11, CreateTexture2D, &desc, NULL, (ID3D11Texture2D **)&texture);
	OK(texture, SetPrivateData, &WKPDID_D3DDebugObjectName, 4, "moonlight");
	OK(device11, CreateRenderTargetView, texture, NULL, &view);
	RELEASE(texture);
	OK(debug, ReportLiveDeviceObjects, D3D11_RLDO_DETAIL);
	assert_says(0, "live ID3D11Device ");
	assert_says(1, "live ID3D11RenderTargetView ");
	assert_says(2, "live ID3D11Texture2D \"moon\"");
	assert_says(2, "references: 0");
	assert_int_equal(message(2)->Severity, SEVERITY(WARNING));

	QUEUE(ClearStoredMessages);
	OK(debug, ReportLiveDeviceObjects, D3D11_RLDO_SUMMARY | ignore_internal);
	assert_says(1, "live children: 2");
	RELEASE(view);
	OK(debug, ReportLiveDeviceObjects, D3D11_RLDO_SUMMARY | ignore_internal);
	assert_says(3, "live children: 1");
	assert_refused(CALL(debug, ReportLiveDeviceObjects, 8), E_INVALIDARG);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEBUG_TEST(only_a_debug_device_has_the_layer),
		DEBUG_TEST(a_refusal_arrives_with_the_logs_words),
		DEBUG_TEST(every_kind_of_call_is_heard_while_the_log_is_off),
		DEBUG_TEST(each_device_hears_only_its_own),
		DEBUG_TEST(the_limit_pushes_out_the_oldest),
		DEBUG_TEST(memory_is_bounded_without_a_limit),
		DEBUG_TEST(the_storage_filter_is_a_stack),
		DEBUG_TEST(the_retrieval_filter_renumbers),
		DEBUG_TEST(bad_arguments_change_nothing),
		DEBUG_TEST(a_break_makes_an_error_of_the_line),
		DEBUG_TEST(muting_keeps_added_messages_from_the_log),
		DEBUG_TEST(live_objects_are_reported_by_name),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
