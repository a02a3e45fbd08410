# SPDX-License-Identifier: MIT
support_sources += files('states.c')

client_tests += {'d3d11/pipeline': ['state_objects']}
