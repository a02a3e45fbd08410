/* SPDX-License-Identifier: MIT */
/* Lights, which may have any numbers. */
#ifndef D3D9_LIGHTS_H
#define D3D9_LIGHTS_H

#include "common.h"
#include "shader/fixed/fixed.h"

#define LIGHT_PARAMETERS 0x1
#define LIGHT_SWITCH 0x2

struct light {
	DWORD number;
	/* The LIGHT_* parts that have been set; the others have their defaults. */
	u32 parts;
	D3DLIGHT9 parameters;
	bool enabled;
};

/* In order of their numbers. It starts zeroed. */
struct light_list {
	struct light *lights;
	size_t count;
	size_t room;
};

/* Sets in @to all that has been set in @from. If that fails, @to is unchanged. */
HRESULT light_list_merge(struct light_list *to, const struct light_list *from);
/* Gives the lights that @to has their values in @from. */
void light_list_update(struct light_list *to, const struct light_list *from);
void light_list_clear(struct light_list *list);
/* Copies the enabled lights to where programs read them. */
void light_list_activate(const struct light_list *list, struct fixed_state *fixed);

#endif
