// SPDX-License-Identifier: MIT
/* Capability queries make no system call. A child that may make none asks them all. */
#include <d3d9.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "d3d11_fixture.h"

static IDirect3D9 *d3d;

static int count_offers(void)
{
	D3DDISPLAYMODE mode;
	D3DCAPS9 caps;
	int offers = 0;
	UINT answer;

	for (UINT format = 0; format < 120; format++) {
		for (UINT samples = 0; samples <= 17; samples++) {
			offers += !CALL(d3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, format,
					TRUE, samples, &answer);
			offers += !CALL(device11, CheckMultisampleQualityLevels, format, samples,
					&answer);
			offers += !CALL(device11, CheckMultisampleQualityLevels1, format, samples,
					1, &answer);
		}
		offers += !CALL(d3d, CheckDeviceFormat, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 0,
				D3DRTYPE_SURFACE, format);
		offers += !CALL(d3d, EnumAdapterModes, 0, format, 0, &mode);
		offers += !CALL(device11, CheckFormatSupport, format, &answer);
	}
	return offers + !CALL(d3d, GetDeviceCaps, 0, D3DDEVTYPE_HAL, &caps);
}

/* Strict mode is refused inside a container's filter, but a second filter is not. */
static int allow_only_exit(void)
{
	struct sock_filter code[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
	};

	return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
	       prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
		     &(struct sock_fprog){ COUNT(code), code });
}

static void queries_stay_in_the_process(void **state)
{
	int status;
	pid_t child;

	d3d = Direct3DCreate9(D3D_SDK_VERSION);
	child = fork();
	if (!child)
		syscall(SYS_exit, allow_only_exit() || count_offers() < 1000);
	assert_int_equal(waitpid(child, &status, 0), child);
	assert_int_equal(status, 0);
	RELEASE(d3d);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(queries_stay_in_the_process),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
