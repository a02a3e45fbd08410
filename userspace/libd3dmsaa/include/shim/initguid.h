/* SPDX-License-Identifier: MIT */
/* From here on, DEFINE_GUID defines its GUID. */
#include <windows.h>

#ifndef INITGUID
#define INITGUID
#endif

#ifndef D3DMSAA_LOCAL_GUID
#undef DEFINE_GUID
#define DEFINE_GUID D3DMSAA_WEAK_GUID
#endif
