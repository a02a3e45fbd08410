// SPDX-License-Identifier: MIT
#include "missing.h"
#include "util/journal.h"

/* Once in a process, unless the object is watched. */
void com_log_missing(void *iface, const char *name, atomic_bool *logged)
{
	LOG_TAP(com_tap(com_object_of(iface)));

	if (the_journal)
		journal_note(JOURNAL_MISSING, name, "the method is not implemented");
	if (log_tap || (log_wants(D3DMSAA_LOG_WARN) && !atomic_exchange(logged, true)))
		log_unrecorded("%s is not implemented", name);
}
