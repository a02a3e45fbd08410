// SPDX-License-Identifier: MIT
/* Events and markers. The tool that they are for is the log, at its last level. */
#include "com/label.h"
#include "d3d11/context.h"

static void log_label(const struct d3d11_device *device, const WCHAR *label, const INT *number)
{
	char text[LABEL_SIZE];

	if (!label_is_heard())
		return;
	label_escape(text, label);
	if (number)
		log_debug("\"%s\" with %d, at depth %d", text, *number, device->tools.event_depth);
	else
		log_debug("\"%s\", at depth %d", text, device->tools.event_depth);
}

static INT begin_event(struct d3d11_device *device, const WCHAR *label, const INT *number)
{
	INT depth = device->tools.event_depth;

	log_label(device, label, number);
	device->tools.event_depth += depth < INT32_MAX;
	return label_is_heard() ? depth : NOT_LISTENING;
}

static INT end_event(struct d3d11_device *device)
{
	if (!device->tools.event_depth)
		return refuse(NOT_LISTENING, "no event has begun");
	device->tools.event_depth--;
	log_debug("at depth %d", device->tools.event_depth);
	return label_is_heard() ? device->tools.event_depth : NOT_LISTENING;
}

void WINAPI d3d11_BeginEventInt(ID3D11DeviceContext2 *iface, const WCHAR *label, INT number)
{
	CHILD_CALL(iface);

	begin_event(device, label, &number);
}

void WINAPI d3d11_EndEvent(ID3D11DeviceContext2 *iface)
{
	CHILD_CALL(iface);

	end_event(device);
}

void WINAPI d3d11_SetMarkerInt(ID3D11DeviceContext2 *iface, const WCHAR *label, INT number)
{
	CHILD_CALL(iface);

	log_label(device, label, &number);
}

WINBOOL WINAPI d3d11_IsAnnotationEnabled(ID3D11DeviceContext2 *iface)
{
	return label_is_heard();
}

static struct d3d11_device *to_device(ID3DUserDefinedAnnotation *iface)
{
	return container_of(iface, struct d3d11_device, tools.annotation);
}

static void *to_context(ID3DUserDefinedAnnotation *iface)
{
	return to_device(iface)->context;
}

static INT WINAPI annotation_BeginEvent(ID3DUserDefinedAnnotation *iface, LPCWSTR name)
{
	DEVICE_CALL(to_device(iface));

	return begin_event(device, name, NULL);
}

static INT WINAPI annotation_EndEvent(ID3DUserDefinedAnnotation *iface)
{
	DEVICE_CALL(to_device(iface));

	return end_event(device);
}

static void WINAPI annotation_SetMarker(ID3DUserDefinedAnnotation *iface, LPCWSTR name)
{
	DEVICE_CALL(to_device(iface));

	log_label(device, name, NULL);
}

static WINBOOL WINAPI annotation_GetStatus(ID3DUserDefinedAnnotation *iface)
{
	return label_is_heard();
}

COM_DEFINE_UNKNOWN_VIA(annotation, ID3DUserDefinedAnnotation, to_context)

const ID3DUserDefinedAnnotationVtbl annotation_vtable = {
	COM_UNKNOWN_METHODS(annotation),   COM_METHOD(annotation, BeginEvent),
	COM_METHOD(annotation, EndEvent),  COM_METHOD(annotation, SetMarker),
	COM_METHOD(annotation, GetStatus),
};
