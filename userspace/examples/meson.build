# SPDX-License-Identifier: MIT
libpng = dependency('libpng', include_type: 'system')
sdl2 = dependency('sdl2', include_type: 'system', required: false)

example = declare_dependency(
  link_with: static_library('example',
    'cube.c',
    'd3d11/example11.c',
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

foreach name : ['choose_mode', 'custom_resolve', 'sample_shading']
  executable(name.replace('_', '-'), 'd3d11' / name + '.c', dependencies: example)
endforeach

executable('cube-screen', 'cube_screen.c', dependencies: example)
executable('best-mode', 'best_mode.cpp', dependencies: d3dmsaa_dep)

if sdl2.found()
  executable('cube-window', 'cube_window.c', dependencies: [example, sdl2])
endif

# Dear ImGui's backend comes as source, and is compiled as it is.
imgui = dependency('imgui', include_type: 'system', required: false)
imgui_backend = get_option('imgui_backends') / 'imgui_impl_dx9.cpp'
if imgui.found() and import('fs').exists(imgui_backend)
  imgui_headers = declare_dependency(
    compile_args: ['-isystem', imgui.get_variable('includedir') / 'backends'],
    dependencies: imgui,
  )
  viewer = declare_dependency(
    link_with: [
      static_library('viewer', 'imgui/viewer.cpp', dependencies: [example, imgui_headers]),
      static_library('imgui_backend', imgui_backend,
        dependencies: [d3dmsaa_dep, imgui_headers],
        override_options: 'warning_level=0',
      ),
    ],
    dependencies: [example, imgui_headers],
  )
  if sdl2.found()
    executable('imgui-viewer', 'imgui/main.cpp', dependencies: [viewer, sdl2])
  endif
endif
