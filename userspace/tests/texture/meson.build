# SPDX-License-Identifier: MIT
client_tests += {'texture': ['formats']}
inner_tests += {'texture': ['codecs', 'sample_loads', 'sampler', 'texels']}
