# SPDX-License-Identifier: MIT
support_sources += files('oracle.c', 'states.c')

client_tests += {
  'd3d11/pipeline': ['async', 'bindings', 'input', 'interpolation', 'lines', 'loads', 'masks',
                     'merger', 'order', 'rasterizer', 'scale', 'state_objects'],
}
