# SPDX-License-Identifier: MIT
client_tests += {'dxgi': ['debug', 'tools']}
support_sources += files('dxgi_fixture.c')
