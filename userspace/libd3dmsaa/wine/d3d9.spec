# SPDX-License-Identifier: MIT
@ stdcall D3DPERF_BeginEvent(long wstr) d3dmsaa.D3DPERF_BeginEvent
@ stdcall D3DPERF_EndEvent() d3dmsaa.D3DPERF_EndEvent
@ stdcall D3DPERF_GetStatus() d3dmsaa.D3DPERF_GetStatus
@ stdcall D3DPERF_QueryRepeatFrame() d3dmsaa.D3DPERF_QueryRepeatFrame
@ stdcall D3DPERF_SetMarker(long wstr) d3dmsaa.D3DPERF_SetMarker
@ stdcall D3DPERF_SetOptions(long) d3dmsaa.D3DPERF_SetOptions
@ stdcall D3DPERF_SetRegion(long wstr) d3dmsaa.D3DPERF_SetRegion
@ stdcall Direct3DCreate9(long) d3dmsaa.Direct3DCreate9
@ stdcall Direct3DCreate9Ex(long ptr) d3dmsaa.Direct3DCreate9Ex
