# SPDX-License-Identifier: MIT
project('app', 'c')

# Uses an installed copy, or else a checkout in subprojects/d3dmsaa.
executable('app', 'app.c', dependencies: dependency('d3dmsaa', fallback: 'd3dmsaa'))
