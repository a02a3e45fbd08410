/* SPDX-License-Identifier: MIT */
/* A screen whose buffers are surfaces, with the frame in their middle. */
#ifndef CORE_FULLSCREEN_H
#define CORE_FULLSCREEN_H

#include "surface.h"

struct fullscreen;

/*
 * Returns NULL, and logs why, if there is no screen to be had. @front has the
 * frames' size. If it has @format too, the device may resolve into the buffers.
 */
struct fullscreen *fullscreen_open(struct surface *front, u32 format, const struct mode *wanted);
/* Takes NULL too. */
void fullscreen_close(struct fullscreen *fullscreen);

struct mode fullscreen_mode(const struct fullscreen *fullscreen);
/* Whether region_resolve() can write the frames. */
bool fullscreen_takes_resolves(const struct fullscreen *fullscreen);
struct region fullscreen_shown(struct fullscreen *fullscreen);
struct region fullscreen_next(struct fullscreen *fullscreen);

/* These are as in present/screen.h. After -EIO the screen can only be closed. */
int fullscreen_acquire(struct fullscreen *fullscreen, u32 interval, bool block);
int fullscreen_flip(struct fullscreen *fullscreen, u32 interval);

#endif
