# SPDX-License-Identifier: MIT
com_sources += files(
  'buffer.c',
  'caps.c',
  'clear.c',
  'context.c',
  'copy.c',
  'create.c',
  'device.c',
  'format.c',
  'map.c',
  'private_data.c',
  'resolve.c',
  'resource.c',
  'texture.c',
  'texture_rules.c',
  'tile_copy.c',
  'tile_region.c',
  'tiling.c',
  'view.c',
)

subdir('debug')
subdir('draw')
subdir('pipeline')
