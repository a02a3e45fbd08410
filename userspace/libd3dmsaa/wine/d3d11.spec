# SPDX-License-Identifier: MIT
@ stdcall D3D11CreateDevice(ptr long ptr long ptr long long ptr ptr ptr) d3dmsaa.D3D11CreateDevice
@ stdcall D3D11CreateDeviceAndSwapChain(ptr long ptr long ptr long long ptr ptr ptr ptr ptr) d3dmsaa.D3D11CreateDeviceAndSwapChain
