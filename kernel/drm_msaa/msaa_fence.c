// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * The fences of jobs. A sync file or another driver's buffer can hold one after
 * every other trace of us is gone. Newer kernels forget a fence's operations when
 * it signals; older ones go on calling them, so there each fence keeps the module.
 */
#include <linux/dma-resv.h>
#include <linux/module.h>

#include "msaa_compat.h"
#include "msaa_fence.h"

static const char *msaa_fence_driver_name(struct dma_fence *fence)
{
	return KBUILD_MODNAME;
}

static const char *msaa_fence_timeline_name(struct dma_fence *fence)
{
	return "resolve";
}

static void msaa_fence_release(struct dma_fence *fence)
{
	dma_fence_free(fence);
	module_put(THIS_MODULE);
}

static const struct dma_fence_ops msaa_fence_ops = {
	.get_driver_name = msaa_fence_driver_name,
	.get_timeline_name = msaa_fence_timeline_name,
	.release = __is_defined(HAVE_FENCE_DETACH) ? NULL : msaa_fence_release,
	MSAA_COMPAT_FENCE_OPS
};

/* After this the fence must be signalled. */
void msaa_fence_init(struct msaa_fence *fence, u64 context, u64 seqno)
{
	if (msaa_fence_ops.release)
		__module_get(THIS_MODULE);
	spin_lock_init(&fence->lock);
	dma_fence_init64(&fence->base, &msaa_fence_ops, &fence->lock, context, seqno);
}

static bool msaa_context_is_idle(struct dma_resv *resv, u64 context)
{
	struct dma_resv_iter cursor;
	struct dma_fence *fence;

	dma_resv_for_each_fence(&cursor, resv, DMA_RESV_USAGE_BOOKKEEP, fence) {
		if (fence->context == context && !dma_fence_is_signaled(fence))
			return false;
	}
	return true;
}

/* Takes our finished fences off a buffer, where they would stay until its next use. */
void msaa_fence_withdraw(struct dma_resv *resv)
{
	struct dma_fence *fence, *stub;
	struct dma_resv_iter cursor;

	if (!msaa_fence_ops.release)
		return;
	stub = dma_fence_get_stub();
	dma_resv_lock(resv, NULL);
	dma_resv_for_each_fence(&cursor, resv, DMA_RESV_USAGE_BOOKKEEP, fence) {
		if ((const void __force *)READ_ONCE(fence->ops) == &msaa_fence_ops &&
		    dma_fence_is_signaled(fence) && msaa_context_is_idle(resv, fence->context))
			dma_resv_replace_fences(resv, fence->context, stub,
						DMA_RESV_USAGE_BOOKKEEP);
		cond_resched();
	}
	dma_resv_unlock(resv);
	dma_fence_put(stub);
}
