/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for tools and debugging. */
#ifndef D3D11_DEBUG_METHODS_H
#define D3D11_DEBUG_METHODS_H

/* clang-format off */
#define DEBUG_DEVICE_METHODS(X)

#define DEBUG_CONTEXT_METHODS(X) \
	/* annotation.c */ \
	X(BeginEventInt) X(EndEvent) X(IsAnnotationEnabled) X(SetMarkerInt)
/* clang-format on */

#define DEBUG_DEVICE_MISSING(X)                                               \
	X(HRESULT, OpenSharedResource1, OUT(out), HANDLE, REFIID, void **out) \
	X(HRESULT, OpenSharedResourceByName, OUT(out), LPCWSTR, DWORD, REFIID, void **out)

#define DEBUG_CONTEXT_MISSING(X)

#endif
