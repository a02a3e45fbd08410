# SPDX-License-Identifier: MIT
client_tests += {'dxgi': ['debug', 'output', 'swapchain', 'tools']}
support_sources += files('dxgi_fixture.c')
