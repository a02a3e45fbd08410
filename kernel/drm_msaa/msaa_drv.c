// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The module, and a platform device with a DRM device for each profile asked for. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/dma-mapping.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>

#include "display/display.h"
#include "engine/light.h"
#include "msaa_compat.h"
#include "msaa_drv.h"
#include "msaa_gem.h"
#include "msaa_queue.h"

#define MSAA_MAX_DEVICES 16

/* Not an array, because not every comma starts another profile. */
static char *profiles = MSAA_DEFAULT_PROFILE;
module_param(profiles, charp, 0444);
MODULE_PARM_DESC(profiles,
		 "A device for each of: full (default), pow2, fl11_0, fl10_1, nonmaskable, none; full:1+4 keeps only those counts");

static unsigned int budget_mb;
module_param(budget_mb, uint, 0444);
MODULE_PARM_DESC(budget_mb,
		 "MiB that each device's buffers may take (default 0: equal shares of half of RAM)");

static unsigned int user_budget_mb;
module_param(user_budget_mb, uint, 0444);
MODULE_PARM_DESC(user_budget_mb, "MiB of that which one user may take (default 0: all)");

/* Emulated, and with portable code, a GiB of floats takes up to 90 s. */
static unsigned int job_timeout_ms = 300 * MSEC_PER_SEC;
module_param(job_timeout_ms, uint, 0444);
MODULE_PARM_DESC(job_timeout_ms, "For how long a job may run (default 300000; 0: without limit)");

static char *cpu;
module_param(cpu, charp, 0444);
MODULE_PARM_DESC(cpu, "Best instruction set to use: portable, avx2 (default: the best there is)");

static bool display;
module_param(display, bool, 0444);
MODULE_PARM_DESC(display, "Connect each device's virtual output (default: off)");

static bool modifiers = true;
module_param(modifiers, bool, 0444);
MODULE_PARM_DESC(modifiers, "Offer multisampled framebuffers, by their modifiers (default: on)");

static struct msaa_profile device_profiles[MSAA_MAX_DEVICES] __initdata;
static struct platform_device *devices[MSAA_MAX_DEVICES];
static unsigned int profile_count;

static const struct drm_ioctl_desc msaa_ioctls[] = {
	DRM_IOCTL_DEF_DRV(MSAA_QUERY, msaa_query_ioctl, DRM_RENDER_ALLOW),
	DRM_IOCTL_DEF_DRV(MSAA_SURFACE_CREATE, msaa_surface_create_ioctl, DRM_RENDER_ALLOW),
	DRM_IOCTL_DEF_DRV(MSAA_SURFACE_ATTACH, msaa_surface_attach_ioctl, DRM_RENDER_ALLOW),
	DRM_IOCTL_DEF_DRV(MSAA_SURFACE_INFO, msaa_surface_info_ioctl, DRM_RENDER_ALLOW),
	DRM_IOCTL_DEF_DRV(MSAA_MMAP_OFFSET, msaa_mmap_offset_ioctl, DRM_RENDER_ALLOW),
	DRM_IOCTL_DEF_DRV(MSAA_RESOLVE, msaa_resolve_ioctl, DRM_RENDER_ALLOW),
	DRM_IOCTL_DEF_DRV(MSAA_BUFFER_CREATE, msaa_buffer_create_ioctl, DRM_RENDER_ALLOW),
};

static const struct file_operations msaa_fops = {
	.owner = THIS_MODULE,
	.flush = msaa_queue_flush,
	DRM_GEM_FOPS,
	MSAA_IF_FDINFO(.show_fdinfo = drm_show_fdinfo)
};

static const struct drm_driver msaa_driver = {
	.driver_features = DRIVER_GEM | DRIVER_RENDER | DRIVER_SYNCOBJ | DRIVER_SYNCOBJ_TIMELINE |
			   DRIVER_MODESET | DRIVER_ATOMIC,
	.open = msaa_queue_open,
	.postclose = msaa_queue_close,
	.gem_create_object = msaa_gem_create_object,
	.prime_fd_to_handle = msaa_reap_and_import,
	.gem_prime_import = msaa_import,
	.dumb_create = msaa_dumb_create,
	.debugfs_init = msaa_debugfs_init,
	.ioctls = msaa_ioctls,
	.num_ioctls = ARRAY_SIZE(msaa_ioctls),
	.fops = &msaa_fops,
	.name = KBUILD_MODNAME,
	.desc = "Virtual multisampling device",
	.major = 1,
	.minor = 2,
	MSAA_IF_FDINFO(.show_fdinfo = msaa_show_fdinfo)
	MSAA_COMPAT_DATE
	MSAA_COMPAT_PRIME_OPS
};

static void msaa_destroy_workqueue(struct drm_device *drm, void *wq)
{
	destroy_workqueue(wq);
}

static int msaa_device_init(struct msaa_device *mdev, const struct msaa_profile *profile)
{
	u64 share = totalram_pages() / 2 / profile_count;
	int ret;

	mdev->profile = profile;
	mdev->isa = msaa_isa_best(cpu);
	mdev->job_timeout_ns = (u64)job_timeout_ms * NSEC_PER_MSEC ?: U64_MAX;
	INIT_LIST_HEAD(&mdev->buffers);
	INIT_LIST_HEAD(&mdev->queues);
	INIT_LIST_HEAD(&mdev->lanes);

	ret = msaa_budget_init(&mdev->drm, (u64)budget_mb * SZ_1M ?: share << PAGE_SHIFT,
			       (u64)user_budget_mb * SZ_1M ?: U64_MAX) ?:
	      drmm_mutex_init(&mdev->drm, &mdev->buffers_lock) ?:
	      drmm_mutex_init(&mdev->drm, &mdev->queues_lock);
	if (ret)
		return ret;

	mdev->wq = alloc_workqueue("msaa", WQ_UNBOUND, 0);
	if (!mdev->wq)
		return -ENOMEM;
	return drmm_add_action_or_reset(&mdev->drm, msaa_destroy_workqueue, mdev->wq);
}

static int msaa_probe(struct platform_device *pdev)
{
	const struct msaa_profile *profile = dev_get_platdata(&pdev->dev);
	struct msaa_device *mdev;
	int ret;

	/* Someone else's device, bound to this driver through driver_override. */
	if (strcmp(pdev->name, KBUILD_MODNAME))
		return -ENODEV;

	/* Nothing does DMA, but older kernels map some imports on attaching. It must not bounce. */
	ret = dma_coerce_mask_and_coherent(&pdev->dev, DMA_BIT_MASK(64));
	if (ret)
		return ret;
	dma_set_max_seg_size(&pdev->dev, UINT_MAX);

	mdev = devm_drm_dev_alloc(&pdev->dev, &msaa_driver, struct msaa_device, drm);
	if (IS_ERR(mdev))
		return PTR_ERR(mdev);
	ret = msaa_device_init(mdev, profile) ?: msaa_display_init(mdev, display, modifiers);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, mdev);
	return drm_dev_register(&mdev->drm, 0);
}

static MSAA_REMOVE_TYPE msaa_remove(struct platform_device *pdev)
{
	struct msaa_device *mdev = platform_get_drvdata(pdev);

	drm_dev_unplug(&mdev->drm);
	/* A commit may be waiting for a job, so the jobs go first. */
	msaa_queue_unplug_all(mdev);
	msaa_display_shutdown(mdev->display);
	return MSAA_REMOVE_RESULT;
}

static struct platform_driver msaa_platform_driver = {
	.probe = msaa_probe,
	.remove = msaa_remove,
	.driver = {
		.name = KBUILD_MODNAME,
		/* Render nodes are then numbered in the order of the profiles. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

static int __init msaa_parse_profiles(void)
{
	const struct msaa_profile *profile;
	const char *list = profiles;

	while (list && profile_count < MSAA_MAX_DEVICES) {
		if (msaa_profile_parse_next(&device_profiles[profile_count++], &list))
			continue;
		pr_err("unknown profile at '%s'\n", list);
		for (profile = msaa_profiles; *profile->name; profile++)
			pr_err("valid: profiles=%s\n", profile->name);
		pr_err(MSAA_PROFILE_LIMIT_HELP "\n");
		return -EINVAL;
	}
	if (list) {
		pr_err("too many profiles; valid: up to %d\n", MSAA_MAX_DEVICES);
		return -EINVAL;
	}
	return 0;
}

static int __init msaa_check_cpu(void)
{
	const struct msaa_isa *isa;

	if (!msaa_isa_best(cpu)) {
		pr_err("unknown instruction set '%s'\n", cpu);
		for (isa = msaa_isas; isa->name; isa++)
			pr_err("valid: cpu=%s\n", isa->name);
		return -EINVAL;
	}
	return 0;
}

static int __init msaa_add_device(unsigned int index)
{
	struct platform_device *pdev;

	pdev = platform_device_register_data(NULL, KBUILD_MODNAME, index, &device_profiles[index],
					     sizeof(*device_profiles));
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	devices[index] = pdev;
	/* A failed probe has been logged, but is not reported to us. */
	return platform_get_drvdata(pdev) ? 0 : -ENODEV;
}

static void msaa_exit(void)
{
	unsigned int i;

	for (i = 0; i < profile_count; i++)
		platform_device_unregister(devices[i]);
	platform_driver_unregister(&msaa_platform_driver);
	/* Someone may have read a fence's operations just before it signalled. */
	synchronize_rcu();
}

static int __init msaa_init(void)
{
	unsigned int i;
	int ret;

	ret = msaa_parse_profiles() ?: msaa_check_cpu();
	if (ret)
		return ret;
	msaa_light_init();

	ret = platform_driver_register(&msaa_platform_driver);
	if (ret)
		return ret;
	for (i = 0; i < profile_count && !ret; i++)
		ret = msaa_add_device(i);
	if (ret)
		msaa_exit();
	return ret;
}

module_init(msaa_init);
module_exit(msaa_exit);

MODULE_DESCRIPTION("Virtual multisampling device");
MODULE_LICENSE("Dual MIT/GPL");
MSAA_IMPORT_NS(DMA_BUF);
