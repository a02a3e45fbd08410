// SPDX-License-Identifier: MIT
#include "display.h"

/* Guards the list, and the claims while they are in it. */
static pthread_mutex_t claims_lock = PTHREAD_MUTEX_INITIALIZER;
static struct mode_claim *claims;

void d3d9_claim_mode(struct mode_claim *claim, const struct adapter *adapter, D3DDISPLAYMODE mode)
{
	API_CALL(&claims_lock);

	*claim = (struct mode_claim){ claims, adapter_id(adapter), mode };
	claims = claim;
}

void d3d9_withdraw_claim(struct mode_claim *claim)
{
	API_CALL(&claims_lock);

	for (struct mode_claim **link = &claims; *link; link = &(*link)->next) {
		if (*link == claim) {
			*link = claim->next;
			return;
		}
	}
}

D3DDISPLAYMODE d3d9_current_mode(const struct adapter *adapter)
{
	API_CALL(&claims_lock);

	for (const struct mode_claim *claim = claims; claim; claim = claim->next) {
		if (claim->adapter_id == adapter_id(adapter))
			return claim->mode;
	}
	return d3d9_display_mode(&adapter->modes.desktop, D3D9_DESKTOP_FORMAT);
}
