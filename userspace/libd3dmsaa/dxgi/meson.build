# SPDX-License-Identifier: MIT
com_sources += files(
  'adapter.c',
  'device.c',
  'factory.c',
  'output.c',
  'process.c',
  'resource.c',
  'surface.c',
  'swapchain.c',
  'swapchain_latency.c',
  'swapchain_present.c',
  'swapchain_rules.c',
  'swapchain_target.c',
)
