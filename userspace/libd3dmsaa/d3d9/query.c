// SPDX-License-Identifier: MIT
/* IDirect3DQuery9: events and occlusion. */
#include "core/draw.h"
#include "device.h"

struct d3d9_query {
	struct com_object object;
	D3DQUERYTYPE type;
	/* An event's place in the device's work. */
	u64 mark;
	/* An occlusion query's: the device's total when it began, and its result. */
	bool open;
	u64 samples_before;
	u64 samples;
};

static struct d3d9_query *to_query(void *iface)
{
	return iface;
}

static D3DQUERYTYPE WINAPI query_GetType(IDirect3DQuery9 *iface)
{
	return to_query(iface)->type;
}

/* A BOOL or a DWORD. */
static DWORD WINAPI query_GetDataSize(IDirect3DQuery9 *iface)
{
	return sizeof(DWORD);
}

static void set_open(struct d3d9_query *query, bool open)
{
	d3d9_device_of(query)->open_queries += open - query->open;
	query->open = open;
}

static HRESULT WINAPI query_Issue(IDirect3DQuery9 *iface, DWORD flags)
{
	CHILD_CALL(iface);
	struct d3d9_query *query = to_query(iface);
	u64 total;

	if (flags != D3DISSUE_END && (flags != D3DISSUE_BEGIN || query->type == D3DQUERYTYPE_EVENT))
		return invalid_call("this query cannot be issued with the flags %#x", flags);
	if (query->type == D3DQUERYTYPE_EVENT) {
		query->mark = device_flush(&device->core);
		return D3D_OK;
	}

	total = device_samples_passed(&device->core);
	query->samples = query->open ? total - query->samples_before : 0;
	query->samples_before = total;
	set_open(query, flags == D3DISSUE_BEGIN);
	return D3D_OK;
}

static HRESULT WINAPI query_GetData(IDirect3DQuery9 *iface, void *data, DWORD size, DWORD flags)
{
	CHILD_CALL(iface);
	struct d3d9_query *query = to_query(iface);
	bool event = query->type == D3DQUERYTYPE_EVENT;
	/* Windows keeps a count in eight bytes, and gives as many of them as there is room for. */
	size_t bytes = min((size_t)size, event ? sizeof(BOOL) : sizeof(u64));
	u64 result = event ? TRUE :
			     min(query->samples, bytes == sizeof(u64) ? UINT64_MAX : UINT32_MAX);
	int ret;

	if (size && !data)
		return null_argument();
	ret = query->open ? -EBUSY : device_reached(&device->core, query->mark);
	if (ret)
		return ret == -EBUSY ? S_FALSE : d3d9_result(ret);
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

	if (type != D3DQUERYTYPE_EVENT && type != D3DQUERYTYPE_OCCLUSION)
		return not_available("query type %u is neither EVENT nor OCCLUSION", type);
	if (!result)
		return D3D_OK;

	query = com_create(sizeof(*query), &query_vtable, &query_class, &device->object);
	if (!query)
		return E_OUTOFMEMORY;
	query->type = type;
	*result = com_hand_over(query);
	return D3D_OK;
}
