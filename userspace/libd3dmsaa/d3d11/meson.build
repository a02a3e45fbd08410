# SPDX-License-Identifier: MIT
com_sources += files(
  'buffer.c',
  'buffer_rules.c',
  'caps.c',
  'clear.c',
  'context.c',
  'copy.c',
  'create.c',
  'device.c',
  'format.c',
  'map.c',
  'mips.c',
  'part.c',
  'private_data.c',
  'resolve.c',
  'resource.c',
  'texture.c',
  'texture_create.c',
  'texture_rules.c',
  'tile_copy.c',
  'tile_region.c',
  'tiling.c',
  'view.c',
  'view_read.c',
  'view_rules.c',
)

subdir('debug')
subdir('draw')
subdir('pipeline')
