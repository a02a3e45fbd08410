/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for tools and debugging. */
#ifndef D3D11_DEBUG_METHODS_H
#define D3D11_DEBUG_METHODS_H

/* clang-format off */
#define DEBUG_DEVICE_METHODS(X)

#define DEBUG_CONTEXT_METHODS(X)
/* clang-format on */

#define DEBUG_DEVICE_MISSING(X)                                               \
	X(HRESULT, OpenSharedResource1, OUT(out), HANDLE, REFIID, void **out) \
	X(HRESULT, OpenSharedResourceByName, OUT(out), LPCWSTR, DWORD, REFIID, void **out)

#define DEBUG_CONTEXT_MISSING(X)                           \
	X(WINBOOL, IsAnnotationEnabled, NO_OUT)            \
	X(void, SetMarkerInt, NO_OUT, const WCHAR *, int)  \
	X(void, BeginEventInt, NO_OUT, const WCHAR *, int) \
	X(void, EndEvent, NO_OUT)

#endif
