// SPDX-License-Identifier: MIT
/* ID3D11Query and ID3D11Predicate, and predication. */
#include "com/missing.h"
#include "core/draw.h"
#include "d3d11/context.h"
#include "util/clock.h"

enum query_phase {
	QUERY_UNUSED,
	QUERY_OPEN,
	QUERY_ENDED,
};

/* With no stream output, its statistics stay zero and it never overflows. */
union query_data {
	BOOL truth;
	UINT64 count;
	D3D11_QUERY_DATA_TIMESTAMP_DISJOINT clock;
	D3D11_QUERY_DATA_SO_STATISTICS stream_output;
};

struct d3d11_query {
	struct com_object object;
	D3D11_QUERY_DESC desc;
	enum query_phase phase;
	/* Its end's place in the device's work. */
	u64 mark;
	/* The device's total when an occlusion query began. */
	u64 samples_before;
	union query_data data;
};

static bool is_predicate(D3D11_QUERY type)
{
	/* From the first on, the statistics and the predicates of stream output alternate. */
	if (type >= D3D11_QUERY_SO_STATISTICS)
		return (type - D3D11_QUERY_SO_STATISTICS) % 2;
	return type == D3D11_QUERY_OCCLUSION_PREDICATE;
}

static bool counts_samples(const struct d3d11_query *query)
{
	return query->desc.Query == D3D11_QUERY_OCCLUSION ||
	       query->desc.Query == D3D11_QUERY_OCCLUSION_PREDICATE;
}

static UINT data_size(const struct d3d11_query *query)
{
	switch (query->desc.Query) {
	case D3D11_QUERY_EVENT:
		return sizeof(query->data.truth);
	case D3D11_QUERY_OCCLUSION:
	case D3D11_QUERY_TIMESTAMP:
		return sizeof(query->data.count);
	case D3D11_QUERY_TIMESTAMP_DISJOINT:
		return sizeof(query->data.clock);
	default:
		return is_predicate(query->desc.Query) ? sizeof(query->data.truth) :
							 sizeof(query->data.stream_output);
	}
}

static struct d3d11_query *to_query(void *iface)
{
	return iface;
}

static UINT WINAPI query_GetDataSize(ID3D11Query *iface)
{
	return data_size(to_query(iface));
}

static void WINAPI query_GetDesc(ID3D11Query *iface, D3D11_QUERY_DESC *desc)
{
	OBJECT_CALL(iface);

	d3d11_put(desc, to_query(iface)->desc);
}

D3D11_DEFINE_CHILD(query, ID3D11Query)

/* ID3D11Predicate adds no method. */
static const ID3D11QueryVtbl query_vtable = {
	D3D11_CHILD_METHODS(query),
	COM_METHOD(query, GetDataSize),
	COM_METHOD(query, GetDesc),
};

static void set_phase(struct d3d11_query *query, enum query_phase phase)
{
	if (counts_samples(query))
		d3d11_context_of(d3d11_device_of(query))->open_occlusion_queries +=
			(phase == QUERY_OPEN) - (query->phase == QUERY_OPEN);
	query->phase = phase;
}

static void query_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	set_phase(to_query(object), QUERY_UNUSED);
}

static void *query_other_interface(struct com_object *object, REFIID iid)
{
	bool predicate = is_predicate(to_query(object)->desc.Query);

	return predicate && IsEqualIID(iid, &IID_ID3D11Predicate) ? object : NULL;
}

static const struct com_class query_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11Asynchronous, &IID_ID3D11Query),
	.other_interface = query_other_interface,
	.destroy = query_destroy,
};

static struct d3d11_query *query_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &query_vtable, "query");
}

static HRESULT check_desc(const D3D11_QUERY_DESC *desc, bool predicate)
{
	UINT flags = desc->Query == D3D11_QUERY_OCCLUSION_PREDICATE ?
			     D3D11_QUERY_MISC_PREDICATEHINT :
			     0;

	if ((UINT)desc->Query > D3D11_QUERY_SO_OVERFLOW_PREDICATE_STREAM3 ||
	    (desc->MiscFlags & ~flags))
		return invalid_argument("there is no query %u with the flags %#x", desc->Query,
					desc->MiscFlags);
	if (predicate && !is_predicate(desc->Query))
		return invalid_argument("query type %u is no predicate", desc->Query);
	if (desc->Query == D3D11_QUERY_PIPELINE_STATISTICS)
		return refuse_missing(E_NOTIMPL, "the device keeps no pipeline statistics");
	return S_OK;
}

static HRESULT create(struct d3d11_device *device, const D3D11_QUERY_DESC *desc, bool predicate,
		      void **result)
{
	HRESULT hr = desc ? check_desc(desc, predicate) : null_argument();
	struct d3d11_query *query;

	OUT(result)
	if (hr || !result)
		return hr ?: S_FALSE;
	query = com_create(sizeof(*query), &query_vtable, &query_class, &device->object);
	if (!query)
		return E_OUTOFMEMORY;
	query->desc = *desc;
	*result = com_hand_over(query);
	return S_OK;
}

HRESULT WINAPI d3d11_CreateQuery(ID3D11Device2 *iface, const D3D11_QUERY_DESC *desc,
				 ID3D11Query **result)
{
	DEVICE_CALL(iface);

	return create(device, desc, false, (void **)result);
}

HRESULT WINAPI d3d11_CreatePredicate(ID3D11Device2 *iface, const D3D11_QUERY_DESC *desc,
				     ID3D11Predicate **result)
{
	DEVICE_CALL(iface);

	return create(device, desc, true, (void **)result);
}

static struct d3d11_query *issuable_cast(const struct d3d11_device *device, void *iface)
{
	struct d3d11_query *query = query_cast(device, iface);

	if (query && query == d3d11_state_of(device)->predicate)
		return refuse(NULL, "the predicate is in use by SetPredication");
	return query;
}

void WINAPI d3d11_Begin(ID3D11DeviceContext2 *iface, ID3D11Asynchronous *async)
{
	CHILD_CALL(iface);
	struct d3d11_query *query = issuable_cast(device, async);

	if (!query)
		return;
	if (query->desc.Query == D3D11_QUERY_EVENT || query->desc.Query == D3D11_QUERY_TIMESTAMP) {
		log_warn("an event or a timestamp has only an end");
		return;
	}
	if (counts_samples(query))
		query->samples_before = device_samples_passed(&device->core);
	set_phase(query, QUERY_OPEN);
}

static void take_data(struct device *device, struct d3d11_query *query)
{
	u64 samples = 0;

	if (counts_samples(query) && query->phase == QUERY_OPEN)
		samples = device_samples_passed(device) - query->samples_before;

	switch (query->desc.Query) {
	case D3D11_QUERY_EVENT:
		query->data.truth = TRUE;
		break;
	case D3D11_QUERY_OCCLUSION:
		query->data.count = samples;
		break;
	case D3D11_QUERY_OCCLUSION_PREDICATE:
		query->data.truth = samples > 0;
		break;
	case D3D11_QUERY_TIMESTAMP:
		query->data.count = device_timestamp(device, query->mark);
		break;
	case D3D11_QUERY_TIMESTAMP_DISJOINT:
		query->data.clock.Frequency = NS_PER_SECOND;
		break;
	default:
		break;
	}
}

void WINAPI d3d11_End(ID3D11DeviceContext2 *iface, ID3D11Asynchronous *async)
{
	CHILD_CALL(iface);
	struct d3d11_query *query = issuable_cast(device, async);

	if (!query)
		return;
	query->mark = device_flush(&device->core);
	take_data(&device->core, query);
	set_phase(query, QUERY_ENDED);
}

HRESULT WINAPI d3d11_GetData(ID3D11DeviceContext2 *iface, ID3D11Asynchronous *async, void *data,
			     UINT size, UINT flags)
{
	CHILD_CALL(iface);
	const struct d3d11_query *query = query_cast(device, async);
	int ret;

	if (!query)
		return E_INVALIDARG;
	if (size && (!data || size != data_size(query)))
		return invalid_argument("the query's data takes %u bytes", data_size(query));
	if (flags & ~D3D11_ASYNC_GETDATA_DONOTFLUSH)
		return invalid_argument("the flags %#x are unknown", flags);
	if (query->desc.MiscFlags & D3D11_QUERY_MISC_PREDICATEHINT)
		return invalid_call("a predicate that is a hint gives no data");
	if (query->phase != QUERY_ENDED)
		return invalid_call("the query has not been ended");

	ret = device_reached(&device->core, query->mark);
	if (!ret && size)
		memcpy(data, &query->data, size);
	return ret == -EBUSY ? S_FALSE : d3d11_result(ret);
}

static bool can_predicate(const struct d3d11_query *query)
{
	if (!is_predicate(query->desc.Query))
		return refuse(false, "query type %u is no predicate", query->desc.Query);
	if (query->phase == QUERY_OPEN)
		return refuse(false, "the predicate has been begun but not ended");
	return true;
}

void WINAPI d3d11_SetPredication(ID3D11DeviceContext2 *iface, ID3D11Predicate *predicate,
				 BOOL value)
{
	STATE_CALL(iface);

	if (predicate && !(query_cast(device, predicate) && can_predicate(to_query(predicate))))
		return;
	com_bind(state->predicate, to_query(predicate));
	state->predicate_value = value;
}

void WINAPI d3d11_GetPredication(ID3D11DeviceContext2 *iface, ID3D11Predicate **predicate,
				 BOOL *value)
{
	STATE_CALL(iface);

	d3d11_give(predicate, com_ref(state->predicate));
	d3d11_give(value, state->predicate_value);
}

bool d3d11_counts_samples(const struct d3d11_device *device)
{
	return d3d11_context_of(device)->open_occlusion_queries;
}

bool d3d11_is_predicated_off(const struct d3d11_device *device)
{
	const struct d3d11_state *state = d3d11_state_of(device);
	const struct d3d11_query *query = state->predicate;

	return query && query->phase == QUERY_ENDED &&
	       query->data.truth == !!state->predicate_value;
}
