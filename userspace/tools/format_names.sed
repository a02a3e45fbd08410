# SPDX-License-Identifier: MIT
# Turns each enumerator of the two format enums into a macro call.
/UNKNOWN|FORCE_/d
s/^\s*(D3DFMT|DXGI_FORMAT)_(\w+)\s*=.*/\1(\2)/p
