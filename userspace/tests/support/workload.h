/* SPDX-License-Identifier: MIT */
/* Short, whole lives of a device that use most kinds of object. They stop at the first failure. */
#ifndef TESTS_WORKLOAD_H
#define TESTS_WORKLOAD_H

#include <windows.h>

/* With @side above 512, the work is shared among threads. */
HRESULT live_d3d9(UINT side);
HRESULT live_d3d11(UINT side);

#endif
