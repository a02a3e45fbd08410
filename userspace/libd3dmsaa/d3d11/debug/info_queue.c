// SPDX-License-Identifier: MIT
/* ID3D11InfoQueue. */
#include "layer.h"

static struct debug_layer *to_layer(ID3D11InfoQueue *iface)
{
	return container_of(iface, struct debug_layer, queue);
}

static struct d3d11_device *to_device(ID3D11InfoQueue *iface)
{
	return to_layer(iface)->device;
}

/* Begins a method, and declares its messages. The queue's own refusals go only to the log. */
#define QUEUE_CALL(iface)                                                                   \
	struct messages *messages __attribute__((__unused__)) = &to_layer(iface)->messages; \
	API_CALL(&to_layer(iface)->lock);                                                   \
	LOG_TAP(NULL)

static HRESULT WINAPI queue_AddMessage(ID3D11InfoQueue *iface, D3D11_MESSAGE_CATEGORY category,
				       D3D11_MESSAGE_SEVERITY severity, D3D11_MESSAGE_ID id,
				       LPCSTR text)
{
	QUEUE_CALL(iface);
	const UINT traits[] = {
		[TRAIT_CATEGORY] = category, [TRAIT_SEVERITY] = severity, [TRAIT_ID] = id
	};
	int ret;

	if (!text)
		return null_argument();
	if (category > D3D11_MESSAGE_CATEGORY_SHADER || severity > D3D11_MESSAGE_SEVERITY_MESSAGE)
		return invalid_argument("the category %u or the severity %u is unknown", category,
					severity);
	ret = messages_add(messages, traits, text);
	if (ret < 0)
		return d3d11_result(out_of_memory());
	if (ret || !to_layer(iface)->muted)
		log_message(ret ? D3DMSAA_LOG_ERROR : D3DMSAA_LOG_INFO, "%.*s",
			    (int)strcspn(text, "\n"), text);
	return S_OK;
}

static HRESULT WINAPI queue_AddApplicationMessage(ID3D11InfoQueue *iface,
						  D3D11_MESSAGE_SEVERITY severity, LPCSTR text)
{
	API_CALL(NULL);

	return queue_AddMessage(iface, D3D11_MESSAGE_CATEGORY_APPLICATION_DEFINED, severity,
				D3D11_MESSAGE_ID_STRING_FROM_APPLICATION, text);
}

static HRESULT WINAPI queue_GetMessage(ID3D11InfoQueue *iface, UINT64 index, D3D11_MESSAGE *result,
				       SIZE_T *size)
{
	QUEUE_CALL(iface);
	const struct message *message = messages_find(messages, index);
	size_t length;
	HRESULT hr;

	if (!message)
		return invalid_argument("there is no message %llu", (unsigned long long)index);
	length = strlen(message->text) + 1;
	hr = check_room(result, size, sizeof(*result) + length);
	if (!hr)
		*result = (D3D11_MESSAGE){
			.Category = message->traits[TRAIT_CATEGORY],
			.Severity = message->traits[TRAIT_SEVERITY],
			.ID = message->traits[TRAIT_ID],
			.pDescription = memcpy(result + 1, message->text, length),
			.DescriptionByteLength = length,
		};
	return hr;
}

static HRESULT WINAPI queue_SetMessageCountLimit(ID3D11InfoQueue *iface, UINT64 limit)
{
	QUEUE_CALL(iface);

	messages_set_limit(messages, limit);
	return S_OK;
}

static void WINAPI queue_SetMuteDebugOutput(ID3D11InfoQueue *iface, WINBOOL mute)
{
	QUEUE_CALL(iface);

	to_layer(iface)->muted = mute;
}

/* Defines a method that is one @expression. Its further parameters follow that. */
#define DEFINE(type, name, expression, ...)                                    \
	static type WINAPI queue_##name(ID3D11InfoQueue *iface, ##__VA_ARGS__) \
	{                                                                      \
		QUEUE_CALL(iface);                                             \
		return expression;                                             \
	}

DEFINE(void, ClearStoredMessages, messages_clear(messages))
DEFINE(UINT64, GetMessageCountLimit, messages->limit)
DEFINE(WINBOOL, GetMuteDebugOutput, to_layer(iface)->muted)
DEFINE(UINT64, GetNumMessagesAllowedByStorageFilter, messages->allowed)
DEFINE(UINT64, GetNumMessagesDeniedByStorageFilter, messages->denied)
DEFINE(UINT64, GetNumMessagesDiscardedByMessageCountLimit, messages->discarded)
DEFINE(UINT64, GetNumStoredMessages, messages->count)
DEFINE(UINT64, GetNumStoredMessagesAllowedByRetrievalFilter, messages_count(messages))

#define DEFINE_FILTER(Kind, stack)                                                                 \
	DEFINE(HRESULT, Add##Kind##FilterEntries, filter_add(filter_top(stack), filter),           \
	       D3D11_INFO_QUEUE_FILTER *filter)                                                    \
	DEFINE(HRESULT, Get##Kind##Filter, filter_get(filter_top(stack), filter, size),            \
	       D3D11_INFO_QUEUE_FILTER *filter, SIZE_T *size)                                      \
	DEFINE(void, Clear##Kind##Filter, filter_clear(filter_top(stack)))                         \
	DEFINE(HRESULT, PushEmpty##Kind##Filter, filter_push(stack, &(D3D11_INFO_QUEUE_FILTER){})) \
	DEFINE(HRESULT, PushCopyOf##Kind##Filter, filter_push_copy(stack))                         \
	DEFINE(HRESULT, Push##Kind##Filter, filter_push(stack, filter),                            \
	       D3D11_INFO_QUEUE_FILTER *filter)                                                    \
	DEFINE(void, Pop##Kind##Filter, filter_pop(stack))                                         \
	DEFINE(UINT, Get##Kind##FilterStackSize, (stack)->pushed)

#define FILTER_METHODS(Kind)                                                                 \
	COM_METHOD(queue, Add##Kind##FilterEntries), COM_METHOD(queue, Get##Kind##Filter),   \
		COM_METHOD(queue, Clear##Kind##Filter),                                      \
		COM_METHOD(queue, PushEmpty##Kind##Filter),                                  \
		COM_METHOD(queue, PushCopyOf##Kind##Filter),                                 \
		COM_METHOD(queue, Push##Kind##Filter), COM_METHOD(queue, Pop##Kind##Filter), \
		COM_METHOD(queue, Get##Kind##FilterStackSize)

DEFINE_FILTER(Storage, &messages->storage)
DEFINE_FILTER(Retrieval, &messages->retrieval)

#define DEFINE_BREAK(Trait, type, trait)                                                           \
	DEFINE(HRESULT, SetBreakOn##Trait, value_set_put(&messages->breaks[trait], value, enable), \
	       type value, WINBOOL enable)                                                         \
	DEFINE(WINBOOL, GetBreakOn##Trait, value_set_has(&messages->breaks[trait], value),         \
	       type value)

#define BREAK_METHODS(Trait) \
	COM_METHOD(queue, SetBreakOn##Trait), COM_METHOD(queue, GetBreakOn##Trait)

DEFINE_BREAK(Category, D3D11_MESSAGE_CATEGORY, TRAIT_CATEGORY)
DEFINE_BREAK(Severity, D3D11_MESSAGE_SEVERITY, TRAIT_SEVERITY)
DEFINE_BREAK(ID, D3D11_MESSAGE_ID, TRAIT_ID)

COM_DEFINE_UNKNOWN_VIA(queue, ID3D11InfoQueue, to_device)

const ID3D11InfoQueueVtbl info_queue_vtable = {
	COM_UNKNOWN_METHODS(queue),
	COM_METHOD(queue, AddMessage),
	COM_METHOD(queue, AddApplicationMessage),
	COM_METHOD(queue, GetMessage),
	COM_METHOD(queue, ClearStoredMessages),
	COM_METHOD(queue, SetMessageCountLimit),
	COM_METHOD(queue, GetMessageCountLimit),
	COM_METHOD(queue, SetMuteDebugOutput),
	COM_METHOD(queue, GetMuteDebugOutput),
	COM_METHOD(queue, GetNumMessagesAllowedByStorageFilter),
	COM_METHOD(queue, GetNumMessagesDeniedByStorageFilter),
	COM_METHOD(queue, GetNumMessagesDiscardedByMessageCountLimit),
	COM_METHOD(queue, GetNumStoredMessages),
	COM_METHOD(queue, GetNumStoredMessagesAllowedByRetrievalFilter),
	FILTER_METHODS(Storage),
	FILTER_METHODS(Retrieval),
	BREAK_METHODS(Category),
	BREAK_METHODS(Severity),
	BREAK_METHODS(ID),
};
