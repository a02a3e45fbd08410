# SPDX-License-Identifier: MIT
client_tests += {
  'd3d11': [
    'buffer', 'caps', 'copy', 'mips', 'objects', 'query', 'queued', 'reading', 'shapes', 'stack',
    'targets', 'texture', 'tiled', 'view',
  ],
}
