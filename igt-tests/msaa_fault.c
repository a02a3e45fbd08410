// SPDX-License-Identifier: MIT
#include "igt_msaa_kms.h"

IGT_TEST_DESCRIPTION("Failing each allocation and user copy in turn.");

#define FAIL_NTH "/proc/thread-self/fail-nth"

static struct drm_msaa_resolve job;
static struct kms_buffer screen;
static int foreign, fail_nth;
static char countdown[16];
static bool struck;

/* Only what lies between these two calls is spoilt. */
static void arm(void)
{
	igt_assert(pwrite(fail_nth, countdown, strlen(countdown), 0) > 0);
}

/* Passes on @error. A fault that is still to come may strike these calls. */
static int disarm(int error)
{
	char left = '1';

	struck = pread(fail_nth, &left, 1, 0) == 1 && left == '0';
	while (pwrite(fail_nth, "0", 1, 0) != 1)
		;
	return error;
}

#define SPOILT(call) (arm(), disarm((call) < 0 ? errno : 0))

static void allow_all_faults(void)
{
	static const char *const settings[][2] = {
		{ "failslab/ignore-gfp-wait", "N" },
		{ "failslab/verbose", "0" },
		{ "fail_page_alloc/ignore-gfp-wait", "N" },
		{ "fail_page_alloc/ignore-gfp-highmem", "N" },
		{ "fail_page_alloc/min-order", "0" },
		{ "fail_page_alloc/verbose", "0" },
		{ "fail_usercopy/verbose", "0" },
	};
	char path[128];

	fail_nth = open(FAIL_NTH, O_RDWR);
	igt_require_f(fail_nth >= 0, "the kernel has no fault injection\n");
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		snprintf(path, sizeof(path), "/sys/kernel/debug/%s", settings[i][0]);
		write_file(path, settings[i][1]);
	}
}

/* Runs @attempt with its first site failing, then its second, until it has none left. */
static void fail_each_site(int (*attempt)(void))
{
	int sites = 0, failures = 0, error;

	allow_all_faults();
	do {
		snprintf(countdown, sizeof(countdown), "%d", ++sites);
		error = attempt();
		igt_assert_f(!error || error == ENOMEM || error == EFAULT, "site %d gives %s\n",
			     sites, strerror(error));
		failures += !!error;
	} while (struck);
	close(fail_nth);
	igt_info("%d sites, of which %d fail the call\n", sites - 1, failures);
	igt_assert_eq(error, 0);
	igt_assert(failures > 0);
}

/* As a user who has no file yet, for whom threads have to be made. */
static int try_open(void)
{
	char *path = drmGetRenderDeviceNameFromFd(node);
	int fd, error;

	igt_assert_eq(setreuid(1000, 0), 0);
	error = SPOILT(fd = open(path, O_RDWR));
	igt_assert_eq(setreuid(0, 0), 0);
	close(fd);
	free(path);
	return error;
}

static int try_create(void)
{
	struct drm_msaa_surface_create create = { square(4) };
	int error = SPOILT(drmIoctl(node, DRM_IOCTL_MSAA_SURFACE_CREATE, &create));

	/* The core has made the handle by the time that it fails to copy it out. */
	drmCloseBufferHandle(node, 1);
	igt_assert_eq_u64(device_info().memory_used, 0);
	return error;
}

static int try_import(void)
{
	uint32_t handle;
	int error = SPOILT(drmPrimeFDToHandle(node, foreign, &handle));

	drmCloseBufferHandle(node, 1);
	igt_assert_eq_u64(device_info().memory_used, 0);
	return error;
}

static int try_export(void)
{
	uint32_t handle = new_buffer(4096);
	int dmabuf;

	return SPOILT(drmPrimeHandleToFD(node, handle, 0, &dmabuf));
}

static int try_mmap(void)
{
	struct drm_msaa_mmap_offset where = { new_buffer(8192) };
	void *map;
	int error;

	DO(MMAP_OFFSET, &where);
	error = SPOILT((map = mmap(NULL, 8192, PROT_READ, MAP_SHARED, node, (off_t)where.offset)) ==
				       MAP_FAILED ?
			       -1 :
			       0);
	if (!error)
		munmap(map, 8192);
	return error;
}

static void buffers(void)
{
	foreign = foreign_buffer(1);
	fail_each_site(try_open);
	fail_each_site(try_create);
	fail_each_site(try_import);
	fail_each_site(try_export);
	fail_each_site(try_mmap);
}

/* The destination has no pages yet. */
static int try_resolve(void)
{
	struct drm_msaa_sync in = { new_syncobj() },
			     out[] = { { new_syncobj() }, { new_syncobj(), .point = 1 } };
	uint32_t held = hold(job.src_handle, true);
	int error, done;

	igt_assert_eq(drmSyncobjSignal(node, &in.handle, 1), 0);
	job.dst_handle = new_surface(square(1));
	job.syncs = (struct drm_msaa_sync_list){ (uintptr_t)&in, (uintptr_t)out, 1, 2, sizeof(in) };
	error = SPOILT(drmIoctl(node, DRM_IOCTL_MSAA_RESOLVE, &job));
	let_go(held);

	wait_for_buffer(job.dst_handle);
	igt_assert_eq(*map_surface(job.dst_handle), error ? 0 : RESOLVED);
	igt_assert_eq(!drmSyncobjExportSyncFile(node, out[0].handle, &done), !error);
	unmap_all();
	return error;
}

static void resolve(void)
{
	job = new_resolve();
	fail_each_site(try_resolve);
}

static int try_framebuffer(void)
{
	struct drm_mode_fb_cmd2 request = framebuffer_request(new_surface(square(4)));

	return SPOILT(drmIoctl(node, DRM_IOCTL_MODE_ADDFB2, &request));
}

static int try_mode_set(void)
{
	drmModeModeInfo mode;

	igt_assert_eq(kms_find_mode(&output, SCREEN_WIDTH, SCREEN_HEIGHT, &mode), 0);
	igt_assert_eq(drmModeSetCrtc(node, output.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	return SPOILT(
		drmModeSetCrtc(node, output.crtc, screen.fb, 0, 0, &output.connector, 1, &mode));
}

static void display(void)
{
	light_up();
	screen = new_screen_buffer();
	fail_each_site(try_framebuffer);
	fail_each_site(try_mode_set);
}

igt_main
{
	igt_describe("Opening, creating, importing, exporting and mapping leak nothing.");
	igt_subtest("buffers")
		with_device(buffers);

	igt_describe("A failed resolve neither runs nor publishes a fence.");
	igt_subtest("resolve")
		with_device(resolve);

	igt_describe("Adding a framebuffer and setting a mode fail cleanly.");
	igt_subtest("display")
		with_device(display);
}
