/* SPDX-License-Identifier: MIT */
/* A small atomic KMS client, free of any test framework. Functions return 0 or an errno. */
#ifndef KMS_CLIENT_H
#define KMS_CLIENT_H

#include <stdint.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

/* The first object of each kind, or 0. */
struct kms_output {
	int fd;
	uint32_t crtc, plane, connector, writeback;
};

/* A mapped XRGB8888 framebuffer. */
struct kms_buffer {
	uint32_t width, height, pitch, handle, fb;
	uint64_t size;
	uint32_t *pixels;
};

struct kms_setting {
	uint32_t object;
	const char *property;
	uint64_t value;
};

int kms_find_output(int fd, struct kms_output *output);
int kms_find_mode(const struct kms_output *output, int width, int height, drmModeModeInfo *mode);

int kms_buffer_create(int fd, uint32_t width, uint32_t height, struct kms_buffer *buffer);
void kms_buffer_destroy(int fd, struct kms_buffer *buffer);

static inline uint32_t *kms_pixel(const struct kms_buffer *buffer, int x, int y)
{
	return &buffer->pixels[y * (buffer->pitch / 4) + x];
}

/* @settings ends with one that has no object. */
int kms_commit_list(int fd, uint32_t flags, const struct kms_setting *settings);
#define kms_commit(fd, flags, ...) \
	kms_commit_list(fd, flags, (const struct kms_setting[]){ __VA_ARGS__, {} })

/* Copies what the output shows, and leaves the writeback connector detached. */
int kms_write_back(const struct kms_output *output, const struct kms_buffer *into);

#endif
