// SPDX-License-Identifier: MIT
/*
 * A program that filled the gaps in the first release's headers itself: before them if
 * EARLY is defined, and else after them. It compiles as C and as C++.
 */
#include <assert.h>
#include <stdint.h>

#ifndef EARLY
#include <d3d11_2.h>
#include <d3d9.h>
#endif

#define MAX_PATH 4096
#define E_ABORT ((HRESULT)0x80004004L)
#define INVALID_HANDLE_VALUE NULL
#define REFCLSID const CLSID *
#define DUMMYUNIONNAME1
#ifndef WAIT_TIMEOUT
#define WAIT_TIMEOUT 1
#endif
#ifdef EARLY
#define DECLARE_HANDLE(name) typedef int name
#define DEFINE_ENUM_FLAG_OPERATORS(type) static_assert(sizeof(type), "");
#endif

typedef uint32_t COLORREF;
typedef const char *PCSTR;
typedef struct key *HKEY;
typedef struct {
	char text[37];
} UUID;
typedef struct {
	long free;
} MEMORYSTATUS;

struct _SECURITY_ATTRIBUTES {
	int mode;
};

COLORREF RGB(int red, int green, int blue);
void RtlZeroMemory(void *memory, unsigned int size);

#ifdef EARLY
#include <d3d11_2.h>
#include <d3d9.h>
#endif

static_assert(MAX_PATH == 4096 && WAIT_TIMEOUT == 1, "the program's values hold");

#ifdef __cplusplus
const GUID *uuid = &__uuidof(ID3D11Device);
#endif
