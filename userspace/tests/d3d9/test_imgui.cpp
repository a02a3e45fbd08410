// SPDX-License-Identifier: MIT
/* Dear ImGui's own Direct3D 9 backend, over the lit and textured garden of the examples. */
#include <algorithm>
#include <imgui.h>
#include <set>
#include <vector>

#include "check.h"
#include "imgui/viewer.h"

static constexpr int width = 256, height = 192;
/* The test draws on a black board, clear of the viewer's window. */
static constexpr int board_left = 192, board_top = 128;

using picture = std::vector<uint32_t>;

static ImVec2 on_board(float x, float y)
{
	return { board_left + x, board_top + y };
}

static uint32_t board_pixel(const picture &frame, int x, int y)
{
	return frame[(board_top + y) * width + board_left + x] & 0xffffff;
}

static void add_board()
{
	ImDrawList *list = ImGui::GetForegroundDrawList();

	list->Flags &= ~ImDrawListFlags_AntiAliasedFill;
	list->AddRectFilled(on_board(0, 0), on_board(64, 64), IM_COL32_BLACK);
	list->AddRectFilled(on_board(2, 2), on_board(10, 10), IM_COL32(200, 100, 0, 255));
	list->PushClipRect(on_board(0, 0), on_board(12, 12));
	list->AddRectFilled(on_board(6, 6), on_board(20, 20), IM_COL32(0, 0, 250, 51));
	list->PopClipRect();
	list->AddText(on_board(30, 2), IM_COL32(0, 255, 0, 255), "R");
	/* Its upper edge falls by one pixel over the board, and so passes each sample in turn. */
	list->AddTriangleFilled(on_board(0, 40), on_board(64, 41), on_board(0, 60),
				IM_COL32(240, 0, 0, 255));
}

static picture show_frame(viewer &view)
{
	IDirect3DSurface9 *copy;
	D3DLOCKED_RECT locked;

	view.begin_frame();
	add_board();
	view.present(0.2F);
	CHECK(view.device->CreateOffscreenPlainSurface(width, height, D3DFMT_A8R8G8B8,
						       D3DPOOL_SYSTEMMEM, &copy, nullptr));
	CHECK(view.device->GetFrontBufferData(0, copy));
	CHECK(copy->LockRect(&locked, nullptr, D3DLOCK_READONLY));
	const auto *pixels = static_cast<const uint32_t *>(locked.pBits);
	picture frame(pixels, pixels + static_cast<size_t>(width) * height);

	copy->Release();
	return frame;
}

/* Clicks a row of the viewer's window, and returns the frame after that. */
static picture choose(viewer &view, int row)
{
	ImGuiIO &io = ImGui::GetIO();

	io.MousePos = ImVec2(16,
			     ImGui::GetFrameHeight() + 16 +
				     static_cast<float>(row) * ImGui::GetFrameHeightWithSpacing());
	for (bool down : { true, false }) {
		io.MouseDown[0] = down;
		show_frame(view);
	}
	io.MousePos = ImVec2(-1, -1);
	return show_frame(view);
}

static void assert_glyph_is_the_font_s(const picture &frame)
{
	const ImFontGlyph *glyph = ImGui::GetIO().Fonts->Fonts[0]->FindGlyph('R');
	int atlas_width, atlas_height, lit = 0;
	unsigned char *atlas;

	ImGui::GetIO().Fonts->GetTexDataAsAlpha8(&atlas, &atlas_width, &atlas_height);
	int left = static_cast<int>(glyph->U0 * static_cast<float>(atlas_width));
	int top = static_cast<int>(glyph->V0 * static_cast<float>(atlas_height));

	for_each_pixel(x, y, static_cast<int>(glyph->X1 - glyph->X0),
		       static_cast<int>(glyph->Y1 - glyph->Y0)) {
		uint32_t alpha = atlas[(top + y) * atlas_width + left + x];

		assert_int_equal(board_pixel(frame, 30 + static_cast<int>(glyph->X0) + x,
					     2 + static_cast<int>(glyph->Y0) + y),
				 alpha << 8);
		lit += alpha == 255;
	}
	assert_true(lit > 10);
}

static void assert_board(const picture &frame, unsigned int samples)
{
	std::set<uint32_t> levels = { 0, 240 }, expected;

	assert_int_equal(board_pixel(frame, 1, 2), 0);
	assert_int_equal(board_pixel(frame, 2, 2), 0xc86400);
	assert_int_equal(board_pixel(frame, 9, 9), 160 << 16 | 80 << 8 | 50);
	assert_int_equal(board_pixel(frame, 11, 11), 50);
	assert_int_equal(board_pixel(frame, 12, 11), 0);
	assert_glyph_is_the_font_s(frame);

	for (int x = 0; x < 60; x++)
		levels.insert(board_pixel(frame, x, 40) >> 16);
	for (unsigned int covered = 0; covered <= samples; covered++)
		expected.insert(240 * covered / samples);
	assert_true(levels == expected);
}

/* Untextured, these bricks would be one colour. The sun is on them, so they are no darker than
 * this. */
static void assert_wall_is_lit_brick(const picture &frame)
{
	std::set<uint32_t> colors;
	uint32_t red = 0, blue = 0;

	for_each_pixel(x, y, 10, 10) {
		uint32_t color = frame[(75 + y) * width + 160 + x];

		colors.insert(color);
		red += color >> 16 & 255;
		blue += color & 255;
	}
	assert_true(colors.size() > 30);
	assert_in_range(red / 100, 140, 200);
	assert_in_range(blue / 100, 60, 110);
}

static void imgui_draws_over_the_scene_across_resets(void **)
{
	D3DADAPTER_IDENTIFIER9 identifier;
	viewer view(nullptr, width, height);
	IDirect3D9 *d3d;

	CHECK(view.device->GetDirect3D(&d3d));
	CHECK(d3d->GetAdapterIdentifier(0, 0, &identifier));
	d3d->Release();
	assert_string_equal(identifier.Driver, expects_kernel() ? "drm_msaa" : "d3dmsaa");

	/* A window takes a frame to find its size. */
	show_frame(view);
	const picture first = show_frame(view);

	assert_board(first, 4);
	assert_wall_is_lit_brick(first);
	assert_board(choose(view, 0), 1);
	assert_board(choose(view, 3), 8);
	assert_true(choose(view, 2) == first);
}

int main()
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(
		imgui_draws_over_the_scene_across_resets) };

	return cmocka_run_group_tests(tests, nullptr, nullptr);
}
