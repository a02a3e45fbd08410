# SPDX-License-Identifier: MIT
@ stdcall CreateDXGIFactory(ptr ptr) d3dmsaa.CreateDXGIFactory
@ stdcall CreateDXGIFactory1(ptr ptr) d3dmsaa.CreateDXGIFactory1
@ stdcall CreateDXGIFactory2(long ptr ptr) d3dmsaa.CreateDXGIFactory2
@ stdcall DXGIDeclareAdapterRemovalSupport() d3dmsaa.DXGIDeclareAdapterRemovalSupport
@ stdcall DXGIGetDebugInterface1(long ptr ptr) d3dmsaa.DXGIGetDebugInterface1
