// SPDX-License-Identifier: MIT
/* Compiles, as C and as C++, if the names are there and mean what they do on Windows. */
#include <Windows.h>
#include <assert.h>
#include <d3dcompiler.h>

static_assert(MAX_PATH == 260 && WAIT_OBJECT_0 == 0 && WAIT_ABANDONED == 128, "");
static_assert(WAIT_TIMEOUT == 258 && STATUS_TIMEOUT == 258 && WAIT_FAILED == UINT32_MAX, "");
static_assert(ENUM_CURRENT_SETTINGS == UINT32_MAX && ENUM_REGISTRY_SETTINGS == UINT32_MAX - 1, "");
static_assert(DUPLICATE_CLOSE_SOURCE == 1 && DUPLICATE_SAME_ACCESS == 2, "");
static_assert(FAILED(E_ABORT) && SUCCEEDED(DXGI_STATUS_CLIPPED) && sizeof(E_ABORT) == 4, "");
static_assert(sizeof(COLORREF) == 4 && offsetof(LARGE_INTEGER, u.HighPart) == 4, "");

DECLARE_HANDLE(HTHING);
typedef enum {
	FIRST = 1,
	SECOND = 2
} FLAGS;
DEFINE_ENUM_FLAG_OPERATORS(FLAGS)

WINUSERAPI HRESULT use(REFCLSID id, HTHING thing, PCSTR name, LPPOINT point, HRESULT result);

HRESULT use(REFCLSID id, HTHING thing, PCSTR name, LPPOINT point, HRESULT result)
{
	static HANDLE handle = INVALID_HANDLE_VALUE;
	FLAGS flags = FIRST | SECOND;

	switch (result) {
	case DXGI_ERROR_WAIT_TIMEOUT:
		return flags && handle ? E_ABORT : DXGI_ERROR_ACCESS_LOST;
	default:
		return S_OK;
	}
}

#ifdef HAS_ALL_NAMES
#if MAX_PATH != 260 || !defined(DXGI_ERROR_ALREADY_EXISTS) || !defined(GUID_DEFINED)
#error "These are macros."
#endif
static_assert(RGB(1, 2, 0x103) == 0x030201, "");
static_assert(sizeof(UUID) == 16 && sizeof(HKEY) == sizeof(HANDLE), "");
static_assert(offsetof(RGNDATA, Buffer) == 32 && offsetof(MEMORYSTATUS, dwLength) == 0, "");
static_assert(offsetof(SECURITY_ATTRIBUTES, bInheritHandle) == 2 * sizeof(void *), "");
#endif
