/* SPDX-License-Identifier: MIT */
/*
 * As much of Windows' types as the Direct3D headers stand on. Integers keep
 * their Windows sizes; WCHAR and the calling convention are the platform's.
 *
 * Programs fill the gaps with definitions of their own, which a new name here would
 * clash with. So more names come in two steps:
 *
 * <d3dmsaa_names.h>, unless D3DMSAA_FEW_NAMES is defined, has those that can give way.
 * <d3dmsaa_all_names.h>, if D3DMSAA_ALL_NAMES is defined, has those that cannot.
 */
#ifndef D3DMSAA_WINDOWS_H
#define D3DMSAA_WINDOWS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Only the flags of the dxvk-* pkg-config modules put this on the path. */
#if __has_include(<d3dmsaa_dxvk.h>)
#include <d3dmsaa_dxvk.h>
#endif

/* The CD3D11_* helpers would draw these warnings. */
#ifdef __cplusplus
#pragma GCC diagnostic ignored "-Wclass-conversion"
#ifdef __clang__
#pragma clang diagnostic ignored "-Wextern-c-compat"
#endif
#endif

/* The library's own DLLs for Wine are called as Windows calls. */
#ifdef D3DMSAA_WINE
#define WINAPI __attribute__((__ms_abi__))
typedef uint16_t WCHAR;
#else
#define WINAPI
typedef wchar_t WCHAR;
#endif

#define CALLBACK WINAPI
#define __stdcall WINAPI
#define CONST const
#define DECLSPEC_SELECTANY __attribute__((__weak__))
#define FORCEINLINE inline __attribute__((__always_inline__))
#define __MSABI_LONG(value) value
#define __C89_NAMELESS __extension__
#define __C89_NAMELESSUNIONNAME
#define __C89_NAMELESSUNIONNAME1
#define __C89_NAMELESSUNIONNAME2
#define DUMMYSTRUCTNAME
#define DUMMYUNIONNAME

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

typedef void VOID, *PVOID, *LPVOID;
typedef const void *LPCVOID;
typedef char CHAR, *LPSTR;
typedef const char *LPCSTR;
typedef WCHAR *LPWSTR;
typedef const WCHAR *LPCWSTR;
typedef int8_t INT8;
typedef uint8_t BYTE, UCHAR, UINT8, BOOLEAN;
typedef int16_t SHORT, INT16;
typedef uint16_t WORD, USHORT, UINT16;
typedef int32_t INT, INT32, LONG, BOOL, WINBOOL, HRESULT;
typedef uint32_t UINT, UINT32, ULONG, DWORD, *LPDWORD;
typedef int64_t INT64, LONGLONG;
typedef uint64_t UINT64, ULONGLONG;
typedef intptr_t INT_PTR, LONG_PTR;
typedef uintptr_t UINT_PTR, ULONG_PTR, DWORD_PTR;
typedef size_t SIZE_T;
typedef float FLOAT;

/* An HWND is a window of the SDL2, SDL3 or GLFW that the process runs, or else any token. */
typedef void *HANDLE, *HWND, *HDC, *HMONITOR, *HMODULE, *HINSTANCE;

typedef union _LARGE_INTEGER {
	__extension__ struct {
		DWORD LowPart;
		LONG HighPart;
	};
	struct {
		DWORD LowPart;
		LONG HighPart;
	} u;
	LONGLONG QuadPart;
} LARGE_INTEGER;

typedef struct _LUID {
	DWORD LowPart;
	LONG HighPart;
} LUID;

typedef struct tagPOINT {
	LONG x, y;
} POINT;

typedef struct tagSIZE {
	LONG cx, cy;
} SIZE;

typedef struct tagRECT {
	LONG left, top, right, bottom;
} RECT, *LPRECT;

typedef struct tagPALETTEENTRY {
	BYTE peRed, peGreen, peBlue, peFlags;
} PALETTEENTRY;

typedef struct _RGNDATA RGNDATA;
typedef struct _SECURITY_ATTRIBUTES SECURITY_ATTRIBUTES;

#define ZeroMemory(destination, size) memset(destination, 0, size)
#define CopyMemory(destination, source, size) memcpy(destination, source, size)
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))

#include <winerror.h>
#include <unknwn.h>

#ifndef D3DMSAA_FEW_NAMES
#include <d3dmsaa_names.h>
#endif
#ifdef D3DMSAA_ALL_NAMES
#include <d3dmsaa_all_names.h>
#endif

#endif
