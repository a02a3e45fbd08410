# SPDX-License-Identifier: MIT
com_sources += files(
  'absent.c',
  'geometry.c',
  'object_rules.c',
  'objects.c',
  'output.c',
  'query.c',
  'stages.c',
  'state.c',
)
