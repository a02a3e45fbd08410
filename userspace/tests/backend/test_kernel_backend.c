// SPDX-License-Identifier: MIT
/* What only the module can do. For the guests. */
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <xf86drm.h>

#include "d3d9_fixture.h"

/* Private DRM ioctls, by who got them. */
static int sent_to_module, sent_to_others;

static bool is_the_module(int fd)
{
	char name[32] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };

	return !syscall(SYS_ioctl, fd, DRM_IOCTL_VERSION, &version) && !strcmp(name, "drm_msaa");
}

/* Stands in for the C library's, in libdrm too. */
int ioctl(int fd, unsigned long request, ...)
{
	void *argument;
	va_list list;

	va_start(list, request);
	argument = va_arg(list, void *);
	va_end(list);
	if (_IOC_TYPE(request) == DRM_IOCTL_BASE && _IOC_NR(request) >= DRM_COMMAND_BASE &&
	    _IOC_NR(request) < DRM_COMMAND_END)
		++*(is_the_module(fd) ? &sent_to_module : &sent_to_others);
	return syscall(SYS_ioctl, fd, request, argument);
}

static void other_drivers_get_no_private_ioctl(void **state)
{
	int first = open(DRM_DIR_NAME "/renderD128", O_RDWR);

	require(first >= 0 && !is_the_module(first), "another driver must have the first node");
	close(first);
	assert_true(sent_to_module > 0);
	assert_int_equal(sent_to_others, 0);
}

static void adapters_are_the_modules_nodes_in_order(void **state)
{
	D3DADAPTER_IDENTIFIER9 identifier;
	char expected[64];

	assert_int_equal(CALL(d3d, GetAdapterCount), COUNT(profiles));
	for (UINT i = 0; i < COUNT(profiles); i++) {
		OK(d3d, GetAdapterIdentifier, i, 0, &identifier);
		snprintf(expected, sizeof(expected), "drm_msaa (%s)", profiles[i]);
		assert_string_equal(identifier.Description, expected);
	}
}

static void a_dmabuf_shows_the_resolve_and_outlives_everything(void **state)
{
	IDirect3DSurface9 *source, *flat;
	struct d3dmsaa_dmabuf dmabuf;
	struct pollfd ready = { .events = POLLIN };
	uint8_t *map;

	open_device(NULL);
	source = new_target(700, 700, D3DFMT_A8R8G8B8, 4, 0);
	flat = new_target(700, 700, D3DFMT_A8R8G8B8, 0, 0);
	assert_ok(d3dmsaa_export_dmabuf((IUnknown *)flat, 0, &dmabuf));
	assert_true(fcntl(dmabuf.fd, F_GETFD) & FD_CLOEXEC);
	map = mmap(NULL, dmabuf.size, PROT_READ, MAP_SHARED, dmabuf.fd, 0);
	assert_ptr_not_equal(map, MAP_FAILED);

	set_sample(source, 699, 699, 0, 0x04040404);
	DEV(StretchRect, source, NULL, flat, NULL, D3DTEXF_NONE);
	ready.fd = dmabuf.fd;
	assert_int_equal(poll(&ready, 1, -1), 1);
	assert_int_equal(map[dmabuf.offset + 699 * (dmabuf.pitch + 4)], 1);

	close_device(NULL);
	close(dmabuf.fd);
	assert_int_equal(map[dmabuf.offset + 699 * (dmabuf.pitch + 4)], 1);
	munmap(map, dmabuf.size);
}

static void in_process_memory_is_no_dmabuf(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	struct d3dmsaa_dmabuf dmabuf;
	IDirect3DDevice9 *reference;
	IDirect3DSurface9 *back;

	OK(d3d, CreateDevice, 0, D3DDEVTYPE_REF, NULL, D3DCREATE_SOFTWARE_VERTEXPROCESSING,
	   &parameters, &reference);
	OK(reference, GetRenderTarget, 0, &back);
	assert_refused(d3dmsaa_export_dmabuf((IUnknown *)back, 0, &dmabuf), E_NOTIMPL);
	RELEASE(back);
	RELEASE(reference);
}

static void surfaces_count_against_the_budget(void **state)
{
	UINT before = CALL(device, GetAvailableTextureMem);

	new_plain(1024, 1024, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);
	assert_int_equal(CALL(device, GetAvailableTextureMem), before);
	new_target(1024, 1024, D3DFMT_A8R8G8B8, 0, 0);
	assert_int_equal(CALL(device, GetAvailableTextureMem), before - (4 << 20));
	release_surfaces();
	assert_int_equal(CALL(device, GetAvailableTextureMem), before);
}

static void a_default_load_has_no_output(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);

	parameters.Windowed = FALSE;
	DEV(Reset, &parameters);
	require(strstr(last_warning, geteuid() ? "'video' group" : "no connected output"), "%.300s",
		last_warning);
	DEV(Present, NULL, NULL, NULL, NULL);
}

/* The guest's first render node is another driver's. */
static void other_drivers_nodes_are_not_opened(void **state)
{
	int other = open("/dev/dri/renderD128", O_RDWR), watch = inotify_init1(IN_NONBLOCK);
	struct inotify_event event;

	assert_true(other >= 0 && !is_the_module(other));
	assert_true(inotify_add_watch(watch, "/dev/dri/renderD128", IN_OPEN) >= 0);
	open_device(state);
	close_device(state);
	assert_int_equal(read(watch, &event, sizeof(event)), -1);
	close(watch);
	close(other);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(adapters_are_the_modules_nodes_in_order),
		cmocka_unit_test(a_dmabuf_shows_the_resolve_and_outlives_everything),
		DEVICE_TEST(in_process_memory_is_no_dmabuf),
		DEVICE_TEST(surfaces_count_against_the_budget),
		DEVICE_TEST(a_default_load_has_no_output),
		DEVICE_TEST(other_drivers_get_no_private_ioctl),
		cmocka_unit_test(other_drivers_nodes_are_not_opened),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
