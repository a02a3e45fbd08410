// SPDX-License-Identifier: MIT
/* IDirect3DVertexShader9 and IDirect3DPixelShader9, and their constants. */
#include "com/missing.h"
#include "resource.h"
#include "shader.h"

static HRESULT get_function(const struct d3d9_shader *shader, void *data, UINT *size)
{
	UINT bytes = shader->code->token_count * sizeof(DWORD);

	if (!size)
		return null_argument();
	if (data && *size < bytes)
		return invalid_call("the shader has %u bytes", bytes);
	if (data)
		memcpy(data, shader->code->tokens, bytes);
	else
		*size = bytes;
	return D3D_OK;
}

/* The programs that were made of it stand by themselves. */
static void shader_destroy(struct com_object *object)
{
	sm1_free(((struct d3d9_shader *)object)->code);
}

static HRESULT create_shader(struct d3d9_device *device, const DWORD *tokens, enum d3d9_slot slot,
			     const void *vtable, const struct com_class *class, void **result)
{
	struct d3d9_shader *shader;
	int ret;

	OUT(result)
	if (!tokens || !result)
		return null_argument();
	shader = com_create(sizeof(*shader), vtable, class, &device->object);
	ret = shader ? sm1_parse(tokens, slot == SLOT_PIXEL_SHADER, &shader->code) : -ENOMEM;
	if (!ret)
		*result = com_ref(shader);
	com_drop(shader);
	return d3d9_result(ret == -E2BIG ? -EINVAL : ret);
}

static HRESULT bind_shader(struct d3d9_device *device, enum d3d9_slot slot, void *shader,
			   const void *vtable)
{
	if (shader && !d3d9_resource_cast(device, shader, vtable))
		return D3DERR_INVALIDCALL;
	/* What a shader defines is among the constants, and another may have the same program. */
	if (shader != device->state.settings.objects[slot])
		device->constants_version++;
	settings_bind(d3d9_settings_to_change(device), slot, shader);
	return D3D_OK;
}

static HRESULT check_constants(UINT first, UINT count, UINT limit, const void *data)
{
	if (first > limit || count > limit - first)
		return invalid_call("there are only %u constants of this kind", limit);
	return data || !count ? D3D_OK : null_argument();
}

#define DEFINE_CONSTANTS(stage, kind, type, array, limit)                                         \
	HRESULT WINAPI d3d9_Set##stage##ShaderConstant##kind(IDirect3DDevice9 *iface, UINT first, \
							     const type *data, UINT count)        \
	{                                                                                         \
		DEVICE_CALL(iface);                                                               \
		__auto_type values = d3d9_values_of(device)->array;                               \
		HRESULT hr = check_constants(first, count, limit, data);                          \
                                                                                                  \
		return hr || !count ? hr :                                                        \
				      d3d9_set_value(device, values + first, data,                \
						     count * sizeof(*values));                    \
	}                                                                                         \
	HRESULT WINAPI d3d9_Get##stage##ShaderConstant##kind(IDirect3DDevice9 *iface, UINT first, \
							     type *data, UINT count)              \
	{                                                                                         \
		DEVICE_CALL(iface);                                                               \
		__auto_type values = d3d9_values_of(device)->array;                               \
		HRESULT hr = check_constants(first, count, limit, data);                          \
                                                                                                  \
		if (!hr && count)                                                                 \
			memcpy(data, values + first, count * sizeof(*values));                    \
		return hr;                                                                        \
	}

#define DEFINE_SHADER(prefix, stage, type, slot, float_count)                                   \
	COM_DEFINE_UNKNOWN(prefix, type)                                                        \
	D3D9_DEFINE_GET_DEVICE(prefix, type)                                                    \
	static HRESULT WINAPI prefix##_GetFunction(type *iface, void *data, UINT *size)         \
	{                                                                                       \
		API_CALL(NULL);                                                                 \
		return get_function((struct d3d9_shader *)iface, data, size);                   \
	}                                                                                       \
	static const type##Vtbl prefix##_vtable = {                                             \
		COM_UNKNOWN_METHODS(prefix),                                                    \
		COM_METHOD(prefix, GetDevice),                                                  \
		COM_METHOD(prefix, GetFunction),                                                \
	};                                                                                      \
	static const struct com_class prefix##_class = {                                        \
		.iids = COM_IIDS(&IID_##type),                                                  \
		.destroy = shader_destroy,                                                      \
	};                                                                                      \
	HRESULT WINAPI d3d9_Create##stage##Shader(IDirect3DDevice9 *iface, const DWORD *tokens, \
						  type **result)                                \
	{                                                                                       \
		DEVICE_CALL(iface);                                                             \
		return create_shader(device, tokens, slot, &prefix##_vtable, &prefix##_class,   \
				     (void **)result);                                          \
	}                                                                                       \
	HRESULT WINAPI d3d9_Set##stage##Shader(IDirect3DDevice9 *iface, type *shader)           \
	{                                                                                       \
		DEVICE_CALL(iface);                                                             \
		return bind_shader(device, slot, shader, &prefix##_vtable);                     \
	}                                                                                       \
	HRESULT WINAPI d3d9_Get##stage##Shader(IDirect3DDevice9 *iface, type **shader)          \
	{                                                                                       \
		DEVICE_CALL(iface);                                                             \
		return d3d9_get(shader, com_ref(device->state.settings.objects[slot]));         \
	}                                                                                       \
	DEFINE_CONSTANTS(stage, F, float, prefix##_constants.floats, float_count)               \
	DEFINE_CONSTANTS(stage, I, int, prefix##_constants.integers, SM1_INTEGERS)              \
	DEFINE_CONSTANTS(stage, B, WINBOOL, prefix##_constants.booleans, SM1_BOOLEANS)

DEFINE_SHADER(vertex, Vertex, IDirect3DVertexShader9, SLOT_VERTEX_SHADER, SM1_FLOATS)
DEFINE_SHADER(pixel, Pixel, IDirect3DPixelShader9, SLOT_PIXEL_SHADER, SM1_PIXEL_FLOATS)
