# SPDX-License-Identifier: MIT
# Makes <d3dmsaa_names.h> of names.txt.
1i\
/* SPDX-License-Identifier: MIT */\
/* Part of <windows.h>: names that give way to a program's own. Generated. */\
#include <windows.h>\
\
#ifndef D3DMSAA_NAMES_H\
#define D3DMSAA_NAMES_H\
#pragma GCC system_header\
\
#include <d3dmsaa_macros.h>\

s/^type (\w+) (.*)/#ifndef \1\ntypedef \2 \1;\n#endif/p
s/^empty (\w+)/#ifndef \1\n#define \1\n#endif/p
s/^constant (\w+) (\w+) (.*)/#ifndef \1\nD3DMSAA_CONSTANT(\2, \1, \3);\n#endif/p

# An int needs no cast, and #if can then read it.
s/^macro (\w+) int (.*)/\1 \2 D3DMSAA_CONSTANT(int, \1, \2)/
s/^macro (\w+) (\w+) (.*)/\1 ((\2)\3) D3DMSAA_CONSTANT(\2, \1, \3)/
s/^pointer (\w+) (\w+) (.*)/\1 ((\2)\3) D3DMSAA_VARIABLE(\2, \1, \3)/
s/^(\w+) (\S+) (D3DMSAA_.*)/#if !defined(\1) \&\& defined(D3DMSAA_ALL_NAMES)\n#define \1 \2\n#elif !defined(\1)\n\3;\n#endif/p

$a\
\
#endif
