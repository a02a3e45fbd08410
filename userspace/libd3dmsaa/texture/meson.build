# SPDX-License-Identifier: MIT
lanes_sources += files(
  'lanes/sampler.c',
)

core_sources += files(
  'bc.c',
  'codec.c',
  'mipmap.c',
  'pixel.c',
  'texel.c',
  'yuv.c',
)
