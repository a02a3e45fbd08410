# SPDX-License-Identifier: MIT
client_tests += {'dxgi': []}
