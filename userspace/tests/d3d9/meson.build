# SPDX-License-Identifier: MIT
client_tests += {'d3d9': ['declaration', 'objects', 'query', 'sampling', 'state', 'stretch',
                          'surface', 'swapchain', 'texture', 'timestamps']}
