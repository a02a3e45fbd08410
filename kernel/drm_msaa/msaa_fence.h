/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_FENCE_H
#define MSAA_FENCE_H

#include <linux/dma-fence.h>

struct dma_resv;

/* Apart from its job, since others may keep it for as long as they like. */
struct msaa_fence {
	struct dma_fence base;
	/* Guards base, as the dma-fence core requires. */
	spinlock_t lock;
};

void msaa_fence_init(struct msaa_fence *fence, u64 context, u64 seqno);
void msaa_fence_withdraw(struct dma_resv *resv);

#endif
