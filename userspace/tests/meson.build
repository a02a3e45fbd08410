# SPDX-License-Identifier: MIT
#
# A folder for each layer that is tested. scripts/test runs the programs.
cmocka = dependency('cmocka', include_type: 'system')
support_include = include_directories('support')

# These use the library as a program does.
client_tests = {
  'backend': ['kernel_backend', 'syscalls', 'timeout', 'unplug'],
  'core': ['fork', 'leaks', 'memory', 'scale', 'threads'],
  'raster': ['coverage', 'fragments', 'geometry', 'shortcuts', 'vertices'],
  'shader': ['lighting', 'stages'],
}

# These call the layers below the COM objects.
inner_tests = {
  'backend': ['resolve'],
  'core': ['settings'],
  'shader': ['ir', 'untidy'],
}

# These add to both lists, and to the sources that all tests share.
support_sources = []
foreach folder : ['d3d9', 'd3d11', 'd3d11/pipeline', 'dxgi', 'shader/dxbc', 'shader/sm1', 'texture']
  subdir(folder)
endforeach

test_support = declare_dependency(
  link_with: static_library('test_support',
    'support/com_check.c',
    'support/d3d11_fixture.c',
    'support/d3d9_fixture.c',
    'support/d3d9_math.c',
    'support/d3d9_textures.c',
    'support/reference.c',
    'support/workload.c',
    support_sources,
    include_directories: support_include,
    dependencies: [cmocka, d3dmsaa_dep],
  ),
  include_directories: support_include,
  dependencies: [cmocka, libm, threads],
)

foreach folder, names : client_tests
  api = folder.split('/')[0]
  prefix = api in ['d3d9', 'd3d11', 'dxgi'] ? 'test_@0@_'.format(api) : 'test_'
  foreach name : names
    executable(prefix + name, folder / 'test_@0@.c'.format(name),
      dependencies: [test_support, d3dmsaa_dep],
    )
  endforeach
endforeach

foreach folder, names : inner_tests
  foreach name : names
    executable('test_' + name, folder / 'test_@0@.c'.format(name),
      dependencies: [test_support, core_dep],
    )
  endforeach
endforeach

executable('test_display', 'present/test_display.c', 'support/screenshot.c',
  dependencies: [test_support, d3dmsaa_dep, kms_client],
)
if not meson.is_cross_build()
  executable('test_window', 'present/test_window.c', 'present/toolkit.c',
    dependencies: [test_support, d3dmsaa_dep, dependency('x11'), dependency('dl'),
                   dependency('sdl2', include_type: 'system'), dependency('glfw3', include_type: 'system')],
  )
endif
if not meson.is_cross_build()
  executable('test_wine', 'wine/test_wine.c', 'wine/scene9.c', 'wine/scene11.c',
    dependencies: [test_support, d3dmsaa_dep, dependency('x11')],
  )
endif
if is_variable('viewer')
  executable('test_d3d9_imgui', 'd3d9/test_imgui.cpp', dependencies: [test_support, viewer])
endif
executable('scenes', 'raster/scenes.c', 'raster/scenes_shaded.c',
  include_directories: support_include,
  dependencies: [d3dmsaa_dep, libm],
)
foreach name : ['test_com_ptr', 'test_cxx']
  executable(name, 'include' / name + '.cpp',
    # The library's objects are written in C, and have no type information.
    cpp_args: '-fno-sanitize=vptr',
    include_directories: support_include,
    dependencies: [cmocka, d3dmsaa_dep],
  )
endforeach
executable('app', 'consumer/app.c', dependencies: d3dmsaa_dep)
executable('suspect', 'run/suspect.c', 'run/suspect9.c', 'run/suspect11.c', dependencies: d3dmsaa_dep)
executable('unload', 'core/unload.c', include_directories: public_include, dependencies: dependency('dl'))
executable('first_call', 'd3d9/first_call.c', dependencies: d3dmsaa_dep)
executable('c_macros', 'include/c_macros.c', dependencies: d3dmsaa_dep)

# scripts/suites/ports compiles these in more ways, against what is installed.
static_library('names', 'include/names.c', 'include/own_names.c', dependencies: d3dmsaa_dep)
if get_option('dxvk_names') and not meson.is_cross_build()
  static_library('ports', 'ports/port.c', 'ports/wsi.cpp',
    cpp_args: ['-DDXVK_WSI_GLFW', '-DGLFW_INCLUDE_NONE', '-DFIRST_DISPLAY=0'],
    include_directories: [dxvk_include, public_include],
    dependencies: dependency('glfw3', include_type: 'system'),
  )
endif

# Only clang can link it, but every build compiles it.
fuzz = static_library('fuzz',
  assembler_sources,
  'fuzz/d3d11.c',
  'fuzz/d3d11_pipeline.c',
  'fuzz/d3d9.c',
  'fuzz/d3d9_ex.c',
  'fuzz/d3d9_fixed.c',
  'fuzz/d3d9_textures.c',
  'fuzz/fuzz.c',
  include_directories: support_include,
  dependencies: d3dmsaa_dep,
)
if cc.get_id() == 'clang'
  executable('fuzz_calls', link_whole: fuzz, link_args: '-fsanitize=fuzzer', dependencies: d3dmsaa_dep)
endif
