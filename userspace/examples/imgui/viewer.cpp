// SPDX-License-Identifier: MIT
#include <imgui.h>
#include <imgui_impl_dx9.h>

#include "viewer.h"

viewer::viewer(HWND window, UINT width, UINT height)
    : d3d(create_direct3d()), parameters(window_parameters(width, height, D3DMULTISAMPLE_NONE))
{
	chosen = parameters.MultiSampleType = choose_type(d3d, D3DMULTISAMPLE_4_SAMPLES);
	device = create_device(d3d, window, parameters);
	garden = garden_create(device);

	ImGui::CreateContext();
	ImGui::GetIO().IniFilename = nullptr;
	ImGui::GetIO().DisplaySize = ImVec2(static_cast<float>(width), static_cast<float>(height));
	ImGui_ImplDX9_Init(device);
}

viewer::~viewer()
{
	ImGui_ImplDX9_Shutdown();
	ImGui::DestroyContext();
	garden_destroy(garden);
	device->Release();
	d3d->Release();
}

/* ImGui's buffers and font are in D3DPOOL_DEFAULT. It makes them again when it needs them. */
void viewer::reset()
{
	ImGui_ImplDX9_InvalidateDeviceObjects();
	parameters.MultiSampleType = static_cast<D3DMULTISAMPLE_TYPE>(chosen);
	CHECK(device->Reset(&parameters));
}

void viewer::begin_frame()
{
	if (chosen != parameters.MultiSampleType)
		reset();
	ImGui_ImplDX9_NewFrame();
	ImGui::NewFrame();

	ImGui::SetNextWindowPos(ImVec2(0, 0), ImGuiCond_Once);
	ImGui::Begin("Multisampling", nullptr, ImGuiWindowFlags_AlwaysAutoResize);
	ImGui::RadioButton("None", &chosen, D3DMULTISAMPLE_NONE);
	for (int samples = 2; samples <= D3DMULTISAMPLE_16_SAMPLES; samples *= 2) {
		char label[32];

		snprintf(label, sizeof(label), "%d samples", samples);
		if (is_offered(d3d, static_cast<D3DMULTISAMPLE_TYPE>(samples)))
			ImGui::RadioButton(label, &chosen, samples);
	}
	if (is_offered(d3d, D3DMULTISAMPLE_NONMASKABLE))
		ImGui::RadioButton("Non-maskable", &chosen, D3DMULTISAMPLE_NONMASKABLE);
	ImGui::Checkbox("Soft leaves", &alpha_to_coverage);
	ImGui::End();
}

void viewer::present(float angle)
{
	ImGui::Render();
	CHECK(device->BeginScene());
	garden_draw(garden, angle,
		    alpha_to_coverage ? FOLIAGE_ALPHA_TO_COVERAGE : FOLIAGE_ALPHA_TEST);
	ImGui_ImplDX9_RenderDrawData(ImGui::GetDrawData());
	CHECK(device->EndScene());
	CHECK(device->Present(nullptr, nullptr, nullptr, nullptr));
}
