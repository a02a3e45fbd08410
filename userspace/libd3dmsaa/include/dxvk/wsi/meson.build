# SPDX-License-Identifier: MIT
foreach values : [
  {'NAME': 'SDL2', 'HEADER': 'SDL.h', 'WINDOW': 'SDL_Window', 'DISPLAY': 'int32_t', 'FIRST': 0},
  {'NAME': 'SDL3', 'HEADER': 'SDL3/SDL.h', 'WINDOW': 'SDL_Window', 'DISPLAY': 'SDL_DisplayID', 'FIRST': 1},
  {'NAME': 'GLFW', 'HEADER': 'GLFW/glfw3.h', 'WINDOW': 'GLFWwindow', 'DISPLAY': 'int32_t', 'FIRST': 0},
]
  configure_file(input: 'native.h.in', output: 'native_@0@.h'.format(values['NAME'].to_lower()),
    configuration: values, install_dir: header_folder / 'dxvk/wsi')
endforeach
configure_file(input: 'native_wsi.h', output: 'native_wsi.h', copy: true,
  install_dir: header_folder / 'dxvk/wsi')
