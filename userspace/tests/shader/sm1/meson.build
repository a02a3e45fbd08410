# SPDX-License-Identifier: MIT
support_sources += files('assembler.c', 'harness.c', 'interpreter.c', 'program.c')

client_tests += {
  'shader/sm1': ['sm1_arithmetic', 'sm1_bad_tokens', 'sm1_first_pixels', 'sm1_flow', 'sm1_linking',
                 'sm1_objects', 'sm1_programs', 'sm1_streams', 'sm1_targets', 'sm1_textures'],
}
