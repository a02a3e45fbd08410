# SPDX-License-Identifier: MIT
executable('bench',
  'bench.c',
  'direct3d.c',
  'llvmpipe.c',
  'race.c',
  'scene.c',
  'stream.c',
  include_directories: '../tests/support',
  dependencies: [
    d3dmsaa_dep,
    core_dep,
    dependency('egl', include_type: 'system'),
    dependency('glesv2', include_type: 'system'),
  ],
)
