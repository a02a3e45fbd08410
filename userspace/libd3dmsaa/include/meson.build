# SPDX-License-Identifier: MIT
#
# Gathers every public header in this folder of the build tree, laid out as it is installed.
fs = import('fs')
header_folder = get_option('includedir') / 'd3dmsaa'

d3d_headers = [
  'd3d9.h', 'd3d9caps.h', 'd3d9types.h',
  'd3d10.h', 'd3d10_1.h', 'd3d10_1shader.h', 'd3d10effect.h', 'd3d10misc.h',
  'd3d10sdklayers.h', 'd3d10shader.h',
  'd3d11.h', 'd3d11_1.h', 'd3d11_2.h', 'd3d11_3.h', 'd3d11_4.h', 'd3d11sdklayers.h',
  'd3d11shader.h', 'd3dcommon.h',
  'd3dcompiler.h', 'd3d12shader.h', '_mingw_unicode.h',
  'dxgi.h', 'dxgi1_2.h', 'dxgi1_3.h', 'dxgi1_4.h', 'dxgi1_5.h', 'dxgi1_6.h',
  'dxgicommon.h', 'dxgidebug.h', 'dxgiformat.h', 'dxgitype.h',
]

d3d_folder = get_option('d3d_headers')
d3d_license = get_option('d3d_headers_license')
# Where Debian, Fedora and Arch have them.
foreach folder, license : {
  '/usr/share/mingw-w64/include': '/usr/share/doc/mingw-w64-common/copyright',
  '/usr/x86_64-w64-mingw32/sys-root/mingw/include': '/usr/share/licenses/mingw64-headers/COPYING',
  '/usr/x86_64-w64-mingw32/include': '/usr/share/licenses/mingw-w64-headers/COPYING.MinGW-w64.txt',
}
  if d3d_folder == '' and fs.is_file(folder / 'd3d9.h')
    d3d_folder = folder
  endif
  if d3d_license == '' and fs.is_file(license)
    d3d_license = license
  endif
endforeach
if d3d_folder == '' or not fs.is_file(d3d_folder / 'd3d9.h')
  error('No Direct3D headers: install those of MinGW-w64 (mingw-w64-common, mingw64-headers or',
    'mingw-w64-headers), or name their folder with -Dd3d_headers=')
endif

# A copy and not an alias, which would take its place where file names have no case.
headers = {'d3dmsaa.h': 'd3dmsaa.h', 'Windows.h': 'shim/windows.h'}
foreach name : d3d_headers
  headers += {name: d3d_folder / name}
endforeach
foreach name : ['windows.h', 'unknwn.h', 'winerror.h', 'initguid.h', 'poppack.h', 'pshpack4.h',
                'wrl.h', 'd3dmsaa_all_names.h', 'd3dmsaa_macros.h', 'd3dmsaa_uuidof.h']
  headers += {name: 'shim' / name}
endforeach
foreach name : ['oaidl.h', 'objbase.h', 'ocidl.h', 'ole2.h', 'rpc.h', 'rpcndr.h']
  headers += {name: 'shim/alias.h'}
endforeach

foreach name, source : headers
  configure_file(input: source, output: name, copy: true, install_dir: header_folder)
endforeach
configure_file(input: ['shim/names.sed', 'shim/names.txt'], output: 'd3dmsaa_names.h',
  command: ['sed', '-En', '-f', '@INPUT@'], capture: true, install_dir: header_folder)
subdir('wrl')
if get_option('dxvk_names')
  subdir('dxvk')
endif
if d3d_license != ''
  install_data(d3d_license, rename: 'LICENSE.mingw-w64', install_dir: header_folder)
else
  warning('The licence of the Direct3D headers will not be installed; see -Dd3d_headers_license=')
endif

public_include = include_directories('.')
