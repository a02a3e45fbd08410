# SPDX-License-Identifier: MIT
com_sources += files(
  'adapter.c',
  'device.c',
  'factory.c',
  'resource.c',
  'swapchain.c',
  'swapchain_rules.c',
)
