// SPDX-License-Identifier: MIT
/* ID3D11DeviceContext2: the immediate context's vtable. */
#include "com/missing.h"
#include "context.h"

static void WINAPI context_Flush(ID3D11DeviceContext2 *iface)
{
	CHILD_CALL(iface);

	device_flush(&device->core);
}

static D3D11_DEVICE_CONTEXT_TYPE WINAPI context_GetType(ID3D11DeviceContext2 *iface)
{
	return D3D11_DEVICE_CONTEXT_IMMEDIATE;
}

static UINT WINAPI context_GetContextFlags(ID3D11DeviceContext2 *iface)
{
	return 0;
}

/* These three allow contents to be lost. Keeping them makes programs repeatable. */
static void WINAPI context_DiscardResource(ID3D11DeviceContext2 *iface, ID3D11Resource *resource)
{
}

static void WINAPI context_DiscardView(ID3D11DeviceContext2 *iface, ID3D11View *view)
{
}

static void WINAPI context_DiscardView1(ID3D11DeviceContext2 *iface, ID3D11View *view,
					const D3D11_RECT *rects, UINT count)
{
}

/* Jobs already wait for earlier ones to their pool, but queued draws do not know of aliases. */
static void WINAPI context_TiledResourceBarrier(ID3D11DeviceContext2 *iface,
						ID3D11DeviceChild *before, ID3D11DeviceChild *after)
{
	CHILD_CALL(iface);

	device_flush(&device->core);
}

#define INTERFACE ID3D11DeviceContext2
#define MISSING(X)                                                                                 \
	X(void, DrawAuto, NO_OUT)                                                                  \
	X(void, Dispatch, NO_OUT, UINT, UINT, UINT)                                                \
	X(void, DispatchIndirect, NO_OUT, ID3D11Buffer *, UINT)                                    \
	X(void, CopyStructureCount, NO_OUT, ID3D11Buffer *, UINT, ID3D11UnorderedAccessView *)     \
	X(void, ClearUnorderedAccessViewUint, NO_OUT, ID3D11UnorderedAccessView *, const UINT *)   \
	X(void, ClearUnorderedAccessViewFloat, NO_OUT, ID3D11UnorderedAccessView *, const FLOAT *) \
	X(void, ExecuteCommandList, NO_OUT, ID3D11CommandList *, WINBOOL)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_CHILD(context, ID3D11DeviceContext2)

static const ID3D11DeviceContext2Vtbl context_vtable = {
	D3D11_CHILD_METHODS(context),
	COM_METHOD(context, Flush),
	COM_METHOD(context, GetType),
	COM_METHOD(context, GetContextFlags),
	COM_METHOD(context, DiscardResource),
	COM_METHOD(context, DiscardView),
	COM_METHOD(context, DiscardView1),
	MISSING(MISSING_METHOD) D3D11_CONTEXT_METHODS(D3D11_METHOD)
		COM_METHOD(context, TiledResourceBarrier),
};

static void context_destroy(struct com_object *object)
{
	com_drop(((struct d3d11_context *)object)->current);
}

static const struct com_class context_class = {
	.destroy = context_destroy,
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11DeviceContext,
			 &IID_ID3D11DeviceContext1, &IID_ID3D11DeviceContext2),
	.other_interface = d3d11_context_tool,
};

struct com_object *d3d11_context_create(struct d3d11_device *device)
{
	struct d3d11_context *context = com_create(sizeof(*context), &context_vtable,
						   &context_class, &device->object);

	if (!context)
		return NULL;
	context->current = d3d11_context_state_create(device);
	if (context->current)
		return &context->object;
	com_drop(context);
	return NULL;
}
