/* SPDX-License-Identifier: MIT */
/* Of the Windows Runtime's template library, there is only ComPtr. */
#include <wrl/client.h>
