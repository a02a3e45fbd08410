# SPDX-License-Identifier: MIT
project('d3dmsaa', 'c',
  version: '1.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: [
    'buildtype=debugoptimized',
    'c_std=gnu2x',
    'cpp_std=c++11',
    'warning_level=2',
  ],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_FILE_OFFSET_BITS=64',
  '-fno-semantic-interposition',
  '-fno-strict-aliasing',
  # A fused multiply-add would round differently on processors that have one.
  '-ffp-contract=off',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wvla',
  '-Wno-missing-field-initializers',
  '-Wno-unused-parameter',
  language: 'c',
)

libdrm = dependency('libdrm', include_type: 'system')
libm = cc.find_library('m')
threads = dependency('threads')
uapi_include = include_directories('uapi')

subdir('kernel/drm_msaa/engine')
subdir('userspace/libd3dmsaa')
if get_option('tools') and not meson.is_subproject()
  subdir('userspace/tools')
endif

install_headers('uapi/drm/msaa_drm.h', subdir: 'd3dmsaa/drm')

if get_option('examples')
  add_languages('cpp', native: false)
  subdir('userspace/examples')
endif

kms_client = declare_dependency(
  sources: files('igt-tests/lib/kms_client.c'),
  include_directories: 'igt-tests/lib',
  dependencies: libdrm,
)
if get_option('igt')
  subdir('igt-tests')
endif
if get_option('tests')
  add_languages('cpp', native: false)
  subdir('userspace/tests')
endif
if get_option('bench')
  subdir('userspace/bench')
endif
