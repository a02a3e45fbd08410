# SPDX-License-Identifier: MIT
cmocka = dependency('cmocka', include_type: 'system')

# scripts/test runs these.
test_support = declare_dependency(
  link_with: static_library('test_support',
    'com_check.c',
    'd3d11_fixture.c',
    'd3d9_fixture.c',
    'reference.c',
    'workload.c',
    dependencies: [cmocka, d3dmsaa_dep],
  ),
  dependencies: [cmocka, libm, threads],
)

foreach name : [
  'coverage',
  'd3d11_copy',
  'd3d11_objects',
  'd3d11_query',
  'd3d11_texture',
  'd3d11_tiled',
  'd3d9_objects',
  'd3d9_query',
  'd3d9_stretch',
  'd3d9_surface',
  'd3d9_swapchain',
  'fragments',
  'kernel_backend',
  'leaks',
  'memory',
  'syscalls',
  'threads',
  'unplug',
  'vertices',
]
  executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [test_support, d3dmsaa_dep])
endforeach

executable('test_display', 'test_display.c', 'screenshot.c',
  dependencies: [test_support, d3dmsaa_dep, kms_client],
)
executable('test_resolve', 'test_resolve.c', dependencies: [test_support, core_dep])
if not meson.is_cross_build()
  executable('test_window', 'test_window.c',
    dependencies: [test_support, d3dmsaa_dep, dependency('sdl2', include_type: 'system'), dependency('x11')],
  )
endif
executable('scenes', 'scenes.c', dependencies: [d3dmsaa_dep, libm])
executable('test_cxx', 'test_cxx.cpp', dependencies: [cmocka, d3dmsaa_dep])
executable('app', 'consumer/app.c', dependencies: d3dmsaa_dep)
executable('c_macros', 'c_macros.c', dependencies: d3dmsaa_dep)

# Only clang can link it, but every build compiles it.
fuzz = static_library('fuzz', 'fuzz/d3d11.c', 'fuzz/d3d9.c', 'fuzz/fuzz.c', dependencies: d3dmsaa_dep)
if cc.get_id() == 'clang'
  executable('fuzz_calls', link_whole: fuzz, link_args: '-fsanitize=fuzzer', dependencies: d3dmsaa_dep)
endif
