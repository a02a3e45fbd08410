/* SPDX-License-Identifier: MIT */
/*
 * Wine's <windows.h>, which the files of this folder have instead of the shim.
 * Only the program's threads may call Win32: the library's own are not Wine's.
 */
#ifndef PRESENT_WIN32_WIN32_H
#define PRESENT_WIN32_WIN32_H

#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <unknwn.h>

#include "util/log.h"

#define win32_failure(result, what) refuse(result, what ": Win32 error %u", (u32)GetLastError())

#endif
