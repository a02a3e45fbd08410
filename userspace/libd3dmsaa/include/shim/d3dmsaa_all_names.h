/* SPDX-License-Identifier: MIT */
/* Part of <windows.h> with D3DMSAA_ALL_NAMES: names that a program's own would clash with. */
#include <windows.h>

#ifndef D3DMSAA_ALL_NAMES_H
#define D3DMSAA_ALL_NAMES_H

#include <wchar.h>

#ifndef GUID_DEFINED
#define GUID_DEFINED
#endif

typedef GUID UUID;
typedef HANDLE HKEY;

typedef struct MEMORYSTATUS {
	DWORD dwLength;
	SIZE_T dwTotalPhys;
} MEMORYSTATUS;

struct _SECURITY_ATTRIBUTES {
	DWORD nLength;
	LPVOID lpSecurityDescriptor;
	BOOL bInheritHandle;
};

typedef struct RGNDATAHEADER {
	DWORD dwSize, iType, nCount, nRgnSize;
	RECT rcBound;
} RGNDATAHEADER;

struct _RGNDATA {
	RGNDATAHEADER rdh;
	char Buffer[1];
};

#ifndef RGB
#define RGB(red, green, blue) \
	((COLORREF)(BYTE)(red) | (COLORREF)(BYTE)(green) << 8 | (COLORREF)(BYTE)(blue) << 16)
#endif
#ifndef RtlZeroMemory
#define RtlZeroMemory ZeroMemory
#endif

#endif
