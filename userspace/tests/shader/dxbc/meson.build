# SPDX-License-Identifier: MIT
assembler_sources = files('assembler.c', 'container.c', 'declarations.c', 'parser.c')
studio_sources = [assembler_sources, files('studio.c', 'studio_shaders.c')]
tree_sources = files('integers.c', 'tree.c', 'tree_random.c')

support_sources += [assembler_sources, tree_sources, files('evaluate.c', 'harness.c')]
support_include = [support_include, include_directories('.')]

client_tests += {
  'shader/dxbc': ['bad_bytecode', 'floats', 'flow', 'indexing', 'integers', 'programs', 'varyings',
                  'visibility'],
}

executable('scenes11', 'scenes.c', studio_sources,
  include_directories: support_include,
  dependencies: [d3dmsaa_dep, libm],
)

# Only clang can link it, but every build compiles it.
shader_fuzz = static_library('fuzz', 'fuzz.c', studio_sources, tree_sources,
  include_directories: support_include,
  dependencies: d3dmsaa_dep,
)
if cc.get_id() == 'clang'
  executable('fuzz_shaders',
    link_whole: shader_fuzz,
    link_args: '-fsanitize=fuzzer',
    dependencies: [d3dmsaa_dep, libm],
  )
endif
