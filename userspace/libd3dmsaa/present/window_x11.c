// SPDX-License-Identifier: MIT
/* Through XCB, which returns its errors. Xlib's would go to the program's handler, and end it. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>

#include "util/log.h"
#include "window_x11.h"

#define XCB_IMAGE_FORMAT_Z_PIXMAP 2
#define OPAQUE 0xff000000
/* Every server takes a request with this many pixels. A row of the widest window has fewer. */
#define STRIP_PIXELS 65000

struct xcb_cookie {
	unsigned int sequence;
};

struct xcb_geometry {
	u8 response_type, depth;
	u16 sequence;
	u32 length, root;
	s16 x, y;
	u16 width, height;
};

static struct {
	bool loaded;
	void *(*XGetXCBConnection)(void *display);
	u32 (*xcb_generate_id)(void *connection);
	struct xcb_cookie (*xcb_get_geometry)(void *connection, u32 drawable);
	struct xcb_geometry *(*xcb_get_geometry_reply)(void *connection, struct xcb_cookie cookie,
						       void **error);
	struct xcb_cookie (*xcb_create_gc_checked)(void *connection, u32 context, u32 drawable,
						   u32 mask, const void *values);
	struct xcb_cookie (*xcb_free_gc_checked)(void *connection, u32 context);
	struct xcb_cookie (*xcb_put_image_checked)(void *connection, u8 format, u32 drawable,
						   u32 context, u16 width, u16 height, s16 x, s16 y,
						   u8 left_pad, u8 depth, u32 size,
						   const void *data);
	void *(*xcb_request_check)(void *connection, struct xcb_cookie cookie);
	void (*xcb_discard_reply)(void *connection, unsigned int sequence);
} xcb;

/* A window, while a frame is sent to it. */
struct canvas {
	void *connection;
	u32 window, context;
	u8 depth;
	struct msaa_box box;
};

#define FIND(name) WINDOW_FIND(xcb, library, name)

static void load(void)
{
	void *library = dlopen("libX11-xcb.so.1", RTLD_LAZY);

	xcb.loaded = library && FIND(XGetXCBConnection);
	library = window_library("libxcb.so.1");
	xcb.loaded = xcb.loaded && FIND(xcb_generate_id) && FIND(xcb_get_geometry) &&
		     FIND(xcb_get_geometry_reply) && FIND(xcb_create_gc_checked) &&
		     FIND(xcb_free_gc_checked) && FIND(xcb_put_image_checked) &&
		     FIND(xcb_request_check) && FIND(xcb_discard_reply);
	if (!xcb.loaded)
		log_error("libX11-xcb.so.1 is missing, so frames stay off-screen");
}

static bool find_canvas(struct x11_window window, struct canvas *canvas)
{
	void *connection = xcb.XGetXCBConnection(window.display), *error = NULL;
	struct xcb_geometry *geometry = xcb.xcb_get_geometry_reply(
		connection, xcb.xcb_get_geometry(connection, window.id), &error);

	free(error);
	if (!geometry)
		return false;
	*canvas = (struct canvas){
		.connection = connection,
		.window = window.id,
		.depth = geometry->depth,
		.box = { 0, 0, geometry->width, geometry->height },
	};
	free(geometry);
	return true;
}

bool x11_window_exists(struct x11_window window)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	struct canvas canvas;

	pthread_once(&once, load);
	return xcb.loaded && find_canvas(window, &canvas);
}

/* Which of @from pixels is nearest to the centre of pixel @at of @to. */
static u32 nearest(u32 at, u32 to, u32 from)
{
	return from == to ? at : (2 * (u64)at + 1) * from / (2 * (u64)to);
}

static void paint_strip(u32 *pixel, const struct msaa_box *strip, const struct window_frame *frame)
{
	const struct msaa_box *from = frame->from, *to = frame->to;
	const u32 background = OPAQUE | (frame->background ? *frame->background : 0);

	for (u32 y = strip->top; y < strip->bottom; y++) {
		const u32 *row = NULL;

		if (y >= to->top && y < to->bottom) {
			size_t source = from->top +
					nearest(y - to->top, box_height(to), box_height(from));

			row = (const u32 *)(frame->image->base +
					    source * frame->image->layout->pitch) +
			      from->left;
		}
		for (u32 x = strip->left; x < strip->right; x++) {
			if (row && x >= to->left && x < to->right)
				*pixel++ =
					OPAQUE |
					row[nearest(x - to->left, box_width(to), box_width(from))];
			else
				*pixel++ = background;
		}
	}
}

static void forget(const struct canvas *canvas, struct xcb_cookie cookie)
{
	xcb.xcb_discard_reply(canvas->connection, cookie.sequence);
}

/* The last strip is waited for. What makes one fail makes all fail. */
static int send_strips(const struct canvas *canvas, const struct msaa_box *area,
		       const struct window_frame *frame, u32 *pixels)
{
	const u32 width = box_width(area), rows = max(STRIP_PIXELS / width, 1U);
	struct msaa_box strip = *area;
	struct xcb_cookie cookie;
	void *error;

	for (;; strip.top = strip.bottom) {
		strip.bottom = min(strip.top + rows, area->bottom);
		paint_strip(pixels, &strip, frame);
		cookie = xcb.xcb_put_image_checked(
			canvas->connection, XCB_IMAGE_FORMAT_Z_PIXMAP, canvas->window,
			canvas->context, width, box_height(&strip), (s16)strip.left, (s16)strip.top,
			0, canvas->depth, width * box_height(&strip) * sizeof(u32), pixels);
		if (strip.bottom == area->bottom)
			break;
		forget(canvas, cookie);
	}
	error = xcb.xcb_request_check(canvas->connection, cookie);
	if (!error)
		return 0;
	free(error);
	return refuse(-EIO, "the X server refuses the frame");
}

int x11_window_show(struct x11_window window, const struct window_frame *frame)
{
	struct window_frame placed = *frame;
	struct canvas canvas;
	struct msaa_box area;
	u32 *pixels;
	int ret;

	if (!find_canvas(window, &canvas))
		return refuse(-EIO, "the window is gone");
	if (canvas.depth != 24 && canvas.depth != 32)
		return refuse(-EIO, "the window has %u bits a pixel, not 24 or 32", canvas.depth);
	placed.to = frame->to ?: &canvas.box;
	area = frame->background ? canvas.box : box_intersect(placed.to, &canvas.box);
	if (box_is_empty(&area))
		return 0;
	pixels = malloc(max(STRIP_PIXELS, box_width(&area)) * sizeof(*pixels));
	if (!pixels)
		return out_of_memory();

	canvas.context = xcb.xcb_generate_id(canvas.connection);
	forget(&canvas, xcb.xcb_create_gc_checked(canvas.connection, canvas.context, canvas.window,
						  0, NULL));
	ret = send_strips(&canvas, &area, &placed, pixels);
	forget(&canvas, xcb.xcb_free_gc_checked(canvas.connection, canvas.context));
	free(pixels);
	return ret;
}
