# SPDX-License-Identifier: MIT
client_tests += {'dxgi': ['debug', 'frames', 'output', 'surface', 'swapchain', 'tools']}
support_sources += files('dxgi_fixture.c')
