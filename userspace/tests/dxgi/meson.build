# SPDX-License-Identifier: MIT
client_tests += {'dxgi': ['debug', 'frames', 'output', 'process', 'surface', 'swapchain', 'tools']}
support_sources += files('dxgi_fixture.c')
