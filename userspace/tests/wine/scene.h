/* SPDX-License-Identifier: MIT */
/*
 * One picture in each API, from sources that build for Windows and natively: a
 * textured triangle over the top left of a red frame. Failures end the program.
 */
#ifndef TESTS_WINE_SCENE_H
#define TESTS_WINE_SCENE_H

#define COBJMACROS
#include <stdint.h>

#include "../support/must.h"

#define SCENE_RED 0xff0000
#define SCENE_GREEN 0x00ff00

#define CALL(object, method, ...) (object)->lpVtbl->method(object, ##__VA_ARGS__)

struct scene {
	/* Zero sizes are the window's. */
	void (*open)(HWND window, UINT width, UINT height, UINT samples);
	void (*close)(void);
	/* Answers WM_SIZE. */
	void (*resize)(void);
	void (*set_full_screen)(BOOL full);
	void (*draw)(void);
	void (*present)(void);
	/* Gives what was drawn, resolved, in rows of 0xAARRGGBB with no gaps. */
	void (*read)(uint32_t *pixels);
};

extern const struct scene scene9, scene11;

struct scene_vertex {
	float x, y, z, u, v;
};

/* The texture is 2x2, clamped, and green in the frame's top left corner. */
static const struct scene_vertex scene_triangle[] = {
	{ -1.1F, 1.1F, 0, 0, 0 },
	{ 0.9F, 1.1F, 0, 1, 0 },
	{ -1.1F, -0.7F, 0, 0, 1 },
};
static const uint32_t scene_texels[] = { 0xff00ff00, 0xff2040ff, 0xffffffff, 0xff804000 };

struct scene_shader {
	const void *code;
	size_t size;
};

/* For Direct3D 11. Each result lasts until the next call. */
struct scene_shader scene_vertex_shader(void);
struct scene_shader scene_pixel_shader(void);

static inline void copy_rows(void *to, size_t to_pitch, const void *from, size_t from_pitch,
			     UINT width, UINT height)
{
	for (UINT y = 0; y < height; y++)
		memcpy((char *)to + y * to_pitch, (const char *)from + y * from_pitch,
		       width * sizeof(uint32_t));
}

#endif
