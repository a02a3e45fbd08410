# SPDX-License-Identifier: MIT
com_sources += files(
  'annotation.c',
  'debug.c',
  'filter.c',
  'info_queue.c',
  'messages.c',
  'multithread.c',
  'tools.c',
)
