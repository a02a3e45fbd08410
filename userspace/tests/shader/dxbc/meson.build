# SPDX-License-Identifier: MIT
assembler_sources = files('assembler.c', 'container.c', 'declarations.c', 'parser.c')
support_sources += [assembler_sources, files('harness.c')]
support_include = [support_include, include_directories('.')]

client_tests += {'shader/dxbc': []}
