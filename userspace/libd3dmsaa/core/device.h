/* SPDX-License-Identifier: MIT */
#ifndef CORE_DEVICE_H
#define CORE_DEVICE_H

#include <pthread.h>
#include <sys/queue.h>

#include "adapter.h"

struct device {
	/*
	 * Guards the device, its surfaces and the COM objects over them. Every
	 * caller in core/ holds it. It is recursive because dropping a
	 * reference, which any method may do, takes it too.
	 */
	pthread_mutex_t lock;
	const struct adapter *adapter;
	struct workers *workers;
	struct backend *backend;
	/* For surfaces in system memory. */
	struct backend *host;
	/* The queued draws; made for the first. */
	struct raster *raster;
	/* For the journal; see struct surface_record. */
	LIST_HEAD(, surface) unread;
	/* The host memory that counts against the budget. */
	u64 charged;
	/* The backend can no longer be used. This lasts. */
	bool lost;
	/* It was lost to work that would not end. */
	bool hung;
};

/* @device is zeroed. It needs device_fini() even if this fails. */
int device_init(struct device *device, const struct adapter *adapter);
void device_fini(struct device *device);

/* Passes on a backend's result, and notes if it says that the device is lost. */
int device_result(struct device *device, int ret);
/* Loses the device, as a time-out does on Windows. */
void device_hang(struct device *device, const char *why);
/* Asks the adapter, so that it also finds a loss that nothing has run into yet. */
int device_query(struct device *device, struct drm_msaa_device_info *info);
/* Adds to the charged memory if the budget has room. */
int device_charge(struct device *device, u64 size);

/* Starts all queued work. Returns a mark that device_reached() passes once it is done. */
u64 device_flush(struct device *device);
/* Returns -EBUSY, unlogged, while the work before @mark is under way. */
int device_reached(struct device *device, u64 mark);
int device_wait(struct device *device, u64 mark);
/* A time of clock_now() by which the work before @mark was done. */
u64 device_timestamp(struct device *device, u64 mark);

#endif
