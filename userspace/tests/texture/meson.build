# SPDX-License-Identifier: MIT
client_tests += {'texture': ['contents', 'formats', 'lookups']}
inner_tests += {'texture': ['codecs', 'sample_loads', 'sampler', 'texels']}
