# SPDX-License-Identifier: MIT
#
# What only ports see. They include headers of APIs that the library lacks, which would
# hide another package's from any other program.
dxvk_headers = ['d3dmsaa_dxvk.h']
foreach name : ['d3d8.h', 'd3d8caps.h', 'd3d8types.h', 'd3d11on12.h', 'd3d12.h', 'd3d12sdklayers.h']
  dxvk_headers += d3d_folder / name
endforeach
foreach source : dxvk_headers
  configure_file(input: source, output: '@PLAINNAME@', copy: true, install_dir: header_folder / 'dxvk')
endforeach
subdir('wsi')

dxvk_include = include_directories('.')
