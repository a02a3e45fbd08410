/* SPDX-License-Identifier: MIT */
/* A KMS device's output and its modes. Functions return 0 or a negative errno. */
#ifndef PRESENT_CARD_H
#define PRESENT_CARD_H

#include <xf86drmMode.h>

#include "engine/env.h"

#define MAX_MODES 128

struct mode {
	u32 width;
	u32 height;
	u32 refresh;
};

struct mode_list {
	struct mode desktop;
	u32 count;
	/* Smallest first. */
	struct mode modes[MAX_MODES];
};

struct card {
	int fd;
	drmModeRes *resources;
	/* The first that is connected and has modes. */
	drmModeConnector *connector;
	u32 crtc;
};

/*
 * Returns -ENODEV if @path is no KMS device at all. Sets @why instead of logging,
 * since a missing output matters only to some callers.
 */
int card_open(struct card *card, const char *path, const char **why);
void card_close(struct card *card);

/* The CRTC that drives a connector now, or 0. */
u32 card_crtc_of(const struct card *card, u32 connector);

struct mode mode_of(const drmModeModeInfo *timings);
void card_list_modes(const struct card *card, struct mode_list *list);
/* The smallest mode that holds @wanted, at the nearest refresh rate; NULL if none does. */
const drmModeModeInfo *card_choose_mode(const struct card *card, const struct mode *wanted);

/* Writes the paths of all KMS devices that can be opened, for a message. */
void card_list_paths(char *text, size_t size);

#endif
