// SPDX-License-Identifier: MIT
/* ID3D11Query: events. */
#include "com/missing.h"
#include "d3d11/context.h"

struct d3d11_query {
	struct com_object object;
	bool issued;
	/* Its place in the device's work. */
	u64 mark;
};

static UINT WINAPI query_GetDataSize(ID3D11Query *iface)
{
	return sizeof(BOOL);
}

static void WINAPI query_GetDesc(ID3D11Query *iface, D3D11_QUERY_DESC *desc)
{
	API_CALL(NULL);

	d3d11_put(desc, (D3D11_QUERY_DESC){ D3D11_QUERY_EVENT });
}

D3D11_DEFINE_CHILD(query, ID3D11Query)

static const ID3D11QueryVtbl query_vtable = {
	D3D11_CHILD_METHODS(query),
	COM_METHOD(query, GetDataSize),
	COM_METHOD(query, GetDesc),
};

static const struct com_class query_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11Asynchronous, &IID_ID3D11Query),
};

static struct d3d11_query *query_cast(const struct d3d11_device *device, ID3D11Asynchronous *iface)
{
	return d3d11_child_cast(device, iface, &query_vtable, "query");
}

HRESULT WINAPI d3d11_CreateQuery(ID3D11Device2 *iface, const D3D11_QUERY_DESC *desc,
				 ID3D11Query **result)
{
	DEVICE_CALL(iface);
	struct d3d11_query *query;

	OUT(result)
	if (!desc)
		return null_argument();
	if ((UINT)desc->Query > D3D11_QUERY_SO_OVERFLOW_PREDICATE_STREAM3 || desc->MiscFlags)
		return invalid_argument("there is no query %u with the flags %#x", desc->Query,
					desc->MiscFlags);
	if (desc->Query != D3D11_QUERY_EVENT)
		return refuse(E_NOTIMPL, "query type %u is not EVENT", desc->Query);
	if (!result)
		return S_FALSE;

	query = com_create(sizeof(*query), &query_vtable, &query_class, &device->object);
	if (!query)
		return E_OUTOFMEMORY;
	*result = com_hand_over(query);
	return S_OK;
}

void WINAPI d3d11_Begin(ID3D11DeviceContext2 *iface, ID3D11Asynchronous *async)
{
	CHILD_CALL(iface);

	if (query_cast(device, async))
		log_warn("an event has only an end");
}

void WINAPI d3d11_End(ID3D11DeviceContext2 *iface, ID3D11Asynchronous *async)
{
	CHILD_CALL(iface);
	struct d3d11_query *query = query_cast(device, async);

	if (!query)
		return;
	query->mark = device_flush(&device->core);
	query->issued = true;
}

HRESULT WINAPI d3d11_GetData(ID3D11DeviceContext2 *iface, ID3D11Asynchronous *async, void *data,
			     UINT size, UINT flags)
{
	CHILD_CALL(iface);
	const struct d3d11_query *query = query_cast(device, async);
	const BOOL done = TRUE;
	int ret;

	if (!query)
		return E_INVALIDARG;
	if ((size && (!data || size != sizeof(done))) || (flags & ~D3D11_ASYNC_GETDATA_DONOTFLUSH))
		return invalid_argument("an event's data is a BOOL, and its only flag DONOTFLUSH");
	if (!query->issued)
		return invalid_call("the query has not been ended");

	ret = device_reached(&device->core, query->mark);
	if (!ret && size)
		memcpy(data, &done, size);
	return ret == -EBUSY ? S_FALSE : d3d11_result(ret);
}
