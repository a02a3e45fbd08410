# SPDX-License-Identifier: MIT
subdir('include')

library_args = ['-DCOBJMACROS']
library_include = [include_directories('.'), public_include]
library_dependencies = [engine, libm, threads, dependency('dl')]

lanes_sources = files(
  'raster/lanes/alpha.c',
  'raster/lanes/blend.c',
  'raster/lanes/color.c',
  'raster/lanes/coverage.c',
  'raster/lanes/depth.c',
  'raster/lanes/triangle.c',
  'shader/lanes/execute.c',
  'texture/lanes/sampler.c',
)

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
  'core/surface.c',
  'core/transfer.c',
  'present/card.c',
  'present/flip.c',
  'present/modes.c',
  'present/screen.c',
  'present/window.c',
  'raster/clip.c',
  'raster/image.c',
  'raster/primitives.c',
  'raster/queue.c',
  'raster/stretch.c',
  'raster/thin.c',
  'raster/tile.c',
  'shader/build.c',
  'shader/compile.c',
  'shader/fixed/build.c',
  'shader/fixed/cache.c',
  'shader/fixed/coordinates.c',
  'shader/fixed/key.c',
  'shader/fixed/lighting.c',
  'shader/fixed/pixel.c',
  'shader/fixed/vertex.c',
  'shader/print.c',
  'shader/vector.c',
  'texture/bc.c',
  'texture/pixel.c',
  'texture/texel.c',
  'texture/yuv.c',
  'util/config.c',
  'util/log.c',
  'util/workers.c',
  include_directories: library_include,
  dependencies: library_dependencies,
  link_whole: lanes,
)

core_dep = declare_dependency(
  link_with: core,
  include_directories: library_include,
  dependencies: library_dependencies,
)

symbol_map = files('d3dmsaa.map')
d3dmsaa = shared_library('d3dmsaa',
  'com/extension.c',
  'com/guids.c',
  'com/missing.c',
  'com/object.c',
  'com/private_data.c',
  'd3d11/buffer.c',
  'd3d11/caps.c',
  'd3d11/clear.c',
  'd3d11/context.c',
  'd3d11/copy.c',
  'd3d11/create.c',
  'd3d11/device.c',
  'd3d11/format.c',
  'd3d11/map.c',
  'd3d11/private_data.c',
  'd3d11/query.c',
  'd3d11/resolve.c',
  'd3d11/resource.c',
  'd3d11/texture.c',
  'd3d11/texture_rules.c',
  'd3d11/tile_copy.c',
  'd3d11/tile_region.c',
  'd3d11/tiling.c',
  'd3d11/view.c',
  'd3d9/bindings.c',
  'd3d9/buffer.c',
  'd3d9/caps.c',
  'd3d9/device.c',
  'd3d9/direct3d.c',
  'd3d9/draw.c',
  'd3d9/format.c',
  'd3d9/parameters.c',
  'd3d9/pipeline.c',
  'd3d9/query.c',
  'd3d9/resource.c',
  'd3d9/state.c',
  'd3d9/surface.c',
  'd3d9/swapchain.c',
  'd3d9/transfer.c',
  'd3d9/vertices.c',
  'dxgi/adapter.c',
  'dxgi/device.c',
  'dxgi/factory.c',
  'dxgi/resource.c',
  'dxgi/swapchain.c',
  'dxgi/swapchain_rules.c',
  c_args: library_args,
  dependencies: core_dep,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'd3dmsaa.map',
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
