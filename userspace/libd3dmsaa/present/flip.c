// SPDX-License-Identifier: MIT
/* Page flips, and their pace. The clock sets it, since virtual cards often have no vblank. */
#include <poll.h>
#include <time.h>
#include <xf86drm.h>

#include "screen.h"
#include "util/clock.h"
#include "util/fork.h"

/* As long as the kernel waits for a flip. */
#define FLIP_TIMEOUT_MS 10000

static void sleep_until(u64 due)
{
	const struct timespec time = { (time_t)(due / NS_PER_SECOND), (long)(due % NS_PER_SECOND) };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
		;
}

void screen_sleep_to_refresh(u32 refresh)
{
	u64 period = NS_PER_SECOND / max(refresh, 1U);

	sleep_until((clock_now() / period + 1) * period);
}

/* The earliest time to ask for a flip. */
static u64 due_time(const struct screen *screen, u32 interval)
{
	const drmModeModeInfo *timings = &screen->timings;
	u64 period = (u64)timings->htotal * timings->vtotal * 1000000 / max(timings->clock, 1U);

	if (!screen->has_vblank)
		return screen->shown_since + interval * period;
	/* The flip itself waits for the last vblank. The margin clears the one before it. */
	return interval > 1 ? screen->shown_since + (interval - 1) * period + period / 8 : 0;
}

static void note_flip(int fd, unsigned int frame, unsigned int seconds, unsigned int microseconds,
		      void *context)
{
	struct screen *screen = context;

	screen->flip_pending = false;
	if (screen->has_vblank)
		screen->shown_since = seconds * NS_PER_SECOND + microseconds * 1000ULL;
}

static int finish_flip(struct screen *screen, bool block, const char **why)
{
	drmEventContext events = { .version = 2, .page_flip_handler = note_flip };
	struct pollfd request = { .fd = screen->card.fd, .events = POLLIN };

	while (screen->flip_pending) {
		int ready = poll(&request, 1, block ? FLIP_TIMEOUT_MS : 0);

		if (ready < 0 && errno == EINTR)
			continue;
		if (!ready && !block)
			return -EBUSY;
		if (ready <= 0 || !(request.revents & POLLIN) ||
		    drmHandleEvent(request.fd, &events))
			return msaa_refuse(why, -EIO, "did not finish a flip");
	}
	return 0;
}

int screen_acquire(struct screen *screen, u32 interval, bool block, const char **why)
{
	int ret;

	if (screen->generation != fork_generation)
		return msaa_refuse(why, -EIO, "belongs to the parent process");
	ret = finish_flip(screen, block, why);
	return !ret && !block && clock_now() < due_time(screen, interval) ? -EBUSY : ret;
}

static int request_flip(struct screen *screen, u32 flags)
{
	return drmModePageFlip(screen->card.fd, screen->card.crtc,
			       screen->buffers[!screen->shown].fb, DRM_MODE_PAGE_FLIP_EVENT | flags,
			       screen);
}

int screen_flip(struct screen *screen, u32 interval, const char **why)
{
	u64 earliest = due_time(screen, interval), time = clock_now();
	u64 due = max(earliest, time);
	bool flipped;

	sleep_until(due);
	/* A driver may refuse to tear for any one flip. */
	flipped = !interval && screen->has_async_flip &&
		  !request_flip(screen, DRM_MODE_PAGE_FLIP_ASYNC);
	if (!flipped && request_flip(screen, 0))
		return msaa_refuse(why, -EIO, "refuses to flip; it was taken away or turned off");

	screen->shown = !screen->shown;
	screen->shown_since = due;
	screen->flip_pending = true;
	return 0;
}
