// SPDX-License-Identifier: MIT
#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("Syncobjs, implicit fences and the queue.");

static void resolve_syncs(void)
{
	const struct drm_msaa_sync fenceless = { new_syncobj() }, unknown = { NO_SUCH_HANDLE };
	const struct drm_msaa_sync flagged = { fenceless.handle, .flags = 1 };
	const struct drm_msaa_sync second_is_bad[] = { fenceless, unknown };
	const struct drm_msaa_sync longer[2] = { fenceless };
	struct drm_msaa_resolve valid = new_resolve(), waiting;
	int sync_file;

	valid.syncs.signals = (uintptr_t)longer;
	valid.syncs.signal_count = 1;
	valid.syncs.stride = sizeof(longer);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.pad = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.stride = 15);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.stride = DRM_MSAA_MAX_STRUCT_SIZE + 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.signal_count = device_info().max_syncs + 1);
	REFUSES(EFAULT, RESOLVE, valid, bad.syncs.signals = BAD_POINTER);
	REFUSES(E2BIG, RESOLVE, valid, bad.syncs.signals = (uintptr_t)second_is_bad);

	valid.syncs.stride = sizeof(fenceless);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.signals = (uintptr_t)&flagged);
	REFUSES(ENOENT, RESOLVE, valid, bad.syncs.signals = (uintptr_t)second_is_bad,
		bad.syncs.signal_count = 2);

	waiting = valid;
	waiting.syncs.wait_count = 1;
	REFUSES(EFAULT, RESOLVE, waiting, bad.syncs.waits = BAD_POINTER);
	REFUSES(ENOENT, RESOLVE, waiting, bad.syncs.waits = (uintptr_t)&unknown);
	REFUSES(EINVAL, RESOLVE, waiting, bad.syncs.waits = (uintptr_t)&fenceless);
	REFUSES(EINVAL, RESOLVE, waiting, bad.syncs.wait_count = UINT32_MAX);

	igt_assert_neq(drmSyncobjExportSyncFile(node, fenceless.handle, &sync_file), 0);
	assert_unspoilt(&valid);
}

static void a_job_waits_for_the_writer_of_its_source(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.src_handle, true);

	DO(RESOLVE, &job);
	assert_runs_only_after(fence, &job);
}

static void a_job_waits_for_readers_of_its_destination_only(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.dst_handle, false);

	DO(RESOLVE, &job);
	igt_assert_eq(status_after(fence_of(job.src_handle, DMA_BUF_SYNC_READ), 0), 1);
	igt_assert_eq(status_after(fence_of(job.src_handle, DMA_BUF_SYNC_WRITE), 0), 0);
	assert_runs_only_after(fence, &job);

	fence = hold(job.src_handle, false);
	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);
	let_go(fence);
}

static void syncobjs_in_and_out(void)
{
	struct drm_msaa_sync in = { new_syncobj() };
	struct drm_msaa_sync out[] = { { new_syncobj() }, { new_syncobj(), .point = 7 } };
	struct drm_msaa_resolve job = new_resolve();
	uint32_t gate = new_buffer(1), fence = hold(gate, true);
	int sync_file = fence_of(gate, DMA_BUF_SYNC_READ);
	uint64_t reached;

	igt_assert_eq(drmSyncobjImportSyncFile(node, in.handle, sync_file), 0);
	close(sync_file);
	job.syncs = (struct drm_msaa_sync_list){ (uintptr_t)&in, (uintptr_t)out, 1, 2, sizeof(in) };
	DO(RESOLVE, &job);
	igt_assert_eq(drmSyncobjWait(node, &out[0].handle, 1, 0, 0, NULL), -ETIME);
	igt_assert_eq_u64(drmSyncobjQuery(node, &out[1].handle, &reached, 1), 0);
	igt_assert_eq_u64(reached, 0);

	assert_runs_only_after(fence, &job);
	igt_assert_eq(drmSyncobjWait(node, &out[0].handle, 1, 0, 0, NULL), 0);
	igt_assert_eq_u64(drmSyncobjQuery(node, &out[1].handle, &reached, 1), 0);
	igt_assert_eq_u64(reached, 7);
}

static void a_full_queue_stops_only_its_owner(void)
{
	struct drm_msaa_resolve job = new_resolve(), other;
	uint32_t fence = hold(job.src_handle, true);
	int owner = node;

	job.flags = DRM_MSAA_JOB_NO_WAIT;
	for (uint32_t room = device_info().max_queued_jobs; room; room--)
		DO(RESOLVE, &job);
	igt_assert_eq(TRY(RESOLVE, &job), EBUSY);

	node = open_module(DRM_RENDER_MINOR_NAME);
	other = new_resolve();
	DO(RESOLVE, &other);
	wait_for_buffer(other.dst_handle);
	close(node);

	node = owner;
	assert_runs_only_after(fence, &job);
	DO(RESOLVE, &job);
}

igt_main
{
	igt_describe("Each spoilt field of a syncobj list gets its error.");
	igt_subtest("invalid")
		with_device(resolve_syncs);

	igt_describe("A job waits for the writer of its source.");
	igt_subtest("implicit-source")
		with_device(a_job_waits_for_the_writer_of_its_source);

	igt_describe("A job waits for readers of its destination only.");
	igt_subtest("implicit-destination")
		with_device(a_job_waits_for_readers_of_its_destination_only);

	igt_describe("Binary and timeline syncobjs work in and out.");
	igt_subtest("syncobjs")
		with_device(syncobjs_in_and_out);

	igt_describe("A full queue stops only its owner.");
	igt_subtest("full-queue")
		with_device(a_full_queue_stops_only_its_owner);
}
