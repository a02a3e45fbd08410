# SPDX-License-Identifier: MIT
client_tests += {'shader/sm1': []}
