# SPDX-License-Identifier: MIT
igt_directory = get_option('libexecdir') / 'drm-msaa-igt'

igt_msaa = declare_dependency(
  link_with: static_library('igt_msaa',
    'lib/igt_msaa.c',
    'lib/igt_msaa_fence.c',
    'lib/igt_msaa_kms.c',
    'lib/igt_msaa_noise.c',
    include_directories: ['include', uapi_include],
    dependencies: kms_client,
  ),
  include_directories: ['include', 'lib', uapi_include],
  dependencies: [cc.find_library('igt'), libdrm],
)

foreach name : [
  'budget',
  'ending',
  'fault',
  'fuzz',
  'hostile',
  'inspect',
  'kms',
  'prime',
  'query',
  'resolve',
  'surface',
  'sync',
  'tiled',
  'unplug',
]
  executable('msaa_' + name, 'msaa_@0@.c'.format(name),
    dependencies: igt_msaa,
    install: true,
    install_dir: igt_directory,
  )
endforeach

# gcc-multilib, which links the kernel's headers into place, conflicts with cross compilers.
if host_machine.cpu_family() == 'x86_64'
  executable('msaa_client32', 'msaa_client32.c',
    c_args: ['-m32', '-idirafter', '/usr/include/x86_64-linux-gnu'],
    link_args: ['-m32', '-static'],
    include_directories: uapi_include,
    dependencies: libdrm.partial_dependency(compile_args: true),
    install: true,
    install_dir: igt_directory,
  )
endif

foreach file : ['run-list', 'basic.testlist', 'newer.testlist', 'power.testlist', 'debug.testlist']
  install_data(file, install_dir: igt_directory)
endforeach
