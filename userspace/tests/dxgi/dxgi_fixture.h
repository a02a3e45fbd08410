/* SPDX-License-Identifier: MIT */
/* The ways from the fixture's device to the other objects. All keep() what they give. */
#ifndef TESTS_DXGI_DXGI_FIXTURE_H
#define TESTS_DXGI_DXGI_FIXTURE_H

#include <d3d11_4.h>

#include "d3d11_fixture.h"

#define AS(object, type) ((type *)interface_of(object, &IID_##type))
#define PARENT(object, type) ((type *)parent_of(object, &IID_##type))
#define assert_lacks(object, type) assert_lacks_interface(object, &IID_##type)

void *interface_of(void *object, REFIID iid);
void *parent_of(void *object, REFIID iid);
void assert_lacks_interface(void *object, REFIID iid);

IDXGIAdapter2 *the_adapter(void);
IDXGIFactory5 *the_factory(void);
IDXGIOutput1 *the_output(void);

/* 8x8, in RGBA. */
DXGI_SWAP_CHAIN_DESC1 chain_desc1(DXGI_SWAP_EFFECT effect, UINT samples, UINT buffers);
IDXGISwapChain3 *new_window_chain(HWND window, DXGI_SWAP_CHAIN_DESC1 desc);
void *back_buffer(IDXGISwapChain3 *chain, UINT index);

#endif
