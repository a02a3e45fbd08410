// SPDX-License-Identifier: MIT
/* A child of fork() that has inherited a device, with threads started and a draw queued. */
#include <sys/wait.h>
#include <unistd.h>

#include "d3d9_fixture.h"

#define LARGE 512

static IDirect3DSurface9 *back;

static int open_busy_device(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);

	setenv("D3DMSAA_THREADS", "4", 1);
	open_device(state);
	parameters.BackBufferWidth = parameters.BackBufferHeight = LARGE;
	DEV(Reset, &parameters);
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
	draw_all(0, 0x10);
	DEV(Present, NULL, NULL, NULL, NULL);

	clear(0x10);
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(DESTBLEND, D3DBLEND_ONE);
	draw_all(0, 0x01);
	DEV(GetRenderTarget, 0, &back);
	release_later(back);
	return 0;
}

/* The parent's queued draw has to arrive once, and its device has to go on working. */
static void assert_harmless_in_child(bool (*succeeds)(void))
{
	pid_t child = fork();
	int status;

	if (!child) {
		alarm(60);
		_exit(!succeeds());
	}
	assert_int_equal(waitpid(child, &status, 0), child);
	assert_int_equal(status, 0);
	draw_all(0, 0x02);
	assert_int_equal(resolved(back, LARGE - 1, LARGE - 1), 0x13);
	DEV(Present, NULL, NULL, NULL, NULL);
}

static bool release_everything(void)
{
	return !CALL(back, Release) && !CALL(device, Release) && !CALL(d3d, Release);
}

/* In process, the child has a copy of everything. The module's memory is the parent's. */
static bool draw_on(void)
{
	HRESULT expected = expects_kernel() ? D3DERR_DEVICELOST : D3D_OK;

	return CALL(device, ColorFill, back, NULL, RED) == expected &&
	       CALL(device, Present, NULL, NULL, NULL, NULL) == expected && release_everything();
}

static bool use_a_new_device(void)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	IDirect3DDevice9 *own;

	return !create_device(&parameters, &own) && !CALL(own, Present, NULL, NULL, NULL, NULL);
}

static void the_child_releases_the_device(void **state)
{
	assert_harmless_in_child(release_everything);
}

static void the_child_uses_the_device(void **state)
{
	assert_harmless_in_child(draw_on);
}

static void the_child_makes_its_own(void **state)
{
	assert_harmless_in_child(use_a_new_device);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(the_child_releases_the_device, open_busy_device,
						close_device),
		cmocka_unit_test_setup_teardown(the_child_uses_the_device, open_busy_device,
						close_device),
		cmocka_unit_test_setup_teardown(the_child_makes_its_own, open_busy_device,
						close_device),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
