// SPDX-License-Identifier: MIT
#include "device.h"
#include "raster/raster.h"
#include "util/clock.h"
#include "util/log.h"

int device_init(struct device *device, const struct adapter *adapter)
{
	const struct config *config = &adapter->config;

	device->lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
	device->adapter = adapter;
	device->workers = workers_create(config->threads);
	if (!device->workers)
		return out_of_memory();

	log_info("a device on %s, with %s and up to %u threads", adapter->description,
		 config->isa->name, config->threads);
	return IN_TURN(adapter_open(adapter, device->workers, &device->backend),
		       software_backend_open(config, device->workers, SOFTWARE_HOST_MEMORY,
					     &device->host));
}

void device_fini(struct device *device)
{
	raster_destroy(device->raster);
	if (device->host)
		device->host->ops->close(device->host);
	if (device->backend)
		device->backend->ops->close(device->backend);
	workers_destroy(device->workers);
	pthread_mutex_destroy(&device->lock);
}

int device_result(struct device *device, int ret)
{
	if (ret == -ENODEV && !device->lost) {
		log_error(
			"%s was unplugged, timed out or is the parent process's; the device is lost",
			device->adapter->node);
		device->lost = true;
	}
	return ret;
}

void device_hang(struct device *device, const char *why)
{
	if (device->lost)
		return;
	log_error("%s; the device is lost", why);
	device->lost = device->hung = true;
}

int device_query(struct device *device, struct drm_msaa_device_info *info)
{
	int ret = device->backend->ops->query_device(device->backend, info);

	if (!ret)
		info->memory_used = min(info->memory_used + device->charged, info->memory_budget);
	return device_result(device, ret);
}

int device_charge(struct device *device, u64 size)
{
	struct drm_msaa_device_info info;
	int ret = device_query(device, &info);

	if (ret)
		return ret;
	if (size > info.memory_budget - info.memory_used)
		return refuse(-ENOSPC, "the device's memory budget has no room");
	device->charged += size;
	return 0;
}

u64 device_flush(struct device *device)
{
	if (device->raster && !backend_is_parents(device->backend)) {
		raster_flush(device->raster);
		if (raster_has_hung(device->raster))
			device_hang(device, "a shader has looped past the limit of instructions");
	}
	return device->backend->last_job;
}

static int wait_for_mark(struct device *device, u64 mark, bool block)
{
	if (device->lost)
		return refuse(-ENODEV, "the device is lost");
	return device_result(device, device->backend->ops->wait_job(device->backend, mark, block));
}

int device_reached(struct device *device, u64 mark)
{
	return wait_for_mark(device, mark, false);
}

int device_wait(struct device *device, u64 mark)
{
	return wait_for_mark(device, mark, true);
}

/* Nothing notes when a job ends, so the clock is read after waiting for it. */
u64 device_timestamp(struct device *device, u64 mark)
{
	device_wait(device, mark);
	return clock_now();
}
