// SPDX-License-Identifier: MIT
/* IDirect3DQuery9: events, occlusion and timestamps. */
#include "core/draw.h"
#include "device.h"
#include "util/clock.h"

struct d3d9_query {
	struct com_object object;
	D3DQUERYTYPE type;
	/* Where it ended in the device's work. */
	u64 mark;
	/* It has begun and not ended. */
	bool open;
	/* The device's total when an occlusion query began. */
	u64 samples_before;
	u64 result;
};

static struct d3d9_query *to_query(void *iface)
{
	return iface;
}

static D3DQUERYTYPE WINAPI query_GetType(IDirect3DQuery9 *iface)
{
	return to_query(iface)->type;
}

/* 0 for a type that is not offered. */
static DWORD data_size(D3DQUERYTYPE type)
{
	switch (type) {
	case D3DQUERYTYPE_EVENT:
	case D3DQUERYTYPE_OCCLUSION:
	case D3DQUERYTYPE_TIMESTAMPDISJOINT:
		return sizeof(DWORD);
	case D3DQUERYTYPE_TIMESTAMP:
	case D3DQUERYTYPE_TIMESTAMPFREQ:
		return sizeof(u64);
	default:
		return 0;
	}
}

static DWORD WINAPI query_GetDataSize(IDirect3DQuery9 *iface)
{
	return data_size(to_query(iface)->type);
}

static bool counts_samples(const struct d3d9_query *query)
{
	return query->type == D3DQUERYTYPE_OCCLUSION;
}

static void set_open(struct d3d9_query *query, bool open)
{
	if (counts_samples(query))
		d3d9_device_of(query)->open_queries += open - query->open;
	query->open = open;
}

static HRESULT WINAPI query_Issue(IDirect3DQuery9 *iface, DWORD flags)
{
	CHILD_CALL(iface);
	struct d3d9_query *query = to_query(iface);
	bool spans = counts_samples(query) || query->type == D3DQUERYTYPE_TIMESTAMPDISJOINT;

	if (flags != D3DISSUE_END && (flags != D3DISSUE_BEGIN || !spans))
		return invalid_call("this query cannot be issued with the flags %#x", flags);
	if (counts_samples(query)) {
		u64 total = device_samples_passed(&device->core);

		query->result = query->open ? total - query->samples_before : 0;
		query->samples_before = total;
	} else {
		query->mark = device_flush(&device->core);
	}
	if (query->type == D3DQUERYTYPE_TIMESTAMP)
		query->result = device_timestamp(&device->core, query->mark);
	set_open(query, flags == D3DISSUE_BEGIN);
	return D3D_OK;
}

static HRESULT WINAPI query_GetData(IDirect3DQuery9 *iface, void *data, DWORD size, DWORD flags)
{
	CHILD_CALL(iface);
	struct d3d9_query *query = to_query(iface);
	/* Windows keeps a count in eight bytes, and gives as many of them as there is room for. */
	size_t bytes = min((size_t)size,
			   counts_samples(query) ? sizeof(u64) : data_size(query->type));
	u64 result = query->result;
	int ret;

	if (size && !data)
		return null_argument();
	ret = query->open ? -EBUSY : device_reached(&device->core, query->mark);
	if (ret)
		return ret == -EBUSY ? S_FALSE : d3d9_result(ret);
	if (counts_samples(query) && bytes < sizeof(u64))
		result = min(result, UINT32_MAX);
	if (size)
		memcpy(data, &result, bytes);
	return S_OK;
}

COM_DEFINE_UNKNOWN(query, IDirect3DQuery9)
D3D9_DEFINE_GET_DEVICE(query, IDirect3DQuery9)

static const IDirect3DQuery9Vtbl query_vtable = {
	COM_UNKNOWN_METHODS(query),	COM_METHOD(query, GetDevice), COM_METHOD(query, GetType),
	COM_METHOD(query, GetDataSize), COM_METHOD(query, Issue),     COM_METHOD(query, GetData),
};

static void query_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	set_open(to_query(object), false);
}

static const struct com_class query_class = {
	.iids = COM_IIDS(&IID_IDirect3DQuery9),
	.destroy = query_destroy,
};

/* With no @result, only asks whether the type exists. A failure leaves *@result alone. */
HRESULT WINAPI d3d9_CreateQuery(IDirect3DDevice9 *iface, D3DQUERYTYPE type,
				IDirect3DQuery9 **result)
{
	DEVICE_CALL(iface);
	struct d3d9_query *query;

	if (!data_size(type))
		return not_available("query type %u is not offered", type);
	if (!result)
		return D3D_OK;

	query = com_create(sizeof(*query), &query_vtable, &query_class, &device->object);
	if (!query)
		return E_OUTOFMEMORY;
	query->type = type;
	if (type == D3DQUERYTYPE_EVENT)
		query->result = TRUE;
	else if (type == D3DQUERYTYPE_TIMESTAMPFREQ)
		query->result = NS_PER_SECOND;
	*result = com_hand_over(query);
	return D3D_OK;
}
