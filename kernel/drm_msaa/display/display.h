/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The virtual display: one CRTC with two planes, a connector and a writeback connector. */
#ifndef MSAA_DISPLAY_H
#define MSAA_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_crtc.h>
#include <drm/drm_rect.h>
#include <drm/drm_writeback.h>

#include "../msaa_compat.h"

struct msaa_device;
struct msaa_framebuffer;

/* The greatest width and height of a mode. */
#define MSAA_MAX_MODE 4096

/**
 * struct msaa_layer - What a plane shows.
 */
struct msaa_layer {
	/** @fb: NULL if nothing. The plane's state has the reference. */
	const struct msaa_framebuffer *fb;
	/** @src_x: The left edge of the visible part of @fb. */
	u32 src_x;
	/** @src_y: Its top edge. */
	u32 src_y;
	/** @dst: Where that part is on the screen. */
	struct drm_rect dst;
};

/**
 * struct msaa_picture - What the screen shows.
 */
struct msaa_picture {
	/** @width: That of the mode, or 0 while the CRTC is off. */
	u32 width;
	/** @height: Likewise. */
	u32 height;
	/** @primary: It lies over black. */
	struct msaa_layer primary;
	/** @cursor: It is blended over that, and is linear ARGB8888. */
	struct msaa_layer cursor;
};

/**
 * struct msaa_display - A device's KMS objects, and the state of its scan-out.
 */
struct msaa_display {
	/** @crtc: The CRTC. */
	struct drm_crtc crtc;
	/** @connector: The virtual output. */
	struct drm_connector connector;
	/** @writeback: Initialised only if @connected. */
	struct drm_writeback_connector writeback;
	/** @connected: What @connector detects. */
	bool connected;
	/** @vblank_timer: Runs while the vblank interrupt is enabled. */
	struct hrtimer vblank_timer;
	/** @crc_work: Reports the CRCs of the frames that have begun. */
	struct work_struct crc_work;
	/** @shutdown_work: Turns everything off at an unplug. */
	struct work_struct shutdown_work;
	/** @next_primary: For the CRTC's flush. Commits run in turn, so it needs no lock. */
	struct msaa_layer next_primary;
	/** @next_cursor: Likewise. */
	struct msaa_layer next_cursor;

	/**
	 * @lock: Guards the fields below. Fences depend on it, so its holder
	 * never allocates.
	 */
	struct mutex lock;
	/** @picture: What the next frame shows. */
	struct msaa_picture picture;
	/** @rows: Where frames are put together. */
	struct msaa_scanout_rows *rows;
	/** @crc_enabled: CRCs are captured. The timer reads this without the lock. */
	bool crc_enabled;
	/** @crc_frame: The last frame whose CRC was reported. */
	u64 crc_frame;
};

static inline struct msaa_display *to_msaa_display(struct drm_crtc *crtc)
{
	return container_of(crtc, struct msaa_display, crtc);
}

int msaa_display_init(struct msaa_device *mdev, bool connected, bool multisampled);
void msaa_display_shutdown(struct msaa_display *display);

struct drm_plane *msaa_primary_create(struct msaa_device *mdev, bool multisampled);
struct drm_plane *msaa_cursor_create(struct msaa_device *mdev);
int msaa_crtc_init(struct msaa_display *display, struct drm_plane *primary,
		   struct drm_plane *cursor);
struct drm_encoder *msaa_connector_init(struct msaa_display *display);

int msaa_writeback_init(struct msaa_display *display, struct drm_encoder *clone);
struct drm_writeback_job *msaa_writeback_run(struct msaa_display *display,
					     struct drm_atomic_commit *state);

int msaa_scanout_init(struct drm_device *drm, struct msaa_display *display);
u32 msaa_scanout_checksum(struct msaa_display *display);
void msaa_scanout_copy(struct msaa_display *display, const struct msaa_framebuffer *copy);

void msaa_crc_init(struct msaa_display *display);
void msaa_crc_vblank(struct msaa_display *display);
void msaa_crc_end_picture(struct msaa_display *display);
const char *const *msaa_crc_get_sources(struct drm_crtc *crtc, size_t *count);
int msaa_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *value_count);
int msaa_crc_set_source(struct drm_crtc *crtc, const char *source);

#endif
