# SPDX-License-Identifier: GPL-2.0 OR MIT
obj-m += kernel/drm_msaa/
