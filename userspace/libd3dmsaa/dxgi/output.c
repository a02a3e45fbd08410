// SPDX-License-Identifier: MIT
/* IDXGIOutput1. Each adapter has one: its screen, or the stand-in that Direct3D 9 sees too. */
#include "com/missing.h"
#include "d3d11/device.h"
#include "present/desktop.h"
#include "present/screen.h"

#define DESKTOP_FORMAT DXGI_FORMAT_R8G8B8A8_UNORM

_Static_assert(offsetof(DXGI_MODE_DESC1, Stereo) == sizeof(DXGI_MODE_DESC),
	       "the newer description begins with the older");

/* An output is a bare object whose parent is its adapter. */
static struct dxgi_adapter *adapter_of(void *iface)
{
	return (struct dxgi_adapter *)((struct com_object *)iface)->parent;
}

static struct mode current_mode(void *iface)
{
	return adapter_display(adapter_of(iface)->core).mode;
}

static HRESULT WINAPI output_GetParent(IDXGIOutput1 *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

	return com_query_interface(adapter_of(iface), iid, parent);
}

static HRESULT WINAPI output_GetDesc(IDXGIOutput1 *iface, DXGI_OUTPUT_DESC *result)
{
	API_CALL(NULL);
	const struct mode mode = current_mode(iface);
	const struct monitor monitor = desktop_monitor(adapter_id(adapter_of(iface)->core));
	DXGI_OUTPUT_DESC desc = {
		.DesktopCoordinates = { 0, 0, mode.width, mode.height },
		.AttachedToDesktop = TRUE,
		.Rotation = DXGI_MODE_ROTATION_IDENTITY,
		.Monitor = monitor.handle,
	};

	dxgi_widen(desc.DeviceName, ARRAY_SIZE(desc.DeviceName), monitor.name);
	return d3d11_get(result, desc);
}

static bool has_modes(DXGI_FORMAT dxgi)
{
	const struct d3d11_format *format = d3d11_format_find(dxgi);

	return format && (format->flags & FORMAT_DISPLAY);
}

/* Writes the first @size bytes of a DXGI_MODE_DESC1. */
static void describe(struct mode mode, DXGI_FORMAT format, void *result, size_t size)
{
	const DXGI_MODE_DESC1 desc = { mode.width,
				       mode.height,
				       { mode.refresh, 1 },
				       format,
				       DXGI_MODE_SCANLINE_ORDER_PROGRESSIVE };

	memcpy(result, &desc, size);
}

/* No flag adds a mode: none is interlaced, scaled or stereo. */
static HRESULT list_modes(void *iface, DXGI_FORMAT format, UINT *count, void *modes, size_t size)
{
	const struct mode_list *list = &adapter_of(iface)->core->modes;
	UINT total = has_modes(format) ? list->count : 0;

	if (!count)
		return invalid_call("the pointer to the count is NULL");
	for (UINT i = 0; modes && i < min(*count, total); i++)
		describe(list->modes[i], format, (u8 *)modes + i * size, size);
	if (modes && *count < total)
		return refuse(DXGI_ERROR_MORE_DATA, "there are %u modes", total);
	*count = total;
	return S_OK;
}

static HRESULT WINAPI output_GetDisplayModeList(IDXGIOutput1 *iface, DXGI_FORMAT format, UINT flags,
						UINT *count, DXGI_MODE_DESC *modes)
{
	API_CALL(NULL);

	return list_modes(iface, format, count, modes, sizeof(*modes));
}

static HRESULT WINAPI output_GetDisplayModeList1(IDXGIOutput1 *iface, DXGI_FORMAT format,
						 UINT flags, UINT *count, DXGI_MODE_DESC1 *modes)
{
	API_CALL(NULL);

	return list_modes(iface, format, count, modes, sizeof(*modes));
}

/* What is left open leans to the mode in use. */
static HRESULT find_mode(void *iface, const void *given, void *result, size_t size,
			 const IUnknown *device)
{
	struct mode wanted = current_mode(iface);
	DXGI_MODE_DESC1 desc = {};

	if (!given || !result)
		return invalid_call("a pointer that is needed is NULL");
	memcpy(&desc, given, size);
	if (!desc.Width != !desc.Height || (!desc.Format && !device))
		return invalid_call("a mode needs both sides or neither, and a format or a device");
	desc.Format = desc.Format ?: DESKTOP_FORMAT;
	if (!has_modes(desc.Format) || desc.Stereo)
		return refuse(DXGI_ERROR_NOT_FOUND, "no mode is stereo, or has the format %u",
			      desc.Format);

	wanted.width = desc.Width ?: wanted.width;
	wanted.height = desc.Height ?: wanted.height;
	wanted.refresh = dxgi_hertz(desc.RefreshRate) ?: wanted.refresh;
	describe(mode_list_closest(&adapter_of(iface)->core->modes, &wanted), desc.Format, result,
		 size);
	return S_OK;
}

static HRESULT WINAPI output_FindClosestMatchingMode(IDXGIOutput1 *iface,
						     const DXGI_MODE_DESC *mode,
						     DXGI_MODE_DESC *closest, IUnknown *device)
{
	API_CALL(NULL);

	return find_mode(iface, mode, closest, sizeof(*mode), device);
}

static HRESULT WINAPI output_FindClosestMatchingMode1(IDXGIOutput1 *iface,
						      const DXGI_MODE_DESC1 *mode,
						      DXGI_MODE_DESC1 *closest, IUnknown *device)
{
	API_CALL(NULL);

	return find_mode(iface, mode, closest, sizeof(*mode), device);
}

static HRESULT WINAPI output_WaitForVBlank(IDXGIOutput1 *iface)
{
	screen_sleep_to_refresh(current_mode(iface).refresh);
	return S_OK;
}

#define INTERFACE IDXGIOutput1
#define MISSING(X)                                                                              \
	X(HRESULT, TakeOwnership, NO_OUT, IUnknown *, WINBOOL)                                  \
	X(void, ReleaseOwnership, NO_OUT)                                                       \
	X(HRESULT, GetGammaControlCapabilities, OUT(out), DXGI_GAMMA_CONTROL_CAPABILITIES *out) \
	X(HRESULT, SetGammaControl, NO_OUT, const DXGI_GAMMA_CONTROL *)                         \
	X(HRESULT, GetGammaControl, OUT(out), DXGI_GAMMA_CONTROL *out)                          \
	X(HRESULT, SetDisplaySurface, NO_OUT, IDXGISurface *)                                   \
	X(HRESULT, GetDisplaySurfaceData, NO_OUT, IDXGISurface *)                               \
	X(HRESULT, GetDisplaySurfaceData1, NO_OUT, IDXGIResource *)                             \
	X(HRESULT, GetFrameStatistics, OUT(out), DXGI_FRAME_STATISTICS *out)                    \
	X(HRESULT, DuplicateOutput, OUT(out), IUnknown *, IDXGIOutputDuplication **out)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(output, IDXGIOutput1, COM_SAME)

static const IDXGIOutput1Vtbl output_vtable = {
	DXGI_OBJECT_METHODS(output),
	COM_METHOD(output, GetDesc),
	COM_METHOD(output, GetDisplayModeList),
	COM_METHOD(output, GetDisplayModeList1),
	COM_METHOD(output, FindClosestMatchingMode),
	COM_METHOD(output, FindClosestMatchingMode1),
	MISSING(MISSING_METHOD) COM_METHOD(output, WaitForVBlank),
};

static const struct com_class output_class = {
	.iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIOutput, &IID_IDXGIOutput1),
};

HRESULT dxgi_output_create(struct dxgi_adapter *adapter, IDXGIOutput **result)
{
	struct com_object *output = com_create(sizeof(*output), &output_vtable, &output_class,
					       &adapter->object);

	if (!output)
		return E_OUTOFMEMORY;
	*result = com_hand_over(output);
	return S_OK;
}

HRESULT dxgi_output_check(IDXGIOutput *output)
{
	if (output && !com_cast(output, &output_vtable))
		return invalid_call("the output is not of this library");
	return S_OK;
}
