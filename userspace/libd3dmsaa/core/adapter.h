/* SPDX-License-Identifier: MIT */
/*
 * The adapters and what they offer, all learnt at once so that a capability
 * query needs no system call. An adapter keeps no descriptor open.
 *
 * Here as in all of core/, functions return 0 or a negative errno, and log why.
 */
#ifndef CORE_ADAPTER_H
#define CORE_ADAPTER_H

#include "backend/backend.h"
#include "present/modes.h"

struct adapter {
	/* The render node, or "" for the in-process adapter. */
	char node[BACKEND_PATH_SIZE];
	/* The KMS node for full-screen frames, or "". */
	char card[CONFIG_PATH_SIZE];
	char description[128];
	struct config config;
	struct drm_msaa_device_info info;
	struct mode_list modes;
	u8 levels[MSAA_USAGES + 1][MSAA_FORMAT_COUNT][DRM_MSAA_MAX_SAMPLES];
};

struct adapter_list {
	/* Serves the reference and WARP device types, whatever is listed. */
	struct adapter in_process;
	u32 count;
	struct adapter adapters[];
};

/* A full-screen swap chain sets its display's mode for the whole process. */
struct display_claim {
	struct display_claim *next;
	u32 adapter_id;
	struct mode mode;
	/* That of the frames; 0 for the desktop. */
	u32 format;
};

/* Reads the environment. The list is never empty; free() releases it. */
int adapter_list_create(struct adapter_list **list);

/* Whether a new list would have the same nodes. */
bool adapter_list_is_current(const struct adapter_list *list);

int adapter_open(const struct adapter *adapter, struct workers *workers, struct backend **backend);

/* The number of quality levels; 0 if the count, which may be any number, is not offered. */
u32 adapter_levels(const struct adapter *adapter, u32 format, u32 usage, u32 samples);
int adapter_check_size(const struct adapter *adapter, const struct drm_msaa_surface_desc *desc);

/* Tells adapters apart, and is the same for one adapter in every list. */
u32 adapter_id(const struct adapter *adapter);

/* @claim stays where it is until it is withdrawn. */
void adapter_claim_display(const struct adapter *adapter, struct display_claim *claim,
			   struct mode mode, u32 format);
/* Takes a claim that was never made, too. */
void adapter_withdraw_claim(struct display_claim *claim);
/* A copy of the latest claim, or else the desktop. */
struct display_claim adapter_display(const struct adapter *adapter);

#endif
