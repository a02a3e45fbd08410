/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* A job is named by its fence's context and number, as in the dma_fence events. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM drm_msaa

#if !defined(MSAA_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define MSAA_TRACE_H

#include <linux/dma-fence.h>
#include <linux/tracepoint.h>

#include "engine/resolve.h"

TRACE_EVENT(msaa_job_submit,
	    TP_PROTO(const struct dma_fence *fence, const struct msaa_resolve *resolve),
	    TP_ARGS(fence, resolve),
	    TP_STRUCT__entry(__field(u64, context)
			     __field(u64, seqno)
			     __field(u32, format)
			     __field(u32, samples)
			     __field(u32, width)
			     __field(u32, height)),
	    TP_fast_assign(__entry->context = fence->context;
			   __entry->seqno = fence->seqno;
			   __entry->format = resolve->src.layout->desc.format;
			   __entry->samples = resolve->src.layout->desc.samples;
			   __entry->width = resolve->box.right - resolve->box.left;
			   __entry->height = resolve->box.bottom - resolve->box.top;),
	    TP_printk("context=%llu seqno=%llu format=%u samples=%u size=%ux%u",
		      __entry->context, __entry->seqno, __entry->format, __entry->samples,
		      __entry->width, __entry->height)
);

DECLARE_EVENT_CLASS(msaa_job,
		    TP_PROTO(const struct dma_fence *fence),
		    TP_ARGS(fence),
		    TP_STRUCT__entry(__field(u64, context)
				     __field(u64, seqno)
				     __field(int, error)),
		    TP_fast_assign(__entry->context = fence->context;
				   __entry->seqno = fence->seqno;
				   __entry->error = fence->error;),
		    TP_printk("context=%llu seqno=%llu error=%d",
			      __entry->context, __entry->seqno, __entry->error)
);

/* Once for each time slice. */
DEFINE_EVENT(msaa_job, msaa_job_run, TP_PROTO(const struct dma_fence *fence), TP_ARGS(fence));
DEFINE_EVENT(msaa_job, msaa_job_done, TP_PROTO(const struct dma_fence *fence), TP_ARGS(fence));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE msaa_trace
#include <trace/define_trace.h>
