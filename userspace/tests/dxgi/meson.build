# SPDX-License-Identifier: MIT
client_tests += {'dxgi': ['debug']}
support_sources += files('dxgi_fixture.c')
