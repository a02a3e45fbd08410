/* SPDX-License-Identifier: MIT */
/* The virtual display. It needs the module parameter display=1. */
#ifndef IGT_MSAA_KMS_H
#define IGT_MSAA_KMS_H

#include "igt_msaa.h"
#include "kms_client.h"

#define SCREEN_WIDTH 640
#define SCREEN_HEIGHT 480

extern struct kms_output output;

/* Makes node the primary node, and sets a mode with the plane off. */
void light_up(void);
struct kms_buffer new_screen_buffer(void);
/* The request that makes a framebuffer of a BGRA surface's first slice. */
struct drm_mode_fb_cmd2 framebuffer_request(uint32_t surface);
uint32_t add_framebuffer(struct drm_mode_fb_cmd2 request);

struct placement {
	int src_x, src_y, x, y, width, height;
};

/* Returns 0 or an errno. */
int show(uint32_t fb, struct placement place);

#endif
