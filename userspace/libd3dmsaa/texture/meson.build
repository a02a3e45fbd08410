# SPDX-License-Identifier: MIT
lanes_sources += files(
  'lanes/blocks.c',
  'lanes/load.c',
  'lanes/plain.c',
  'lanes/sampler.c',
)

core_sources += files(
  'bc.c',
  'bc6h.c',
  'bc7.c',
  'codec.c',
  'mipmap.c',
  'partition.c',
  'pixel.c',
  'shared.c',
  'texel.c',
  'yuv.c',
)
