// SPDX-License-Identifier: MIT
/* ID3D11BlendState1, ID3D11DepthStencilState, ID3D11RasterizerState1 and ID3D11SamplerState. */
#include <search.h>

#include "com/missing.h"
#include "d3d11/context.h"

/* Of each kind. */
#define MAX_OBJECTS D3D11_REQ_BLEND_OBJECT_COUNT_PER_DEVICE

/* The older description lacks the logic operation, but has members of the same names. */
#define COPY_BLEND(out, in)                                                      \
	do {                                                                     \
		(out)->AlphaToCoverageEnable = (in)->AlphaToCoverageEnable;      \
		(out)->IndependentBlendEnable = (in)->IndependentBlendEnable;    \
		for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++) {                  \
			__auto_type from = &(in)->RenderTarget[i];               \
			__auto_type to = &(out)->RenderTarget[i];                \
                                                                                 \
			to->BlendEnable = from->BlendEnable;                     \
			to->SrcBlend = from->SrcBlend;                           \
			to->DestBlend = from->DestBlend;                         \
			to->BlendOp = from->BlendOp;                             \
			to->SrcBlendAlpha = from->SrcBlendAlpha;                 \
			to->DestBlendAlpha = from->DestBlendAlpha;               \
			to->BlendOpAlpha = from->BlendOpAlpha;                   \
			to->RenderTargetWriteMask = from->RenderTargetWriteMask; \
		}                                                                \
	} while (0)

static struct d3d11_state_object *to_object(void *iface)
{
	return iface;
}

/* The older description of a rasteriser is the start of the newer. */
#define DEFINE_GET_DESC(prefix, name, type, desc_type)                     \
	static void WINAPI prefix##_##name(type *iface, desc_type *result) \
	{                                                                  \
		OBJECT_CALL(iface);                                        \
		desc_type desc;                                            \
                                                                           \
		memcpy(&desc, &to_object(iface)->desc, sizeof(desc));      \
		d3d11_put(result, desc);                                   \
	}

DEFINE_GET_DESC(blend, GetDesc1, ID3D11BlendState1, D3D11_BLEND_DESC1)
DEFINE_GET_DESC(depth_stencil, GetDesc, ID3D11DepthStencilState, D3D11_DEPTH_STENCIL_DESC)
DEFINE_GET_DESC(rasterizer, GetDesc, ID3D11RasterizerState1, D3D11_RASTERIZER_DESC)
DEFINE_GET_DESC(rasterizer, GetDesc1, ID3D11RasterizerState1, D3D11_RASTERIZER_DESC1)
DEFINE_GET_DESC(sampler, GetDesc, ID3D11SamplerState, D3D11_SAMPLER_DESC)

static void WINAPI blend_GetDesc(ID3D11BlendState1 *iface, D3D11_BLEND_DESC *result)
{
	OBJECT_CALL(iface);
	D3D11_BLEND_DESC desc = {};

	COPY_BLEND(&desc, &to_object(iface)->desc.blend);
	d3d11_put(result, desc);
}

static int compare(const void *a, const void *b)
{
	const struct d3d11_state_object *first = a, *second = b;

	return memcmp((const u8 *)&first->desc, (const u8 *)&second->desc, sizeof(first->desc));
}

static struct d3d11_state_object *find(struct d3d11_object_set *set,
				       const struct d3d11_state_object *like)
{
	struct d3d11_state_object **found = tfind(like, &set->root, compare);

	return found ? *found : NULL;
}

static void forget(struct d3d11_object_set *set, const struct d3d11_state_object *object)
{
	tdelete(object, &set->root, compare);
	set->count--;
}

static void object_destroy(struct com_object *base)
{
	CHILD_CALL(base);
	struct d3d11_state_object *object = to_object(base);
	struct d3d11_object_set *set = &d3d11_context_of(device)->objects[object->kind];

	if (find(set, object) == object)
		forget(set, object);
}

D3D11_DEFINE_CHILD(blend, ID3D11BlendState1)
D3D11_DEFINE_CHILD(depth_stencil, ID3D11DepthStencilState)
D3D11_DEFINE_CHILD(rasterizer, ID3D11RasterizerState1)
D3D11_DEFINE_CHILD(sampler, ID3D11SamplerState)

#define OBJECT_METHODS(prefix) D3D11_CHILD_METHODS(prefix), COM_METHOD(prefix, GetDesc)

static const ID3D11BlendState1Vtbl blend_vtable = { OBJECT_METHODS(blend),
						    COM_METHOD(blend, GetDesc1) };
static const ID3D11DepthStencilStateVtbl depth_stencil_vtable = { OBJECT_METHODS(depth_stencil) };
static const ID3D11RasterizerState1Vtbl rasterizer_vtable = { OBJECT_METHODS(rasterizer),
							      COM_METHOD(rasterizer, GetDesc1) };
static const ID3D11SamplerStateVtbl sampler_vtable = { OBJECT_METHODS(sampler) };

#define CLASS(...)                                                                               \
	{                                                                                        \
		.iids = COM_IIDS(&IID_ID3D11DeviceChild, __VA_ARGS__), .destroy = object_destroy \
	}

static const struct {
	const char *name;
	const void *vtable;
	struct com_class class;
} kinds[D3D11_OBJECT_KINDS] = {
	[D3D11_OBJECT_BLEND] = { "blend state", &blend_vtable,
				 CLASS(&IID_ID3D11BlendState, &IID_ID3D11BlendState1) },
	[D3D11_OBJECT_DEPTH_STENCIL] = { "depth-stencil state", &depth_stencil_vtable,
					 CLASS(&IID_ID3D11DepthStencilState) },
	[D3D11_OBJECT_RASTERIZER] = { "rasterizer state", &rasterizer_vtable,
				      CLASS(&IID_ID3D11RasterizerState,
					    &IID_ID3D11RasterizerState1) },
	[D3D11_OBJECT_SAMPLER] = { "sampler state", &sampler_vtable,
				   CLASS(&IID_ID3D11SamplerState) },
};

struct d3d11_state_object *d3d11_state_object_cast(const struct d3d11_device *device, void *iface,
						   enum d3d11_object_kind kind)
{
	return d3d11_child_cast(device, iface, kinds[kind].vtable, kinds[kind].name);
}

/* Release() takes no lock, so another thread may be waiting for ours to destroy the object. */
static bool hold_if_alive(struct com_object *object)
{
	UINT holds = object->holds;

	while (holds && !atomic_compare_exchange_weak(&object->holds, &holds, holds + 1))
		;
	return holds;
}

static HRESULT add(struct d3d11_device *device, struct d3d11_object_set *set,
		   const struct d3d11_state_object *like, void **result)
{
	struct d3d11_state_object *object;

	if (set->count == MAX_OBJECTS)
		return refuse(D3D11_ERROR_TOO_MANY_UNIQUE_STATE_OBJECTS,
			      "the device already has %u different %ss", MAX_OBJECTS,
			      kinds[like->kind].name);
	object = com_create(sizeof(*object), kinds[like->kind].vtable, &kinds[like->kind].class,
			    &device->object);
	if (!object)
		return E_OUTOFMEMORY;
	object->kind = like->kind;
	memcpy(&object->desc, &like->desc, sizeof(like->desc));
	if (!tsearch(object, &set->root, compare)) {
		com_drop(object);
		return d3d11_result(out_of_memory());
	}
	set->count++;
	*result = com_hand_over(object);
	return S_OK;
}

static HRESULT normalise(enum d3d11_object_kind kind, const void *given,
			 union d3d11_object_desc *desc)
{
	memset(desc, 0, sizeof(*desc));
	switch (kind) {
	case D3D11_OBJECT_BLEND:
		return d3d11_normalise_blend(given, &desc->blend);
	case D3D11_OBJECT_DEPTH_STENCIL:
		return d3d11_normalise_depth_stencil(given, &desc->depth_stencil);
	case D3D11_OBJECT_RASTERIZER:
		return d3d11_normalise_rasterizer(given, &desc->rasterizer);
	default:
		return d3d11_normalise_sampler(given, &desc->sampler);
	}
}

static HRESULT create(struct d3d11_device *device, enum d3d11_object_kind kind, const void *given,
		      void **result)
{
	struct d3d11_object_set *set = &d3d11_context_of(device)->objects[kind];
	struct d3d11_state_object like = { .kind = kind }, *object;
	HRESULT hr = given ? normalise(kind, given, &like.desc) : null_argument();

	OUT(result)
	if (hr || !result)
		return hr ?: S_FALSE;
	object = find(set, &like);
	if (object && hold_if_alive(&object->object)) {
		*result = com_hand_over(object);
		return S_OK;
	}
	if (object)
		forget(set, object);
	return add(device, set, &like, result);
}

#define DEFINE_CREATE(name, kind, desc_type, type)                                              \
	HRESULT WINAPI d3d11_##name(ID3D11Device2 *iface, const desc_type *desc, type **result) \
	{                                                                                       \
		DEVICE_CALL(iface);                                                             \
		return create(device, kind, desc, (void **)result);                             \
	}

DEFINE_CREATE(CreateBlendState1, D3D11_OBJECT_BLEND, D3D11_BLEND_DESC1, ID3D11BlendState1)
DEFINE_CREATE(CreateDepthStencilState, D3D11_OBJECT_DEPTH_STENCIL, D3D11_DEPTH_STENCIL_DESC,
	      ID3D11DepthStencilState)
DEFINE_CREATE(CreateRasterizerState1, D3D11_OBJECT_RASTERIZER, D3D11_RASTERIZER_DESC1,
	      ID3D11RasterizerState1)
DEFINE_CREATE(CreateSamplerState, D3D11_OBJECT_SAMPLER, D3D11_SAMPLER_DESC, ID3D11SamplerState)

HRESULT WINAPI d3d11_CreateBlendState(ID3D11Device2 *iface, const D3D11_BLEND_DESC *given,
				      ID3D11BlendState **result)
{
	DEVICE_CALL(iface);
	D3D11_BLEND_DESC1 desc = {};

	if (given)
		COPY_BLEND(&desc, given);
	return create(device, D3D11_OBJECT_BLEND, given ? &desc : NULL, (void **)result);
}

HRESULT WINAPI d3d11_CreateRasterizerState(ID3D11Device2 *iface, const D3D11_RASTERIZER_DESC *given,
					   ID3D11RasterizerState **result)
{
	DEVICE_CALL(iface);
	D3D11_RASTERIZER_DESC1 desc = {};

	if (given)
		memcpy(&desc, given, sizeof(*given));
	return create(device, D3D11_OBJECT_RASTERIZER, given ? &desc : NULL, (void **)result);
}
