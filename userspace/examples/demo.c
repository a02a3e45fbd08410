// SPDX-License-Identifier: MIT
/* Usage: demo [FILE.png]. One scene at 1, 2, 4, 8 and 16 samples, over magnified edges. */
#include "garden/garden.h"

#define PANEL 288
#define GAP 8
#define PANELS 5
#define DOT 4

static const RECT magnified = { 92, 100, 140, 148 };

/* Three dots by five, a row to an octal digit. */
static const int glyphs[] = {
	['1'] = 026227, ['2'] = 071747, ['4'] = 055711,
	['6'] = 074757, ['8'] = 075757, ['x'] = 000525,
};

static void write_label(IDirect3DDevice9 *device, IDirect3DSurface9 *surface, int left, int samples)
{
	char text[16];

	snprintf(text, sizeof(text), "%dx", samples);
	for (const char *letter = text; *letter; letter++, left += 4 * DOT) {
		for (int dot = 0; dot < 15; dot++) {
			int x = left + dot % 3 * DOT, y = 2 * GAP + dot / 3 * DOT;
			const RECT square = { x, y, x + DOT, y + DOT };

			if (glyphs[(int)*letter] >> (14 - dot) & 1)
				CHECK(IDirect3DDevice9_ColorFill(device, surface, &square, ~0U));
		}
	}
}

static void draw_panel(IDirect3DDevice9 *device, const struct garden *garden,
		       IDirect3DSurface9 *picture, int left, D3DMULTISAMPLE_TYPE type)
{
	const RECT whole = { left, GAP, left + PANEL, GAP + PANEL };
	const RECT detail = { left, 2 * GAP + PANEL, left + PANEL, 2 * (GAP + PANEL) };
	IDirect3DSurface9 *color, *depth;

	CHECK(IDirect3DDevice9_CreateRenderTarget(device, PANEL, PANEL, D3DFMT_X8R8G8B8, type, 0,
						  FALSE, &color, NULL));
	CHECK(IDirect3DDevice9_CreateDepthStencilSurface(device, PANEL, PANEL, D3DFMT_D24S8, type,
							 0, TRUE, &depth, NULL));
	CHECK(IDirect3DDevice9_SetRenderTarget(device, 0, color));
	CHECK(IDirect3DDevice9_SetDepthStencilSurface(device, depth));
	CHECK(IDirect3DDevice9_BeginScene(device));
	garden_draw(garden, 0.2F, FOLIAGE_ALPHA_TO_COVERAGE);
	CHECK(IDirect3DDevice9_EndScene(device));

	/* These are the resolves. */
	CHECK(IDirect3DDevice9_StretchRect(device, color, NULL, picture, &whole, D3DTEXF_NONE));
	CHECK(IDirect3DDevice9_StretchRect(device, color, &magnified, picture, &detail,
					   D3DTEXF_POINT));
	IDirect3DSurface9_Release(depth);
	IDirect3DSurface9_Release(color);
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "demo.png";
	IDirect3D9 *d3d = create_direct3d();
	IDirect3DDevice9 *device = create_device(d3d, NULL,
						 window_parameters(PANELS * (PANEL + GAP) + GAP,
								   2 * (PANEL + GAP) + GAP,
								   D3DMULTISAMPLE_NONE));
	struct garden *garden = garden_create(device);
	D3DADAPTER_IDENTIFIER9 adapter;
	IDirect3DSurface9 *picture;

	CHECK(IDirect3D9_GetAdapterIdentifier(d3d, D3DADAPTER_DEFAULT, 0, &adapter));
	printf("Adapter: %s\n", adapter.Description);
	CHECK(IDirect3DDevice9_GetRenderTarget(device, 0, &picture));
	for (int panel = 0; panel < PANELS; panel++) {
		int samples = 1 << panel, left = GAP + panel * (PANEL + GAP);
		D3DMULTISAMPLE_TYPE type = panel ? samples : D3DMULTISAMPLE_NONE;
		DWORD levels = quality_levels(d3d, D3DFMT_X8R8G8B8, type);

		printf("%2dx: %u quality levels\n", samples, levels);
		if (levels)
			draw_panel(device, garden, picture, left, type);
		write_label(device, picture, left + GAP, samples);
	}
	/* Direct3D does not tell its counts, so it has no panel. */
	printf("NONMASKABLE: %u quality levels\n",
	       quality_levels(d3d, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONMASKABLE));
	present_to_file(device, path);
	printf("Wrote %s\n", path);

	garden_destroy(garden);
	IDirect3DSurface9_Release(picture);
	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
