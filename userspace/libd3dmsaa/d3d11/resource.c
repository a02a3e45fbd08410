// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "resource.h"

#define CPU_READ_WRITE (D3D11_CPU_ACCESS_READ | D3D11_CPU_ACCESS_WRITE)

HRESULT d3d11_check_access(struct d3d11_access access, bool has_data)
{
	bool only_input = access.bindings && !(access.bindings & ~INPUT_BINDINGS);

	switch (access.usage) {
	case D3D11_USAGE_DEFAULT:
		return access.cpu ? invalid_argument("a DEFAULT resource has no CPU access") : S_OK;
	case D3D11_USAGE_IMMUTABLE:
		if (access.cpu || !only_input || !has_data)
			return invalid_argument(
				"an IMMUTABLE resource is bound only as an input, with initial data and no CPU access");
		return S_OK;
	case D3D11_USAGE_DYNAMIC:
		if (access.cpu != D3D11_CPU_ACCESS_WRITE || !only_input)
			return invalid_argument(
				"a DYNAMIC resource is bound only as an input, and the CPU only writes it");
		return S_OK;
	case D3D11_USAGE_STAGING:
		if (!access.cpu || (access.cpu & ~CPU_READ_WRITE) || access.bindings)
			return invalid_argument(
				"a STAGING resource has CPU access and no bind flags");
		return S_OK;
	default:
		return invalid_argument("%u is no usage", access.usage);
	}
}

int d3d11_resource_init(struct d3d11_resource *resource, D3D11_RESOURCE_DIMENSION dimension,
			struct d3d11_access access, UINT subresources)
{
	resource->dimension = dimension;
	resource->access = access;
	resource->priority = DXGI_RESOURCE_PRIORITY_NORMAL;
	if (!access.cpu)
		return 0;
	resource->mapped = calloc(subresources, sizeof(*resource->mapped));
	return resource->mapped ? 0 : out_of_memory();
}

void d3d11_resource_fini(struct d3d11_resource *resource)
{
	free(resource->mapped);
}

bool d3d11_check_unmapped(const struct d3d11_resource *resource, UINT subresource)
{
	if (d3d11_is_mapped(resource, subresource))
		return refuse(false, "subresource %u is mapped", subresource);
	return true;
}

bool d3d11_check_writable(const struct d3d11_resource *resource)
{
	if (resource->access.usage == D3D11_USAGE_IMMUTABLE)
		return refuse(false, "the destination is IMMUTABLE");
	return true;
}
