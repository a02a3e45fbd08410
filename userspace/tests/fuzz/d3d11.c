// SPDX-License-Identifier: MIT
#include "d3d11_steps.h"

ID3D11Device2 *device11;
ID3D11DeviceContext2 *context;
void *resources[4], *views[4], *objects[4];

DXGI_FORMAT any_format(void)
{
	return PICK(DXGI_FORMAT_R8G8B8A8_UNORM, DXGI_FORMAT_R8G8B8A8_TYPELESS,
		    DXGI_FORMAT_D24_UNORM_S8_UINT, number(120));
}

static UINT any_binding(void)
{
	return PICK(D3D11_BIND_RENDER_TARGET, D3D11_BIND_DEPTH_STENCIL, 0, number(256)) |
	       PICK(0, D3D11_BIND_SHADER_RESOURCE);
}

static void create_line_or_volume(void)
{
	const D3D11_TEXTURE1D_DESC line = {
		number(MAX_SIDE),   PICK(1, number(9)), PICK(1, number(4)),	  any_format(),
		PICK(0, number(4)), any_binding(),	PICK(0, number(4) << 16), below(2),
	};
	const D3D11_TEXTURE3D_DESC volume = {
		line.Width, number(20),	    number(9),		 line.MipLevels, line.Format,
		line.Usage, line.BindFlags, line.CPUAccessFlags, line.MiscFlags,
	};

	if (below(2))
		DEV(CreateTexture1D, &line, NULL, emptied(&SLOT(resources)));
	else
		DEV(CreateTexture3D, &volume, NULL, emptied(&SLOT(resources)));
}

static void create_texture(void)
{
	const D3D11_TEXTURE2D_DESC desc = {
		number(MAX_SIDE),
		number(MAX_SIDE),
		PICK(1, number(9)),
		PICK(1, 6, number(4)),
		any_format(),
		{ PICK(1, 4, number(18)), PICK(0, number(4)) },
		PICK(0, number(4)),
		any_binding(),
		PICK(0, number(4) << 16),
		PICK(0, D3D11_RESOURCE_MISC_TILED, D3D11_RESOURCE_MISC_SHARED,
		     D3D11_RESOURCE_MISC_TEXTURECUBE, D3D11_RESOURCE_MISC_GENERATE_MIPS),
	};

	DEV(CreateTexture2D, &desc, NULL, emptied(&SLOT(resources)));
}

static void create_buffer(void)
{
	const D3D11_BUFFER_DESC desc = { PICK(below(4) << 16, below(256)), PICK(0, number(4)), 0,
					 PICK(0, number(4) << 16),
					 PICK(D3D11_RESOURCE_MISC_TILE_POOL, 0) };

	DEV(CreateBuffer, &desc, NULL, emptied(&SLOT(resources)));
}

static void create_bound_buffer(void)
{
	const D3D11_BUFFER_DESC desc = {
		PICK(16 * below(256), below(256)),
		PICK(0, number(4)),
		PICK(D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER, D3D11_BIND_CONSTANT_BUFFER,
		     any_binding()),
		PICK(0, number(4) << 16),
		PICK(0, D3D11_RESOURCE_MISC_BUFFER_STRUCTURED,
		     D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS),
		PICK(0, 16, number(64)),
	};

	DEV(CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ scratch }, emptied(&SLOT(resources)));
}

static void create_shader_view(void)
{
	const D3D11_SHADER_RESOURCE_VIEW_DESC desc = { any_format(), number(13),
						       .Texture2DArray = { number(4), number(4),
									   number(4), number(8) } };

	DEV(CreateShaderResourceView, SLOT(resources), below(2) ? &desc : NULL,
	    emptied(&SLOT(views)));
}

static void use_levels(void)
{
	CTX(GenerateMips, SLOT(views));
	CTX(SetResourceMinLOD, SLOT(resources), real());
	CTX(GetResourceMinLOD, SLOT(resources));
}

static void create_view(void)
{
	const D3D11_RENDER_TARGET_VIEW_DESC color = {
		any_format(), number(9), .Texture2DArray = { number(4), number(4), number(4) }
	};
	const D3D11_DEPTH_STENCIL_VIEW_DESC depth = { color.Format, number(7), number(4),
						      .Texture2DArray = { number(4), number(4),
									  number(4) } };

	if (below(2))
		DEV(CreateRenderTargetView, SLOT(resources), below(2) ? &color : NULL,
		    emptied(&SLOT(views)));
	else
		DEV(CreateDepthStencilView, SLOT(resources), below(2) ? &depth : NULL,
		    emptied(&SLOT(views)));
}

static void clear(void)
{
	const float color[] = { real(), real(), real(), real() };
	RECT rect, *part = rectangle(&rect);

	CTX(ClearRenderTargetView, SLOT(views), color);
	CTX(ClearDepthStencilView, SLOT(views), number(4), color[0], below(256));
	CTX(ClearView, SLOT(views), color, part, !!part);
}

static D3D11_BOX *any_box(D3D11_BOX *box)
{
	*box = (D3D11_BOX){ number(20),	      number(20),	PICK(0, number(2)),
			    number(MAX_SIDE), number(MAX_SIDE), PICK(1, number(3)) };
	return below(2) ? box : NULL;
}

static void copy(void)
{
	D3D11_BOX box;

	CTX(CopyResource, SLOT(resources), SLOT(resources));
	CTX(CopySubresourceRegion, SLOT(resources), number(4), number(20), number(20),
	    PICK(0, number(2)), SLOT(resources), number(4), any_box(&box));
}

static void resolve(void)
{
	CTX(ResolveSubresource, SLOT(resources), number(4), SLOT(resources), number(4),
	    any_format());
}

static void touch(void)
{
	void *resource = SLOT(resources);
	UINT subresource = number(4), way = below(4);
	D3D11_MAPPED_SUBRESOURCE mapped;
	D3D11_BOX box;

	if (way == 0)
		CTX(UpdateSubresource, resource, subresource, any_box(&box), scratch, SCRATCH_PITCH,
		    0);
	else if (way == 1)
		CTX(Unmap, resource, subresource);
	else if (way == 2)
		fuzz_extension(resource);
	else if (SUCCEEDED(CTX(Map, resource, subresource, number(6), 0, &mapped)))
		scratch[0] = *(uint8_t *)mapped.pData;
}

static D3D11_TILED_RESOURCE_COORDINATE any_tile(void)
{
	return (D3D11_TILED_RESOURCE_COORDINATE){ number(3), number(3), PICK(0, number(2)),
						  PICK(0, number(4)) };
}

static D3D11_TILE_REGION_SIZE any_tiles(void)
{
	return (D3D11_TILE_REGION_SIZE){ number(5), (BOOL)below(2), number(3), number(3),
					 number(3) };
}

static void map_tiles(void)
{
	const D3D11_TILED_RESOURCE_COORDINATE starts[] = { any_tile(), any_tile() };
	const D3D11_TILE_REGION_SIZE sizes[] = { any_tiles(), any_tiles() };
	const UINT flags[] = { number(5), number(5) }, offsets[] = { number(4), number(4) };
	const UINT counts[] = { number(5), number(5) };

	CTX(UpdateTileMappings, SLOT(resources), below(3), below(2) ? starts : NULL,
	    below(2) ? sizes : NULL, SLOT(resources), below(3), below(2) ? flags : NULL,
	    below(4) ? offsets : NULL, below(2) ? counts : NULL, below(3));
}

static void copy_tiles(void)
{
	const D3D11_TILED_RESOURCE_COORDINATE to = any_tile(), from = any_tile();
	const D3D11_TILE_REGION_SIZE size = any_tiles();

	CTX(CopyTileMappings, SLOT(resources), &to, SLOT(resources), &from, &size, below(2));
	CTX(CopyTiles, SLOT(resources), &to, &size, SLOT(resources), number(2), number(8));
	CTX(UpdateTiles, SLOT(resources), &to, &size, scratch, below(2));
	CTX(ResizeTilePool, SLOT(resources), PICK(below(4) << 16, number(256)));
}

void fuzz_d3d11(void)
{
	static void (*const steps[])(void) = {
		create_texture, create_line_or_volume,
		create_buffer,	create_bound_buffer,
		create_view,	create_shader_view,
		use_levels,	clear,
		copy,		resolve,
		touch,		map_tiles,
		copy_tiles,	fuzz_pipeline,
		fuzz_pipeline,	fuzz_pipeline,
		fuzz_pipeline,	fuzz_pipeline,
		fuzz_pipeline,	fuzz_draw,
		fuzz_draw,	fuzz_draw,
		fuzz_draw,
	};

	if (FAILED(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_WARP, NULL, 0, NULL, 0,
				     D3D11_SDK_VERSION, (void *)&device11, NULL, (void *)&context)))
		abort();
	if (below(4))
		prepare_to_draw();
	while (input_is_left())
		SLOT(steps)();

	emptied(&device11);
	emptied(&context);
	for (size_t i = 0; i < COUNT(resources); i++)
		emptied(&resources[i]);
	for (size_t i = 0; i < COUNT(views); i++)
		emptied(&views[i]);
	for (size_t i = 0; i < COUNT(objects); i++)
		emptied(&objects[i]);
}
