/* SPDX-License-Identifier: MIT */
/*
 * Methods outside the library's scope. An interface lists them in a table,
 *
 *	#define MISSING(X) X(HRESULT, GetDC, OUT(dc), HDC *dc) ...
 *
 * with the result type, the name, what to zero, and the parameters after the
 * first. With INTERFACE defined as its name, MISSING(MISSING_DEFINE) defines
 * the methods, and COM_BASE_METHODS() puts them and IUnknown's in a vtable.
 */
#ifndef COM_MISSING_H
#define COM_MISSING_H

#include "object.h"

void com_log_missing(void *iface, const char *name, atomic_bool *logged);

#define NO_OUT
#define OUT(pointer) OUTS(pointer, 1)
#define OUTS(array, count) \
	if (array)         \
		memset(array, 0, (count) * sizeof(*(array)));

#define MISSING_RETURN_HRESULT return E_NOTIMPL;
#define MISSING_RETURN_WINBOOL return FALSE;
#define MISSING_RETURN_FLOAT return 0;
#define MISSING_RETURN_UINT return 0;
#define MISSING_RETURN_void

#define MISSING_STRING(text) #text
#define MISSING_NAME(type, name) MISSING_STRING(type) "::" #name
#define MISSING_PASTE(type, name) missing_##type##_##name
#define MISSING_FUNCTION(type, name) MISSING_PASTE(type, name)

#define MISSING_DEFINE(result, name, outputs, ...)                                              \
	static result WINAPI MISSING_FUNCTION(INTERFACE, name)(INTERFACE * self, ##__VA_ARGS__) \
	{                                                                                       \
		static atomic_bool logged;                                                      \
                                                                                                \
		com_log_missing(self, MISSING_NAME(INTERFACE, name), &logged);                  \
		outputs MISSING_RETURN_##result                                                 \
	}

#define MISSING_METHOD(result, name, ...) .name = MISSING_FUNCTION(INTERFACE, name),
#define COM_BASE_METHODS(prefix) \
	MISSING(MISSING_METHOD)  \
	COM_UNKNOWN_METHODS(prefix)

#endif
