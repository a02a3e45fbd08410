// SPDX-License-Identifier: MIT
/* The debug layer's life, and ID3D11Debug. */
#include <stdlib.h>

#include "com/missing.h"
#include "com/private_data.h"
#include "layer.h"

/* Newer than some of MinGW-w64's headers. */
#define RLDO_IGNORE_INTERNAL 0x4

/* clang-format off */
#define NAMED(interface) { &IID_##interface, #interface }
static const struct {
	const IID *iid;
	const char *name;
} kinds[] = {
	NAMED(ID3D11BlendState), NAMED(ID3D11Buffer), NAMED(ID3D11DepthStencilState),
	NAMED(ID3D11DepthStencilView), NAMED(ID3D11Device), NAMED(ID3D11DeviceContext),
	NAMED(ID3D11InputLayout), NAMED(ID3D11PixelShader), NAMED(ID3D11Query),
	NAMED(ID3D11RasterizerState), NAMED(ID3D11RenderTargetView), NAMED(ID3D11SamplerState),
	NAMED(ID3D11ShaderResourceView), NAMED(ID3D11Texture1D), NAMED(ID3D11Texture2D),
	NAMED(ID3D11Texture3D), NAMED(ID3D11VertexShader), NAMED(IDXGISwapChain),
};
/* clang-format on */

static struct debug_layer *to_layer(ID3D11Debug *iface)
{
	return container_of(iface, struct debug_layer, debug);
}

static struct d3d11_device *to_device(ID3D11Debug *iface)
{
	return to_layer(iface)->device;
}

static const char *kind_of(const struct com_object *object)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (com_lists(object->class->iids, kinds[i].iid))
			return kinds[i].name;
	}
	return "ID3D11DeviceChild";
}

static void report(struct com_object *object)
{
	char name[128];

	private_data_text(object, &WKPDID_D3DDebugObjectName, name, sizeof(name));
	log_caution("live %s \"%s\" at %p, references: %u", kind_of(object), name, (void *)object,
		    object->refs);
}

/* Returns how many there are. */
static UINT report_children(struct com_watch *watch, UINT flags)
{
	API_CALL(&watch->lock);
	struct com_object *child;
	UINT count = 0;

	LIST_FOREACH(child, &watch->descendants, watched) {
		if (!child->refs && (flags & RLDO_IGNORE_INTERNAL))
			continue;
		if (flags & D3D11_RLDO_DETAIL)
			report(child);
		count++;
	}
	return count;
}

static HRESULT WINAPI debug_ReportLiveDeviceObjects(ID3D11Debug *iface, D3D11_RLDO_FLAGS flags)
{
	DEVICE_CALL(to_device(iface));
	UINT count;

	if (flags & ~(D3D11_RLDO_SUMMARY | D3D11_RLDO_DETAIL | RLDO_IGNORE_INTERNAL))
		return invalid_argument("the flags %#x are unknown", flags);
	report(&device->object);
	count = report_children(&to_layer(iface)->watch, flags);
	if (flags & D3D11_RLDO_SUMMARY)
		log_caution("live children: %u", count);
	return S_OK;
}

#define INTERFACE ID3D11Debug
#define MISSING(X)                                                 \
	X(HRESULT, SetFeatureMask, NO_OUT, UINT)                   \
	X(UINT, GetFeatureMask, NO_OUT)                            \
	X(HRESULT, SetPresentPerRenderOpDelay, NO_OUT, UINT)       \
	X(UINT, GetPresentPerRenderOpDelay, NO_OUT)                \
	X(HRESULT, SetSwapChain, NO_OUT, IDXGISwapChain *)         \
	X(HRESULT, GetSwapChain, OUT(out), IDXGISwapChain **out)   \
	X(HRESULT, ValidateContext, NO_OUT, ID3D11DeviceContext *) \
	X(HRESULT, ValidateContextForDispatch, NO_OUT, ID3D11DeviceContext *)

MISSING(MISSING_DEFINE)
COM_DEFINE_UNKNOWN_VIA(debug, ID3D11Debug, to_device)

static const ID3D11DebugVtbl debug_vtable = {
	COM_BASE_METHODS(debug),
	COM_METHOD(debug, ReportLiveDeviceObjects),
};

static bool hear(struct log_tap *tap, bool failed, const char *line)
{
	struct debug_layer *layer = container_of(tap, struct debug_layer, watch.tap);
	const UINT traits[TRAIT_COUNT] = {
		[TRAIT_CATEGORY] = D3D11_MESSAGE_CATEGORY_MISCELLANEOUS,
		[TRAIT_SEVERITY] = failed ? D3D11_MESSAGE_SEVERITY_ERROR :
					    D3D11_MESSAGE_SEVERITY_WARNING,
		[TRAIT_ID] = D3D11_MESSAGE_ID_UNKNOWN,
	};
	API_CALL(&layer->lock);

	return messages_add(&layer->messages, traits, line) > 0;
}

int debug_layer_create(struct d3d11_device *device)
{
	struct debug_layer *layer = calloc(1, sizeof(*layer));

	if (!layer)
		return out_of_memory();
	layer->debug.lpVtbl = &debug_vtable;
	layer->queue.lpVtbl = &info_queue_vtable;
	layer->device = device;
	layer->watch.tap.hear = hear;
	pthread_mutex_init(&layer->watch.lock, NULL);
	pthread_mutex_init(&layer->lock, NULL);
	layer->messages.limit = D3D11_INFO_QUEUE_DEFAULT_MESSAGE_COUNT_LIMIT;
	device->tools.layer = layer;
	device->object.watch = &layer->watch;
	return 0;
}

void debug_layer_destroy(struct debug_layer *layer)
{
	if (!layer)
		return;
	messages_fini(&layer->messages);
	pthread_mutex_destroy(&layer->watch.lock);
	pthread_mutex_destroy(&layer->lock);
	free(layer);
}
