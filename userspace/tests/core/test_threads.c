// SPDX-License-Identifier: MIT
/* Threads on one D3DCREATE_MULTITHREADED device, and on devices of their own. Meant for TSan. */
#include <pthread.h>

#include "d3d9_fixture.h"
#include "workload.h"

#define THREADS 4
#define ROUNDS 50

/* cmocka's checks are for the main thread, so these functions count their failures. */
static void run_threads(void *(*work)(void *index))
{
	pthread_t threads[THREADS];
	uintptr_t failures = 0;

	for (uintptr_t i = 0; i < THREADS; i++)
		assert_int_equal(pthread_create(&threads[i], NULL, work, (void *)i), 0);
	for (int i = 0; i < THREADS; i++) {
		void *result;

		pthread_join(threads[i], &result);
		failures += (uintptr_t)result;
	}
	assert_int_equal(failures, 0);
}

static bool fill_and_read_back(D3DCOLOR color)
{
	IDirect3DSurface9 *samples, *flat;
	D3DLOCKED_RECT locked;
	bool right;

	if (CALL(device, CreateRenderTarget, 32, 32, D3DFMT_A8R8G8B8, 4, 0, FALSE, &samples,
		 NULL) ||
	    CALL(device, CreateRenderTarget, 32, 32, D3DFMT_A8R8G8B8, 0, 0, TRUE, &flat, NULL))
		return false;
	right = !CALL(device, ColorFill, samples, NULL, color) &&
		!CALL(device, StretchRect, samples, NULL, flat, NULL, D3DTEXF_NONE) &&
		!CALL(flat, LockRect, &locked, NULL, D3DLOCK_READONLY) &&
		*(D3DCOLOR *)locked.pBits == color;
	return !CALL(samples, Release) && !CALL(flat, Release) && right;
}

/* Each thread adds 1 to a byte of its own in the back buffer. */
static void *share_the_device(void *index)
{
	const D3DCOLOR one = 1U << 8 * (uintptr_t)index;
	const struct vertex triangle[] = { { -1, -1, 0, 1, one },
					   { 200, -1, 0, 1, one },
					   { -1, 200, 0, 1, one } };
	uintptr_t failures = 0;

	for (int round = 0; round < ROUNDS; round++) {
		IDirect3DSurface9 *back;

		failures += CALL(device, SetRenderState, D3DRS_ALPHAREF, round) ||
			    CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, triangle,
				 sizeof(*triangle)) ||
			    !fill_and_read_back(one * round) ||
			    CALL(device, Present, NULL, NULL, NULL, NULL) ||
			    CALL(device, GetRenderTarget, 0, &back) ||
			    CALL(back, Release) >= THREADS;
	}
	return (void *)failures;
}

static void one_device_loses_no_call(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	IDirect3DSurface9 *back;

	RELEASE(device);
	OK(d3d, CreateDevice, adapter, D3DDEVTYPE_HAL, NULL,
	   D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_MULTITHREADED, &parameters, &device);
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(DESTBLEND, D3DBLEND_ONE);
	run_threads(share_the_device);

	DEV(GetRenderTarget, 0, &back);
	assert_color(resolved(back, 5, 5), 0x01010101 * ROUNDS, 0);
	RELEASE(back);
}

static void *live_alone(void *index)
{
	return (void *)(uintptr_t)(live_d3d9(64) || live_d3d11(64));
}

static void devices_are_independent(void **state)
{
	run_threads(live_alone);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(devices_are_independent),
		DEVICE_TEST(one_device_loses_no_call),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
