// SPDX-License-Identifier: MIT
/* ID3D11VertexShader and ID3D11PixelShader. */
#include <stdlib.h>

#include "com/missing.h"
#include "objects.h"

D3D11_DEFINE_CHILD(vertex, ID3D11VertexShader)
D3D11_DEFINE_CHILD(pixel, ID3D11PixelShader)

static const ID3D11VertexShaderVtbl vertex_vtable = { D3D11_CHILD_METHODS(vertex) };
static const ID3D11PixelShaderVtbl pixel_vtable = { D3D11_CHILD_METHODS(pixel) };

static void free_vertex_program(struct vertex_program *entry)
{
	if (entry)
		free(entry->program);
	free(entry);
}

static void vertex_destroy(struct com_object *object)
{
	struct d3d11_vertex_shader *shader = (struct d3d11_vertex_shader *)object;

	for (u32 i = 0; i < D3D11_VERTEX_PROGRAMS; i++)
		free_vertex_program(shader->programs[i]);
	dxbc_free(shader->code);
}

static void pixel_destroy(struct com_object *object)
{
	CHILD_CALL(object);
	struct d3d11_pixel_shader *shader = (struct d3d11_pixel_shader *)object;

	device_flush(&device->core);
	free(shader->program);
	dxbc_free(shader->code);
}

static const struct com_class vertex_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11VertexShader),
	.destroy = vertex_destroy,
};

static const struct com_class pixel_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11PixelShader),
	.destroy = pixel_destroy,
};

struct com_object *d3d11_vertex_shader_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &vertex_vtable, "vertex shader");
}

struct com_object *d3d11_pixel_shader_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &pixel_vtable, "pixel shader");
}

static int check_level(const struct d3d11_device *device, const struct dxbc *code)
{
	D3D_FEATURE_LEVEL needed = code->model == 0x50 ? D3D_FEATURE_LEVEL_11_0 :
				   code->model == 0x41 ? D3D_FEATURE_LEVEL_10_1 :
				   code->level_9       ? D3D_FEATURE_LEVEL_9_1 :
							 D3D_FEATURE_LEVEL_10_0;

	if (device->level < needed)
		return refuse(-EINVAL, "the shader needs the feature level %#x", needed);
	return 0;
}

static int check_linkage(const ID3D11ClassLinkage *linkage)
{
	return linkage ? refuse(-EINVAL, "there is no class linkage") : 0;
}

/* With every output, so that a shader that is too large is refused at its creation. */
static int try_compiling(const struct dxbc *code)
{
	struct varying_list all = {};
	struct program *program = NULL;
	int ret;

	for (u32 i = 0; i < DXBC_SCALARS; i++) {
		if (code->outputs[i].declared)
			all.varyings[all.count++] = i;
	}
	ret = dxbc_compile_vertex(code, &all, &program);
	if (!ret)
		free(program);
	return ret;
}

/* Takes over the creator's hold. */
static HRESULT finish_creation(void *shader, int ret, void **result)
{
	if (!ret && result)
		*result = com_ref(shader);
	com_drop(shader);
	return ret || result ? d3d11_result(ret) : S_FALSE;
}

HRESULT WINAPI d3d11_CreateVertexShader(ID3D11Device2 *iface, const void *bytes, SIZE_T size,
					ID3D11ClassLinkage *linkage, ID3D11VertexShader **result)
{
	DEVICE_CALL(iface);
	struct d3d11_vertex_shader *shader = com_create(sizeof(*shader), &vertex_vtable,
							&vertex_class, &device->object);

	OUT(result)
	if (!shader)
		return E_OUTOFMEMORY;
	return finish_creation(
		shader,
		IN_TURN(check_linkage(linkage), dxbc_parse(bytes, size, DXBC_VERTEX, &shader->code),
			check_level(device, shader->code), try_compiling(shader->code)),
		(void **)result);
}

HRESULT WINAPI d3d11_CreatePixelShader(ID3D11Device2 *iface, const void *bytes, SIZE_T size,
				       ID3D11ClassLinkage *linkage, ID3D11PixelShader **result)
{
	DEVICE_CALL(iface);
	struct d3d11_pixel_shader *shader = com_create(sizeof(*shader), &pixel_vtable, &pixel_class,
						       &device->object);
	static _Atomic u64 serials;

	OUT(result)
	if (!shader)
		return E_OUTOFMEMORY;
	shader->serial = ++serials;
	return finish_creation(shader,
			       IN_TURN(check_linkage(linkage),
				       dxbc_parse(bytes, size, DXBC_PIXEL, &shader->code),
				       check_level(device, shader->code),
				       dxbc_compile_pixel(shader->code, &shader->program,
							  &shader->ports, &shader->varyings)),
			       (void **)result);
}

/* Gives the place of the program with @varyings. A new one takes that of the last. */
static int find_program(struct d3d11_vertex_shader *vertex, const struct varying_list *varyings,
			u32 *place)
{
	struct vertex_program *entry;
	int ret;

	for (*place = 0; *place < D3D11_VERTEX_PROGRAMS && vertex->programs[*place]; ++*place) {
		if (!memcmp(&vertex->programs[*place]->varyings, varyings, sizeof(*varyings)))
			return 0;
	}
	entry = calloc(1, sizeof(*entry));
	ret = entry ? dxbc_compile_vertex(vertex->code, varyings, &entry->program) :
		      out_of_memory();
	if (ret) {
		free(entry);
		return ret;
	}
	entry->varyings = *varyings;
	*place = min(*place, D3D11_VERTEX_PROGRAMS - 1U);
	free_vertex_program(vertex->programs[*place]);
	vertex->programs[*place] = entry;
	return 0;
}

int d3d11_link(struct d3d11_vertex_shader *vertex, const struct d3d11_pixel_shader *pixel,
	       const struct program **program)
{
	struct vertex_program **programs = vertex->programs, *found;
	u64 serial = pixel ? pixel->serial : 0;
	struct varying_list varyings = {};
	u32 place = 0;
	int ret;

	if (programs[0] && programs[0]->pixel_serial == serial) {
		*program = programs[0]->program;
		return 0;
	}
	if (pixel) {
		varyings = pixel->varyings;
		dxbc_link(vertex->code, pixel->code, &varyings);
	}
	ret = find_program(vertex, &varyings, &place);
	if (ret)
		return ret;
	for (found = programs[place]; place; place--)
		programs[place] = programs[place - 1];
	programs[0] = found;
	found->pixel_serial = serial;
	*program = found->program;
	return 0;
}
