# SPDX-License-Identifier: MIT
#
# Gathers every public header in this folder of the build tree, laid out as it is installed.
fs = import('fs')
header_folder = get_option('includedir') / 'd3dmsaa'

d3d_headers = [
  'd3d9.h', 'd3d9caps.h', 'd3d9types.h',
  'd3d10.h', 'd3d10_1.h', 'd3d10_1shader.h', 'd3d10effect.h', 'd3d10misc.h',
  'd3d10sdklayers.h', 'd3d10shader.h',
  'd3d11.h', 'd3d11_1.h', 'd3d11_2.h', 'd3d11sdklayers.h', 'd3dcommon.h',
  'dxgi.h', 'dxgi1_2.h', 'dxgi1_3.h', 'dxgicommon.h', 'dxgiformat.h', 'dxgitype.h',
]

if not fs.is_file(get_option('d3d_headers') / 'd3d9.h')
  error('No Direct3D headers in', get_option('d3d_headers') + ':',
    'install mingw-w64-common, or name their folder with -Dd3d_headers=')
endif

headers = {'d3dmsaa.h': 'd3dmsaa.h'}
foreach name : d3d_headers
  headers += {name: get_option('d3d_headers') / name}
endforeach
foreach name : ['windows.h', 'unknwn.h', 'winerror.h', 'poppack.h', 'pshpack4.h']
  headers += {name: 'shim' / name}
endforeach
foreach name : ['oaidl.h', 'objbase.h', 'ocidl.h', 'ole2.h', 'rpc.h', 'rpcndr.h']
  headers += {name: 'shim/alias.h'}
endforeach

foreach name, source : headers
  configure_file(input: source, output: name, copy: true, install_dir: header_folder)
endforeach
install_data(get_option('d3d_headers_license'),
  rename: 'LICENSE.mingw-w64',
  install_dir: header_folder,
)

public_include = include_directories('.')
