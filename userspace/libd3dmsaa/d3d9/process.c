// SPDX-License-Identifier: MIT
/* ProcessVertices: the vertex program's results, stored in a buffer. */
#include "buffer.h"
#include "core/draw.h"
#include "pipeline.h"
#include "shading.h"

struct destination {
	const struct d3d9_declaration *declaration;
	/* NULL for fixed function. */
	const struct sm1 *shader;
	u8 *data;
	u32 stride;
	/* A bit for each enum fixed_element that is written. */
	u32 elements;
	struct viewport viewport;
	/* NULL if clipping is off. */
	D3DCLIPSTATUS9 *status;
	DWORD clip_planes;
};

static void note_clipping(const struct destination *to, const float *position,
			  const float *distances)
{
	float x = position[0], y = position[1], z = position[2], w = position[3];
	DWORD outside = (x < -w ? D3DCS_LEFT : 0) | (x > w ? D3DCS_RIGHT : 0) |
			(y > w ? D3DCS_TOP : 0) | (y < -w ? D3DCS_BOTTOM : 0) |
			(z < 0 ? D3DCS_FRONT : 0) | (z > w ? D3DCS_BACK : 0);

	for (u32 i = 0; i < FIXED_CLIP_PLANES; i++) {
		if ((to->clip_planes & BIT(i)) && *distances++ < 0)
			outside |= D3DCS_PLANE0 << i;
	}
	to->status->ClipUnion |= outside;
	to->status->ClipIntersection &= outside;
}

static void store_parts(const struct destination *to, u32 number, const D3DVERTEXELEMENT9 *element,
			const float *parts, u32 count)
{
	struct color value = {};

	if (element->Stream)
		return;
	memcpy(&value, parts, count * sizeof(*parts));
	texel_pack(d3d9_element_format(element), &value,
		   to->data + (size_t)number * to->stride + element->Offset);
}

static void store_element(const struct destination *to, u32 number, enum fixed_element role,
			  const float *parts, u32 count)
{
	if (to->declaration->fixed[role] && (to->elements & BIT(role)))
		store_parts(to, number, to->declaration->fixed[role], parts, count);
}

/* What a shader writes goes as it is to the element of the same name. */
static void store_outputs(const struct destination *to, u32 number, const float *outputs)
{
	for (u32 i = 0; i + 1 < to->declaration->count; i++) {
		const D3DVERTEXELEMENT9 *element = &to->declaration->elements[i];
		float parts[4] = { [3] = 1 };
		bool written = false;

		for (u32 part = 0; part < 4; part++) {
			int scalar = sm1_find_output(to->shader, element->Usage,
						     element->UsageIndex, part);

			if (scalar >= 0)
				parts[part] = outputs[scalar];
			written |= scalar >= 0;
		}
		if (written)
			store_parts(to, number, element, parts, 4);
	}
}

static void store_vertex(void *context, u32 number, const float *position, const float *values)
{
	const struct destination *to = context;
	const float *distances = values + FIXED_VARYINGS + (to->shader ? 4 * SM1_PORTS : 0);
	float pixel[4] = { [3] = 1 / position[3] };

	for (u32 i = 0; i < 3; i++)
		pixel[i] = position[i] * pixel[3] * to->viewport.scale[i] + to->viewport.offset[i];
	if (to->shader)
		store_outputs(to, number, values + FIXED_VARYINGS);
	if (!to->shader || to->declaration->transformed)
		store_element(to, number, ELEMENT_POSITION, pixel, 4);
	store_element(to, number, ELEMENT_POINT_SIZE,
		      distances + __builtin_popcount(to->clip_planes), 1);
	store_element(to, number, ELEMENT_DIFFUSE, values + VARYING_DIFFUSE, 4);
	store_element(to, number, ELEMENT_SPECULAR, values + VARYING_SPECULAR, 4);
	for (size_t i = 0; i < FIXED_STAGES; i++)
		store_element(to, number, ELEMENT_TEXCOORD + i, values + VARYING_TEXCOORD + 4 * i,
			      4);
	if (to->status)
		note_clipping(to, position, distances);
}

/* The elements that are not mere copies of the source's. */
static u32 computed_elements(const struct fixed_state *fixed)
{
	u32 elements = BIT(ELEMENT_POSITION);

	if (fixed->render[D3DRS_LIGHTING])
		elements |= BIT(ELEMENT_DIFFUSE) | BIT(ELEMENT_SPECULAR);
	if (fixed->render[D3DRS_FOGENABLE] && fixed->render[D3DRS_FOGVERTEXMODE])
		elements |= BIT(ELEMENT_SPECULAR);
	if (fixed->render[D3DRS_POINTSCALEENABLE])
		elements |= BIT(ELEMENT_POINT_SIZE);
	for (u32 i = 0; i < FIXED_STAGES; i++) {
		if (fixed->stages[i][D3DTSS_TEXTURETRANSFORMFLAGS] ||
		    fixed->stages[i][D3DTSS_TEXCOORDINDEX] >= D3DTSS_TCI_CAMERASPACENORMAL)
			elements |= BIT(ELEMENT_TEXCOORD + i);
	}
	return elements;
}

static u32 vertex_bytes(const struct d3d9_declaration *declaration)
{
	u32 bytes = 0;

	for (u32 i = 0; i + 1 < declaration->count; i++) {
		const D3DVERTEXELEMENT9 *element = &declaration->elements[i];

		if (!element->Stream)
			bytes = max(bytes, element->Offset + d3d9_element_format(element)->bytes);
	}
	return bytes;
}

static HRESULT find_destination(struct destination *to, struct d3d9_device *device,
				const struct d3d9_buffer *buffer,
				IDirect3DVertexDeclaration9 *layout, UINT first, UINT count)
{
	struct d3d9_declaration *declaration = layout ? d3d9_declaration_cast(device, layout) :
							NULL;

	if (!buffer || (layout && !declaration))
		return D3DERR_INVALIDCALL;
	if (!layout && d3d9_declaration_for_fvf(device, buffer->fvf, &declaration) != D3D_OK)
		return E_OUTOFMEMORY;
	if (!declaration->fixed[ELEMENT_POSITION])
		return invalid_call("the destination has no FVF or declaration with a position");

	to->declaration = declaration;
	to->stride = vertex_bytes(declaration);
	if (((u64)first + count) * to->stride > buffer->size)
		return invalid_call("the vertices do not fit the destination");
	to->data = buffer->data + (size_t)first * to->stride;
	return D3D_OK;
}

HRESULT WINAPI d3d9_ProcessVertices(IDirect3DDevice9 *iface, UINT source_first, UINT first,
				    UINT count, IDirect3DVertexBuffer9 *buffer,
				    IDirect3DVertexDeclaration9 *layout, DWORD flags)
{
	DEVICE_CALL(iface);
	const struct fixed_state *fixed = &d3d9_values_of(device)->fixed;
	struct draw draw = { TOPOLOGY_POINTS, .vertices = count, .instances = 1,
			     .base_vertex = source_first };
	struct destination to = {
		.viewport = pipeline_viewport(&fixed->viewport),
	};
	struct vertex_source source;
	struct shading shading;
	HRESULT hr = IN_TURN(find_destination(&to, device, d3d9_vertex_buffer_cast(device, buffer),
					      layout, first, count),
			     vertex_source_init(&source, &device->state, NULL));

	if (hr != D3D_OK || !count)
		return hr;
	if (source.declaration->transformed)
		return invalid_call("the vertices are transformed already");
	to.shader = source.shader;
	to.elements = (flags & D3DPV_DONOTCOPYDATA) && !source.shader ? computed_elements(fixed) :
									~0U;
	if (fixed->render[D3DRS_CLIPPING]) {
		to.status = &device->state.clip_status;
		to.clip_planes = fixed->render[D3DRS_CLIPPLANEENABLE] &
				 (BIT(FIXED_CLIP_PLANES) - 1);
	}
	return IN_TURN(shading_init(&shading, &draw, device, &source, FIXED_PROCESSES),
		       vertex_source_connect(&source, &draw, (u64)source_first + count - 1),
		       d3d9_result(device_shade_vertices(&device->core, &draw, store_vertex, &to)));
}
