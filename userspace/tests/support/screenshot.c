// SPDX-License-Identifier: MIT
#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"
#include "kms_client.h"
#include "screenshot.h"

int find_master(void)
{
	for (int fd = 0; fd < 256; fd++) {
		if (drmGetNodeTypeFromFd(fd) == DRM_NODE_PRIMARY && drmIsMaster(fd))
			return fd;
	}
	return -1;
}

static struct screenshot new_screenshot(int width, int height)
{
	struct screenshot shot = { width, height, calloc(width * height, sizeof(uint32_t)) };

	require(shot.pixels, "no memory for a screenshot");
	return shot;
}

struct screenshot screenshot_by_writeback(void)
{
	struct kms_output output;
	struct kms_buffer buffer;
	struct screenshot shot;
	drmModeCrtc *crtc;

	assert_int_equal(kms_find_output(find_master(), &output), 0);
	crtc = drmModeGetCrtc(output.fd, output.crtc);
	shot = new_screenshot(crtc->mode.hdisplay, crtc->mode.vdisplay);
	drmModeFreeCrtc(crtc);

	assert_int_equal(kms_buffer_create(output.fd, shot.width, shot.height, &buffer), 0);
	assert_int_equal(kms_write_back(&output, &buffer), 0);
	for_each_pixel(x, y, shot.width, shot.height)
		shot.pixels[y * shot.width + x] = *kms_pixel(&buffer, x, y) & 0xffffff;
	kms_buffer_destroy(output.fd, &buffer);
	return shot;
}

/*
 * The host takes the link away when it is done. It is made under another name, since
 * 9p looks a new link up again, and fails if the host has been quicker.
 */
static void ask_for_screendump(const char *device, const char *file)
{
	char request[PATH_MAX], draft[PATH_MAX];
	struct stat status;

	snprintf(request, sizeof(request), "%s.request", file);
	snprintf(draft, sizeof(draft), "%s.draft", file);
	unlink(draft);
	assert_return_code(symlink(device, draft), errno);
	assert_return_code(rename(draft, request), errno);
	for (int waited = 0; !lstat(request, &status); waited++) {
		require(waited < 3000, "the host takes no screendump");
		usleep(20000);
	}
}

static struct screenshot read_ppm(const char *file)
{
	FILE *ppm = fopen(file, "re");
	struct screenshot shot;
	char header[3][32], *rest;
	int width;

	require(ppm, "there is no screendump");
	for (int i = 0; i < 3; i++)
		assert_non_null(fgets(header[i], sizeof(header[i]), ppm));
	width = (int)strtol(header[1], &rest, 10);
	shot = new_screenshot(width, (int)strtol(rest, NULL, 10));
	for (int i = 0; i < 3 * shot.width * shot.height; i++)
		shot.pixels[i / 3] = shot.pixels[i / 3] << 8 | getc_unlocked(ppm);
	fclose(ppm);
	return shot;
}

struct screenshot screenshot_by_qemu(const char *device, const char *file)
{
	struct screenshot shot;

	ask_for_screendump(device, file);
	shot = read_ppm(file);
	unlink(file);
	return shot;
}
