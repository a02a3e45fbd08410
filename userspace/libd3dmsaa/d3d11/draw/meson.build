# SPDX-License-Identifier: MIT
com_sources += files(
  'draw.c',
  'layout.c',
  'output.c',
  'shader.c',
  'shading.c',
)
