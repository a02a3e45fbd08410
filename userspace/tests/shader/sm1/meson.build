# SPDX-License-Identifier: MIT
support_sources += files('assembler.c', 'harness.c', 'interpreter.c', 'program.c')

client_tests += {
  'shader/sm1': ['sm1_arithmetic', 'sm1_bad_tokens', 'sm1_first_pixels', 'sm1_flow', 'sm1_linking',
                 'sm1_objects', 'sm1_programs', 'sm1_streams', 'sm1_targets', 'sm1_textures'],
}

studio9_sources = files('assembler.c', 'studio.c', 'studio_shaders.c')

executable('scenes9', 'scenes.c', studio9_sources,
  include_directories: support_include,
  dependencies: [d3dmsaa_dep, libm],
)

# Only clang can link it, but every build compiles it.
token_fuzz = static_library('fuzz', 'fuzz.c', 'program.c', studio9_sources,
  include_directories: support_include,
  dependencies: d3dmsaa_dep,
)
if cc.get_id() == 'clang'
  executable('fuzz_tokens',
    link_whole: token_fuzz,
    link_args: '-fsanitize=fuzzer',
    dependencies: d3dmsaa_dep,
  )
endif
