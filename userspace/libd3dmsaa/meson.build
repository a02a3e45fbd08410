# SPDX-License-Identifier: MIT
subdir('include')

library_args = ['-DCOBJMACROS']
library_include = [include_directories('.'), public_include]
library_dependencies = [engine, libm, threads, dependency('dl')]

lanes_sources = files(
  'raster/lanes/alpha.c',
  'raster/lanes/batch.c',
  'raster/lanes/bin.c',
  'raster/lanes/blend.c',
  'raster/lanes/blend_bytes.c',
  'raster/lanes/color.c',
  'raster/lanes/coverage.c',
  'raster/lanes/depth.c',
  'raster/lanes/inputs.c',
  'raster/lanes/outputs.c',
  'raster/lanes/vertices.c',
  'shader/lanes/execute.c',
)

# The larger folders list their own.
core_sources = []
com_sources = []
subdir('d3d9')
subdir('d3d11')
subdir('dxgi')
subdir('texture')

lanes = []
foreach isa, flags : {'portable': []} + isa_flags
  lanes += static_library('lanes_' + isa, lanes_sources,
    c_args: ['-DISA_' + isa, '-fno-math-errno', flags],
    include_directories: library_include,
    dependencies: library_dependencies,
  )
endforeach

# Everything below the COM objects.
core = static_library('core',
  'backend/kernel.c',
  'backend/nodes.c',
  'backend/software.c',
  'backend/storage.c',
  'core/adapter.c',
  'core/device.c',
  'core/draw.c',
  'core/fullscreen.c',
  'core/pool.c',
  'core/presenter.c',
  'core/record.c',
  'core/surface.c',
  'core/texture.c',
  'core/texture_read.c',
  'core/transfer.c',
  'present/card.c',
  'present/flip.c',
  'present/modes.c',
  'present/screen.c',
  'raster/assembly.c',
  'raster/clip.c',
  'raster/image.c',
  'raster/primitives.c',
  'raster/queue.c',
  'raster/raster.c',
  'raster/stretch.c',
  'raster/thin.c',
  'raster/tile.c',
  'shader/build.c',
  'shader/compile.c',
  'shader/dxbc/arithmetic.c',
  'shader/dxbc/container.c',
  'shader/dxbc/control.c',
  'shader/dxbc/declare.c',
  'shader/dxbc/interpolation.c',
  'shader/dxbc/registers.c',
  'shader/dxbc/stages.c',
  'shader/dxbc/textures.c',
  'shader/dxbc/tokens.c',
  'shader/fixed/build.c',
  'shader/fixed/cache.c',
  'shader/fixed/coordinates.c',
  'shader/fixed/key.c',
  'shader/fixed/lighting.c',
  'shader/fixed/pixel.c',
  'shader/fixed/vertex.c',
  'shader/flow.c',
  'shader/lifetimes.c',
  'shader/ports.c',
  'shader/print.c',
  'shader/sm1/arithmetic.c',
  'shader/sm1/control.c',
  'shader/sm1/declare.c',
  'shader/sm1/opcodes.c',
  'shader/sm1/parse.c',
  'shader/sm1/registers.c',
  'shader/sm1/stages.c',
  'shader/sm1/textures.c',
  'shader/untidy.c',
  'shader/vector.c',
  'util/block_set.c',
  'util/config.c',
  'util/fork.c',
  'util/journal.c',
  'util/log.c',
  'util/workers.c',
  core_sources,
  include_directories: library_include,
  dependencies: library_dependencies,
  link_whole: lanes,
)

# What Win32 does instead under Wine.
native = static_library('native',
  'present/desktop.c',
  'present/waitable.c',
  'present/window.c',
  'present/window_glfw.c',
  'present/window_sdl2.c',
  'present/window_sdl3.c',
  'present/window_x11.c',
  include_directories: library_include,
  dependencies: library_dependencies,
)

core_dep = declare_dependency(
  link_with: [core, native],
  include_directories: library_include,
  dependencies: library_dependencies,
)

com_sources += files(
  'com/extension.c',
  'com/guids.c',
  'com/missing.c',
  'com/object.c',
  'com/private_data.c',
)

symbol_map = files('d3dmsaa.map')
d3dmsaa = shared_library('d3dmsaa',
  com_sources,
  c_args: library_args,
  dependencies: core_dep,
  # A device's threads run this code for as long as it lives, so dlclose() must leave it mapped.
  link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + meson.current_source_dir() / 'd3dmsaa.map'],
  link_depends: symbol_map,
  version: meson.project_version(),
  install: true,
)

# <drm/msaa_drm.h> includes libdrm's drm.h.
d3dmsaa_dep = declare_dependency(
  link_with: d3dmsaa,
  include_directories: [public_include, uapi_include],
  dependencies: libdrm.partial_dependency(compile_args: true),
)
meson.override_dependency('d3dmsaa', d3dmsaa_dep)

import('pkgconfig').generate(
  name: 'd3dmsaa',
  description: 'Direct3D 9 and 11 multisampling on the drm_msaa device',
  libraries: ['-L${libdir}', '-ld3dmsaa'],
  requires_private: 'libdrm',
  subdirs: 'd3dmsaa',
)

if get_option('dxvk_names')
  subdir('dxvk')
endif

wine_folder = get_option('libdir') / 'd3dmsaa/wine'
if get_option('wine')
  subdir('wine')
endif
