// SPDX-License-Identifier: MIT
#include "com/private_data.h"
#include "common.h"

HRESULT d3d11_get_private_data(void *object, REFGUID guid, UINT *size, void *data)
{
	int ret = private_data_get(object, guid, data, size);

	if (ret == -ENOENT) {
		*size = 0;
		return DXGI_ERROR_NOT_FOUND;
	}
	return ret == -E2BIG ? DXGI_ERROR_MORE_DATA : d3d11_result(ret);
}

HRESULT d3d11_set_private_data(void *object, REFGUID guid, UINT size, const void *data)
{
	if (guid && !data)
		return private_data_forget(object, guid) ? S_OK : S_FALSE;
	return d3d11_result(private_data_set(object, guid, data, size));
}

HRESULT d3d11_set_private_interface(void *object, REFGUID guid, const IUnknown *unknown)
{
	return d3d11_result(private_data_set_interface(object, guid, (IUnknown *)unknown));
}
