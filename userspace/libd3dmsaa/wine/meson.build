# SPDX-License-Identifier: MIT
#
# The library as a DLL of Wine's, which is an ELF file. The three that programs ask for
# forward to it, so that they share their objects.
if host_machine.cpu_family() != 'x86_64'
  error('The DLLs for Wine are for x86-64 only')
endif
# On Debian the plain name comes only with Wine itself.
winegcc = find_program('winegcc', 'winegcc-stable')

wine_headers = ''
foreach folder : [
  '/usr/include/wine/wine/windows',
  '/usr/include/wine/windows',
  fs.parent(fs.parent(winegcc.full_path())) / 'include/wine/windows',
]
  if fs.is_file(folder / 'windows.h')
    wine_headers = folder
  endif
endforeach
if wine_headers == ''
  error('Wine\'s headers are missing: install libwine-dev or wine-devel')
endif

# GCC lets __tls_get_addr() clobber the arguments of an ms_abi function.
wine_com = static_library('com', com_sources,
  c_args: [library_args, '-DD3DMSAA_WINE', '-ftls-model=initial-exec'],
  include_directories: library_include,
  dependencies: library_dependencies,
)

# These have Wine's <windows.h>, so the folder with the shim stays off their path.
win32 = static_library('win32',
  '../present/win32/desktop.c',
  '../present/win32/waitable.c',
  '../present/win32/window.c',
  c_args: ['-isystem', wine_headers, '-I' + meson.current_source_dir() / '../include'],
  include_directories: '..',
  dependencies: library_dependencies,
)

link = [winegcc, '-m64', '-shared', '-o', '@OUTPUT@', '@INPUT@', get_option('c_link_args')]
specs = []
foreach name : ['d3d9', 'd3d11', 'dxgi']
  specs += name + '.spec'
  custom_target(input: name + '.spec', output: name + '.dll.so', command: link,
    install: true,
    install_dir: wine_folder,
  )
endforeach

all_exports = custom_target(input: specs, output: 'd3dmsaa.spec',
  command: ['sed', 's/ d3dmsaa[.].*//', '@INPUT@'],
  capture: true,
)
custom_target(input: [all_exports, wine_com, core, win32, engine_library],
  output: 'd3dmsaa.dll.so',
  command: [link, '-Wl,-z,nodelete', '-Wl,--exclude-libs,ALL', '-luser32', '-lgdi32',
    '-L' + libdrm.get_variable('libdir'), '-ldrm', '-lm', '-lpthread'],
  install: true,
  install_dir: wine_folder,
)
