# SPDX-License-Identifier: MIT
client_tests += {'d3d11': ['buffer', 'copy', 'mips', 'objects', 'query', 'shapes', 'texture', 'tiled', 'view']}
