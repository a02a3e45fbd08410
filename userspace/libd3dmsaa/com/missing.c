// SPDX-License-Identifier: MIT
#include "missing.h"

void com_log_missing(const char *name, atomic_bool *logged)
{
	if (log_wants(D3DMSAA_LOG_WARN) && !atomic_exchange(logged, true))
		log_warn("%s is not implemented", name);
}
