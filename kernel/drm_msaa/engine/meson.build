# SPDX-License-Identifier: GPL-2.0 OR MIT
engine_include = [include_directories('..'), uapi_include]
engine_sources = files(
  'describe.c',
  'format.c',
  'layout.c',
  'light.c',
  'pattern.c',
  'portable.c',
  'profile.c',
  'reduce.c',
  'resolve.c',
  'softfloat.c',
)

# Compiler flags for each vector instruction set.
isa_flags = {}
if host_machine.cpu_family() == 'x86_64'
  engine_sources += files('x86/cpu.c')
  isa_flags += {
    'avx2': ['-mavx2', '-mf16c'],
    'avx512': ['-mavx512bw', '-mavx512dq', '-mavx512vl', '-mavx512vbmi', '-mavx512vnni', '-mf16c'],
  }
endif

engine_vector = []
foreach isa, flags : isa_flags
  engine_vector += static_library('engine_' + isa, 'x86/vector.c',
    c_args: ['-DISA_' + isa, flags],
    include_directories: engine_include,
    dependencies: libdrm,
  )
endforeach

engine_library = static_library('engine', engine_sources,
  include_directories: engine_include,
  dependencies: libdrm,
  link_whole: engine_vector,
)

engine = declare_dependency(
  link_with: engine_library,
  include_directories: engine_include,
  dependencies: libdrm,
)
