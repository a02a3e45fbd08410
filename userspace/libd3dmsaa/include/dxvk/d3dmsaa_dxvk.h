/* SPDX-License-Identifier: MIT */
/* Where this is on the path, <windows.h> takes on the habits of DXVK Native's. */
#ifndef D3DMSAA_DXVK_H
#define D3DMSAA_DXVK_H

#ifndef D3DMSAA_ALL_NAMES
#define D3DMSAA_ALL_NAMES
#endif

#ifdef __cplusplus
#include <cstdint>
#include <cstring>
#pragma GCC diagnostic ignored "-Wnon-virtual-dtor"
#endif

/* Its structures are tagged with their plain names, which ports declare ahead. */
#ifndef GUID_DEFINED
#define _GUID GUID
#endif
#define _LUID LUID
#define _RGNDATA RGNDATA
#define _SECURITY_ATTRIBUTES SECURITY_ATTRIBUTES
#define tagPALETTEENTRY PALETTEENTRY
#define tagPOINT POINT
#define tagRECT RECT
#define tagSIZE SIZE

/* Each file has its own GUIDs, since a port may only dlopen() the libraries. */
#ifdef __cplusplus
#define D3DMSAA_LOCAL_GUID(name, a, b, c, ...) constexpr GUID name = { a, b, c, { __VA_ARGS__ } };
#else
#define D3DMSAA_LOCAL_GUID(name, a, b, c, ...) \
	static const GUID name __attribute__((__unused__)) = { a, b, c, { __VA_ARGS__ } };
#endif

#define DECLARE_UUIDOF_HELPER __CRT_UUID_DECL
#define __uuidof_var __uuidof

#endif
