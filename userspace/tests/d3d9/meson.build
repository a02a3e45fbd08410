# SPDX-License-Identifier: MIT
client_tests += {'d3d9': ['declaration', 'display', 'ex', 'ex_memory', 'ex_swapchain', 'objects',
                          'query', 'sampling', 'state', 'stretch', 'surface', 'swapchain',
                          'texture', 'timestamps']}
