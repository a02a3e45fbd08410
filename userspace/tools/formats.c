// SPDX-License-Identifier: MIT
#include <d3d9.h>
#include <dxgiformat.h>

#include "engine/text.h"
#include "formats.h"

#define D3DFMT_INTZ MAKEFOURCC('I', 'N', 'T', 'Z')
#define D3DFMT_NULL MAKEFOURCC('N', 'U', 'L', 'L')
#define D3DFMT(name) { API_D3D9, D3DFMT_##name, "D3DFMT_" #name },
#define DXGI_FORMAT(name) { API_D3D11, DXGI_FORMAT_##name, "DXGI_FORMAT_" #name },

/* clang-format off */
const struct format formats[] = {
#include "format_names.h"
	D3DFMT(INTZ)
	D3DFMT(NULL)
	{},
};
/* clang-format on */

_Static_assert(ARRAYSIZE(formats) <= MAX_FORMATS, "a report must hold every format");

const char *format_short_name(const struct format *format)
{
	return format->name + strlen(format->api == API_D3D9 ? "D3DFMT_" : "DXGI_FORMAT_");
}

bool format_matches(const struct format *format, const char *filter)
{
	return !filter || msaa_text_is(msaa_text_of(filter), format->name) ||
	       msaa_text_is(msaa_text_of(filter), format_short_name(format));
}
