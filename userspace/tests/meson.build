# SPDX-License-Identifier: MIT
cmocka = dependency('cmocka', include_type: 'system')

# scripts/test runs these.
test_support = declare_dependency(
  link_with: static_library('test_support',
    'com_check.c',
    'd3d11_fixture.c',
    'd3d9_fixture.c',
    'reference.c',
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
  'memory',
  'vertices',
]
  executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [test_support, d3dmsaa_dep])
endforeach

drm_fixture = declare_dependency(
  link_with: static_library('drm_fixture', 'drm_fixture.c',
    include_directories: uapi_include,
    dependencies: [cmocka, libdrm],
  ),
  include_directories: uapi_include,
  dependencies: [cmocka, libdrm],
)

foreach name : ['ioctl_arguments', 'ioctl_jobs', 'unload']
  executable('test_' + name, 'test_@0@.c'.format(name), dependencies: drm_fixture)
endforeach

executable('test_display', 'test_display.c', 'screenshot.c', '../../igt-tests/lib/kms_client.c',
  include_directories: '../../igt-tests/lib',
  dependencies: [test_support, d3dmsaa_dep, libdrm],
)
executable('test_resolve', 'test_resolve.c', dependencies: [test_support, core_dep])
executable('test_window', 'test_window.c',
  dependencies: [test_support, d3dmsaa_dep, dependency('sdl2', include_type: 'system'), dependency('x11')],
)
executable('scenes', 'scenes.c', dependencies: [d3dmsaa_dep, libm])
executable('test_cxx', 'test_cxx.cpp', dependencies: [cmocka, d3dmsaa_dep])
executable('c_macros', 'c_macros.c', dependencies: d3dmsaa_dep)
