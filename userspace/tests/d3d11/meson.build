# SPDX-License-Identifier: MIT
client_tests += {'d3d11': ['copy', 'objects', 'query', 'texture', 'tiled']}
