/* SPDX-License-Identifier: MIT */
/* Chooses one of the headers beside it, by the macro that the program defines. */
#if defined(DXVK_WSI_SDL3)
#include <wsi/native_sdl3.h>
#elif defined(DXVK_WSI_SDL2)
#include <wsi/native_sdl2.h>
#elif defined(DXVK_WSI_GLFW)
#include <wsi/native_glfw.h>
#else
#error "Define DXVK_WSI_SDL3, DXVK_WSI_SDL2 or DXVK_WSI_GLFW."
#endif
