// SPDX-License-Identifier: MIT
/* For the guests. Leaves the module unloaded. */
#include <fcntl.h>
#include <sys/syscall.h>

#include "drm_fixture.h"

static int unload(void)
{
	return syscall(SYS_delete_module, "drm_msaa", O_NONBLOCK) ? errno : 0;
}

static void a_mapping_keeps_the_module(void **state)
{
	uint32_t *words;
	int dmabuf;

	node = open_module(DRM_RENDER_MINOR_NAME);
	dmabuf = export_buffer(node, new_surface(square(1)));
	words = map_fd(dmabuf, 0, 4096);
	close(dmabuf);
	close(node);

	assert_int_equal(unload(), EWOULDBLOCK);
	assert_int_equal(*words, 0);
	unmap_all();
	assert_int_equal(unload(), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_mapping_keeps_the_module),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
