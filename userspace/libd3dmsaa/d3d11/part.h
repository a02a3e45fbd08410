/* SPDX-License-Identifier: MIT */
/* Boxes in the subresources of textures and buffers. A buffer is one row of bytes. */
#ifndef D3D11_PART_H
#define D3D11_PART_H

#include "buffer.h"
#include "texture.h"

struct part {
	struct d3d11_resource *resource;
	/* One of these two is set. */
	struct d3d11_texture *texture;
	struct d3d11_buffer *buffer;
	/* The first slice, in blocks. It has no surface in a buffer. */
	struct region region;
	UINT depth;
	/* The width and height of the subresource and of a block, in texels. */
	UINT size[2];
	UINT block[2];
};

/* These two give a whole subresource. The second logs why it is absent or mapped. */
struct part part_of_texture(struct d3d11_texture *texture, UINT index);
bool part_find(struct part *part, const struct d3d11_device *device, ID3D11Resource *iface,
	       UINT index);

/* These two take a whole subresource and texels. An empty box gives false, but is no misuse. */
bool part_narrow(struct part *part, const D3D11_BOX *box);
bool part_place(struct part *part, UINT x, UINT y, UINT z, const struct part *like);

static inline bool part_same_size(const struct part *a, const struct part *b)
{
	return box_same_size(&a->region.box, &b->region.box) && a->depth == b->depth;
}

/* Logs why @data cannot hold @depth slices of @blocks. */
bool d3d11_check_data(const D3D11_SUBRESOURCE_DATA *data, const struct d3d11_format *format,
		      const struct msaa_box *blocks, UINT depth);

int part_write(const struct part *part, const D3D11_SUBRESOURCE_DATA *data);
/* The parts have one size, and may overlap. */
int part_copy(const struct part *dst, const struct part *src);

#endif
