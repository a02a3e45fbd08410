// SPDX-License-Identifier: MIT
/* IDirect3D9 and IDirect3D9Ex: the adapters, and what can be asked without a device. */
#include <stdio.h>
#include <stdlib.h>

#include "com/missing.h"
#include "device.h"
#include "direct3d.h"
#include "format.h"
#include "present/desktop.h"

/* Finds who serves a device type. Methods differ in their error for a type that nobody does. */
static HRESULT find_device(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type, HRESULT no_such_type,
			   const struct adapter **adapter)
{
	*adapter = d3d9_find_adapter(iface, ordinal);
	if (!*adapter)
		return D3DERR_INVALIDCALL;
	if (type == D3DDEVTYPE_REF)
		*adapter = &((struct direct3d *)iface)->list->in_process;
	else if (type != D3DDEVTYPE_HAL)
		return refuse(no_such_type, "device type %u is neither HAL nor REF", type);
	return D3D_OK;
}

static HRESULT check_device(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type, D3DFORMAT display)
{
	const struct adapter *adapter;
	HRESULT hr = find_device(iface, ordinal, type, D3DERR_NOTAVAILABLE, &adapter);

	if (FAILED(hr))
		return hr;
	if (display == D3DFMT_UNKNOWN)
		return invalid_call("the display format is D3DFMT_UNKNOWN");
	if (!d3d9_is_display(display))
		return not_available("no display has the format %#x", display);
	return D3D_OK;
}

static UINT WINAPI direct3d_GetAdapterCount(IDirect3D9Ex *iface)
{
	return ((struct direct3d *)iface)->list->count;
}

/* Windows programs hand this name to GDI. */
static void name_device(const struct adapter *adapter, D3DADAPTER_IDENTIFIER9 *identifier)
{
	const struct monitor monitor = desktop_monitor(adapter_id(adapter));
	const char *node = *adapter->node ? adapter->node : "in-process";

	snprintf(identifier->DeviceName, sizeof(identifier->DeviceName), "%s",
		 monitor.mode.width ? monitor.name : node);
}

static HRESULT WINAPI direct3d_GetAdapterIdentifier(IDirect3D9Ex *iface, UINT ordinal, DWORD flags,
						    D3DADAPTER_IDENTIFIER9 *identifier)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	if (!adapter)
		return D3DERR_INVALIDCALL;
	if (!identifier)
		return null_argument();

	memset(identifier, 0, sizeof(*identifier));
	snprintf(identifier->Driver, sizeof(identifier->Driver), "%s",
		 *adapter->node ? "drm_msaa" : "d3dmsaa");
	snprintf(identifier->Description, sizeof(identifier->Description), "%s",
		 adapter->description);
	name_device(adapter, identifier);
	identifier->DeviceIdentifier.Data1 = adapter_id(adapter);
	return D3D_OK;
}

static HMONITOR WINAPI direct3d_GetAdapterMonitor(IDirect3D9Ex *iface, UINT ordinal)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	return adapter ? desktop_monitor(adapter_id(adapter)).handle : NULL;
}

static HRESULT WINAPI direct3d_CheckDeviceType(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
					       D3DFORMAT display, D3DFORMAT back, WINBOOL windowed)
{
	API_CALL(NULL);
	const struct d3d9_format *format = d3d9_format_find(windowed && !back ? display : back);
	HRESULT hr = check_device(iface, ordinal, type, display);

	if (FAILED(hr))
		return hr;
	if (windowed ? display == D3DFMT_A2R10G10B10 : !d3d9_has_modes(display))
		return not_available("the display format %#x is not for %s", display,
				     windowed ? "windows" : "full screen");
	if (!format || !format->display)
		return not_available("no back buffer has the format %#x", back);
	if (!windowed && format->display != display)
		return not_available(
			"in full screen, back buffer and display differ only in alpha");
	return D3D_OK;
}

static HRESULT WINAPI direct3d_CheckDeviceFormat(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
						 D3DFORMAT display, DWORD usage,
						 D3DRESOURCETYPE resource, D3DFORMAT checked)
{
	API_CALL(NULL);
	const struct d3d9_format *format = d3d9_format_find(checked);
	HRESULT hr = check_device(iface, ordinal, type, display);

	if (FAILED(hr))
		return hr;
	if (resource == D3DRTYPE_SURFACE &&
	    (((checked == D3DFMT_ATOC || checked == D3DFMT_INST) && !usage) ||
	     (checked == D3DFMT_RESZ && usage == D3DUSAGE_RENDERTARGET)))
		return D3D_OK;
	if (!format || !d3d9_format_serves(format, resource, usage))
		return not_available("no resource of type %u has the format %#x and usage %#x",
				     resource, checked, usage);
	if ((usage & D3DUSAGE_AUTOGENMIPMAP) && !d3d9_format_generates_levels(format))
		return D3DOK_NOAUTOGEN;
	return D3D_OK;
}

static HRESULT WINAPI direct3d_CheckDeviceMultiSampleType(IDirect3D9Ex *iface, UINT ordinal,
							  D3DDEVTYPE type, D3DFORMAT format,
							  WINBOOL windowed,
							  D3DMULTISAMPLE_TYPE multisample,
							  DWORD *quality_levels)
{
	API_CALL(NULL);
	const struct adapter *adapter;
	HRESULT hr = find_device(iface, ordinal, type, D3DERR_INVALIDDEVICE, &adapter);
	u32 levels;

	if (FAILED(hr))
		return hr;
	if (multisample > D3DMULTISAMPLE_16_SAMPLES)
		return invalid_call("%u is not a multisample type", multisample);
	if (format == D3DFMT_UNKNOWN)
		return invalid_call("the format is D3DFMT_UNKNOWN");

	if (the_journal)
		journal_query(d3d9_journal_mode(adapter, format, multisample, 0));
	levels = d3d9_quality_levels(adapter, d3d9_format_find(format), multisample);
	/* Windows writes 1 along with a refusal. */
	if (quality_levels)
		*quality_levels = levels ?: 1;
	if (!levels)
		return not_available("the device lacks multisample type %u for the format %#x",
				     multisample, format);
	return D3D_OK;
}

static HRESULT WINAPI direct3d_CheckDepthStencilMatch(IDirect3D9Ex *iface, UINT ordinal,
						      D3DDEVTYPE type, D3DFORMAT display,
						      D3DFORMAT target, D3DFORMAT depth)
{
	API_CALL(NULL);
	const struct d3d9_format *color_format = d3d9_format_find(target);
	const struct d3d9_format *depth_format = d3d9_format_find(depth);
	HRESULT hr = check_device(iface, ordinal, type, display);

	if (FAILED(hr))
		return hr;
	if (!color_format ||
	    !d3d9_format_serves(color_format, D3DRTYPE_SURFACE, D3DUSAGE_RENDERTARGET) ||
	    !depth_format || !d3d9_format_is_depth(depth_format))
		return not_available("%#x and %#x are not a colour and a depth format", target,
				     depth);
	return D3D_OK;
}

static HRESULT WINAPI direct3d_CheckDeviceFormatConversion(IDirect3D9Ex *iface, UINT ordinal,
							   D3DDEVTYPE type, D3DFORMAT from,
							   D3DFORMAT to)
{
	API_CALL(NULL);
	const struct d3d9_format *source = d3d9_format_find(from);
	HRESULT hr = check_device(iface, ordinal, type, D3D9_DESKTOP_FORMAT);

	if (SUCCEEDED(hr) &&
	    !(source && d3d9_format_serves(source, D3DRTYPE_SURFACE, 0) && d3d9_is_color(to)))
		return not_available("the format %#x cannot be converted to %#x", from, to);
	return hr;
}

static HRESULT WINAPI direct3d_GetDeviceCaps(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
					     D3DCAPS9 *caps)
{
	API_CALL(NULL);
	const struct adapter *adapter;
	HRESULT hr = find_device(iface, ordinal, type, D3DERR_NOTAVAILABLE, &adapter);

	if (FAILED(hr))
		return hr;
	if (!caps)
		return null_argument();
	d3d9_fill_caps(adapter, ordinal, type, caps);
	return D3D_OK;
}

static HRESULT WINAPI direct3d_CreateDeviceEx(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
					      HWND focus, DWORD flags,
					      D3DPRESENT_PARAMETERS *parameters,
					      D3DDISPLAYMODEEX *mode, IDirect3DDevice9Ex **device)
{
	API_CALL(NULL);
	const D3DDEVICE_CREATION_PARAMETERS creation = { ordinal, type, focus, flags };
	struct direct3d *direct3d = (struct direct3d *)iface;
	const struct adapter *adapter;

	OUT(device)
	if (!device || !parameters)
		return null_argument();
	return IN_TURN(find_device(iface, ordinal, type, D3DERR_NOTAVAILABLE, &adapter),
		       d3d9_device_create(&direct3d->object, direct3d->extended, adapter, &creation,
					  parameters, mode, device));
}

static HRESULT WINAPI direct3d_CreateDevice(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
					    HWND focus, DWORD flags,
					    D3DPRESENT_PARAMETERS *parameters,
					    IDirect3DDevice9 **device)
{
	API_CALL(NULL);

	return direct3d_CreateDeviceEx(iface, ordinal, type, focus, flags, parameters, NULL,
				       (IDirect3DDevice9Ex **)device);
}

static HRESULT WINAPI direct3d_RegisterSoftwareDevice(IDirect3D9Ex *iface, void *initialize)
{
	API_CALL(NULL);

	return initialize ? not_available("no Windows driver can be plugged in") : null_argument();
}

static HRESULT WINAPI direct3d_GetAdapterLUID(IDirect3D9Ex *iface, UINT ordinal, LUID *luid)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	return adapter ? d3d9_get(luid, (LUID){ adapter_id(adapter) }) : D3DERR_INVALIDCALL;
}

static void direct3d_destroy(struct com_object *object)
{
	free(((struct direct3d *)object)->list);
}

COM_DEFINE_UNKNOWN(direct3d, IDirect3D9Ex)

static const IDirect3D9ExVtbl direct3d_vtable = {
	COM_UNKNOWN_METHODS(direct3d),
	COM_METHOD(direct3d, RegisterSoftwareDevice),
	COM_METHOD(direct3d, GetAdapterCount),
	COM_METHOD(direct3d, GetAdapterIdentifier),
	COM_METHOD(direct3d, GetAdapterModeCount),
	COM_METHOD(direct3d, EnumAdapterModes),
	COM_METHOD(direct3d, GetAdapterDisplayMode),
	COM_METHOD(direct3d, CheckDeviceType),
	COM_METHOD(direct3d, CheckDeviceFormat),
	COM_METHOD(direct3d, CheckDeviceMultiSampleType),
	COM_METHOD(direct3d, CheckDepthStencilMatch),
	COM_METHOD(direct3d, CheckDeviceFormatConversion),
	COM_METHOD(direct3d, GetDeviceCaps),
	COM_METHOD(direct3d, GetAdapterMonitor),
	COM_METHOD(direct3d, CreateDevice),
	COM_METHOD(direct3d, GetAdapterModeCountEx),
	COM_METHOD(direct3d, EnumAdapterModesEx),
	COM_METHOD(direct3d, GetAdapterDisplayModeEx),
	COM_METHOD(direct3d, CreateDeviceEx),
	COM_METHOD(direct3d, GetAdapterLUID),
};

static const struct com_class direct3d_class = {
	.iids = COM_IIDS(&IID_IDirect3D9),
	.destroy = direct3d_destroy,
};

static const struct com_class direct3d_ex_class = {
	.iids = COM_IIDS(&IID_IDirect3D9, &IID_IDirect3D9Ex),
	.destroy = direct3d_destroy,
};

static void *create_direct3d(bool extended)
{
	struct direct3d *direct3d = com_create(sizeof(*direct3d), &direct3d_vtable,
					       extended ? &direct3d_ex_class : &direct3d_class,
					       NULL);

	if (!direct3d || adapter_list_create(&direct3d->list)) {
		com_drop(direct3d);
		return NULL;
	}
	direct3d->extended = extended;
	return com_hand_over(direct3d);
}

IDirect3D9 *WINAPI Direct3DCreate9(UINT sdk_version)
{
	API_CALL(NULL);

	return create_direct3d(false);
}

HRESULT WINAPI Direct3DCreate9Ex(UINT sdk_version, IDirect3D9Ex **direct3d)
{
	API_CALL(NULL);

	if (!direct3d)
		return null_argument();
	*direct3d = create_direct3d(true);
	return *direct3d ? D3D_OK : D3DERR_NOTAVAILABLE;
}
