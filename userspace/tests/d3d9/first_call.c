// SPDX-License-Identifier: MIT
/* Makes a call that is refused before any has read the settings, for the log to show. */
#include <d3d9.h>

int main(void)
{
	return Direct3DCreate9Ex(D3D_SDK_VERSION, NULL) != S_OK;
}
