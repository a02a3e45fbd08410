/* SPDX-License-Identifier: MIT */
#ifndef D3D9_STATE_BLOCK_H
#define D3D9_STATE_BLOCK_H

#include "device.h"

struct d3d9_state_block {
	struct com_object object;
	struct d3d9_settings settings;
	/* RESZ was recorded, and runs when the block has been applied. */
	bool resolves_depth;
};

#endif
