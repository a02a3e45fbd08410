# SPDX-License-Identifier: MIT
libpng = dependency('libpng', include_type: 'system')
sdl2 = dependency('sdl2', include_type: 'system', required: false)

example = declare_dependency(
  link_with: static_library('example',
    'cube.c',
    'example.c',
    'garden/garden.c',
    'garden/models.c',
    'garden/textures.c',
    dependencies: [d3dmsaa_dep, libpng],
  ),
  include_directories: include_directories('.'),
  dependencies: [d3dmsaa_dep, libm],
)

foreach name : ['blur', 'demo', 'fallback', 'foliage', 'triangle']
  executable(name, name + '.c', dependencies: example)
endforeach

executable('cube-screen', 'cube_screen.c', dependencies: example)
executable('best-mode', 'best_mode.cpp', dependencies: d3dmsaa_dep)

if sdl2.found()
  executable('cube-window', 'cube_window.c', dependencies: [example, sdl2])
endif
