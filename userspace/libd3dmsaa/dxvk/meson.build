# SPDX-License-Identifier: MIT
#
# DXVK Native's names, in a folder that nothing searches unasked. They are links, so that a
# process has one copy of the library under all of them. DXVK's symbols have no versions,
# and the loader takes ours for them.
dxvk_folder = get_option('libdir') / 'd3dmsaa/dxvk'

# A program that is linked through these records the library's own name.
dxvk_links = ['libd3dmsaa.so.1']

foreach api : ['d3d9', 'd3d11', 'dxgi']
  dxvk_links += ['libdxvk_@0@.so'.format(api), 'libdxvk_@0@.so.0'.format(api)]
  import('pkgconfig').generate(
    name: 'dxvk-' + api,
    description: 'libd3dmsaa in the place of DXVK Native',
    # The release of DXVK whose names these are, which is what ports compare with.
    version: '3.0',
    libraries: ['-L${libdir}/d3dmsaa/dxvk', '-ldxvk_' + api],
    subdirs: ['d3dmsaa/dxvk', 'd3dmsaa'],
    install_dir: dxvk_folder / 'pkgconfig',
  )
endforeach

foreach name : dxvk_links
  custom_target(
    output: name,
    command: ['ln', '-sf', '../libd3dmsaa.so.1', '@OUTPUT@'],
    depends: d3dmsaa,
    build_by_default: true,
  )
  install_symlink(name, pointing_to: '../../libd3dmsaa.so.1', install_dir: dxvk_folder)
endforeach
