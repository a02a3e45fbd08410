// SPDX-License-Identifier: MIT
/* DXGI's functions that concern the whole process. */
#include <dxgi1_6.h>
#include <stdatomic.h>

#include "com/missing.h"
#include "util/call.h"

/* The header declares it only from MinGW-w64 11 on. */
HRESULT WINAPI DXGIDeclareAdapterRemovalSupport(void); // NOLINT(readability-redundant-declaration)

/* As on a Windows without the graphics tools, which programs that ask are ready for. */
HRESULT WINAPI DXGIGetDebugInterface1(UINT flags, REFIID iid, void **result)
{
	API_CALL(NULL);

	OUT(result)
	if (!iid || !result)
		return refuse(E_INVALIDARG, "the IID or the result pointer is NULL");
	return refuse(E_NOINTERFACE, "DXGI has no debug layer; a device has ID3D11Debug");
}

/* It is the program's promise to survive a removal, which changes nothing here. */
HRESULT WINAPI DXGIDeclareAdapterRemovalSupport(void)
{
	API_CALL(NULL);
	static atomic_bool declared;

	if (atomic_exchange(&declared, true))
		return refuse(DXGI_ERROR_ALREADY_EXISTS, "it has been declared already");
	return S_OK;
}
