/* SPDX-License-Identifier: MIT */
#ifndef D3DMSAA_H
#define D3DMSAA_H

#include <windows.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * DOC: Conventions
 *
 * These calls do what Direct3D has no call for. A resource is an
 * IDirect3DSurface9, whose only subresource is 0; a Direct3D 11 texture, where
 * a level of a 3D one stands for its first slice; or a Direct3D 9 plain or cube
 * texture, whose subresources are the levels of each face in turn. In a block
 * format, a block counts as a pixel. Any thread may make the calls, and they see
 * the result of all earlier calls on the resource's device.
 *
 * They return S_OK, E_INVALIDARG for a bad argument, E_OUTOFMEMORY, or E_FAIL
 * if the device is gone. A failed call changes nothing and logs its cause.
 */

#define D3DMSAA_MAX_SAMPLES 16

/**
 * enum d3dmsaa_method - How a resolve makes one value of a pixel's samples.
 * @D3DMSAA_METHOD_MEAN: The mean of the stored values, rounded to nearest.
 * @D3DMSAA_METHOD_LINEAR_LIGHT: Colour is decoded as sRGB, averaged and encoded again.
 * @D3DMSAA_METHOD_SAMPLE_ZERO: The first sample; for depth, stencil and integers.
 */
enum d3dmsaa_method {
	D3DMSAA_METHOD_MEAN = 0,
	D3DMSAA_METHOD_LINEAR_LIGHT = 1,
	D3DMSAA_METHOD_SAMPLE_ZERO = 2,
};

/**
 * struct d3dmsaa_position - A sample's offset from the centre of its pixel.
 * @x: Sixteenths of a pixel to the right, -8 to 7.
 * @y: Sixteenths of a pixel downward, -8 to 7.
 */
struct d3dmsaa_position {
	INT x;
	INT y;
};

/**
 * struct d3dmsaa_pattern - What a resource's multisample type and quality mean.
 * @samples: Samples per pixel, for D3DMULTISAMPLE_NONMASKABLE too.
 * @bytes_per_sample: The size of one.
 * @method: How they are resolved.
 * @positions: Where they lie, in sample order; the rest are zero.
 */
struct d3dmsaa_pattern {
	UINT samples;
	UINT bytes_per_sample;
	enum d3dmsaa_method method;
	struct d3dmsaa_position positions[D3DMSAA_MAX_SAMPLES];
};

/**
 * d3dmsaa_get_pattern() - Tell a resource's sample positions and resolve method.
 * @resource: The resource.
 * @pattern: Receives them.
 *
 * Return: S_OK or an error.
 */
HRESULT d3dmsaa_get_pattern(IUnknown *resource, struct d3dmsaa_pattern *pattern);

/**
 * d3dmsaa_read_samples() - Read one sample of each pixel in a rectangle.
 * @resource: The resource.
 * @subresource: The subresource.
 * @sample: Which sample, from 0.
 * @rect: The pixels, or NULL for all.
 * @data: Receives rows of values in the resource's format.
 * @pitch: The bytes from one row of @data to the next; at least those of a row.
 *
 * Return: S_OK or an error.
 */
HRESULT d3dmsaa_read_samples(IUnknown *resource, UINT subresource, UINT sample, const RECT *rect,
			     void *data, UINT pitch);

/**
 * d3dmsaa_write_samples() - Write one sample of each pixel in a rectangle.
 * @resource: The resource.
 * @subresource: The subresource.
 * @sample: Which sample, from 0. The others keep their values.
 * @rect: The pixels, or NULL for all.
 * @data: Rows of values in the resource's format.
 * @pitch: The bytes from one row of @data to the next; at least those of a row.
 *
 * Return: S_OK or an error.
 */
HRESULT d3dmsaa_write_samples(IUnknown *resource, UINT subresource, UINT sample, const RECT *rect,
			      const void *data, UINT pitch);

/**
 * struct d3dmsaa_dmabuf - An exported resource.
 * @fd: The dma-buf, close-on-exec. The caller closes it.
 * @layout: A DRM_MSAA_LAYOUT_* value of <drm/msaa_drm.h>: 0, plain rows, for one sample.
 * @offset: Where the subresource starts in the buffer.
 * @pitch: The bytes from one row of pixels, or of tiles, to the next.
 * @size: The size of the buffer.
 */
struct d3dmsaa_dmabuf {
	int fd;
	UINT layout;
	UINT64 offset;
	UINT64 pitch;
	UINT64 size;
};

/**
 * d3dmsaa_export_dmabuf() - Share a resource's memory with another device or process.
 * @resource: The resource.
 * @subresource: The subresource.
 * @dmabuf: Receives the buffer, which outlives the resource.
 *
 * Resolves leave implicit fences on the buffer: poll() it before reading.
 *
 * Return: S_OK, E_NOTIMPL for a resource that is tiled or not in the module's
 * memory, or an error.
 */
HRESULT d3dmsaa_export_dmabuf(IUnknown *resource, UINT subresource, struct d3dmsaa_dmabuf *dmabuf);

/**
 * enum d3dmsaa_log_level - How much is logged. Each level includes those before it.
 * @D3DMSAA_LOG_NONE: Nothing.
 * @D3DMSAA_LOG_ERROR: Bad settings, and a device that is missing or lost. The default.
 * @D3DMSAA_LOG_WARN: The cause of each refused call.
 * @D3DMSAA_LOG_INFO: The adapters found and the devices made.
 * @D3DMSAA_LOG_DEBUG: Each surface made.
 */
enum d3dmsaa_log_level {
	D3DMSAA_LOG_NONE = 0,
	D3DMSAA_LOG_ERROR = 1,
	D3DMSAA_LOG_WARN = 2,
	D3DMSAA_LOG_INFO = 3,
	D3DMSAA_LOG_DEBUG = 4,
};

/**
 * typedef d3dmsaa_log_handler - Receives the log, one message at a time.
 * @level: The message's level.
 * @message: One line without a newline, valid until the handler returns.
 * @context: As given to d3dmsaa_set_log_handler().
 *
 * It runs inside the call that logs, and must not call the library.
 */
typedef void (*d3dmsaa_log_handler)(enum d3dmsaa_log_level level, const char *message,
				    void *context);

/**
 * d3dmsaa_set_log_handler() - Send the process's log to a function.
 * @level: The last level that @handler receives, whatever D3DMSAA_LOG says.
 * @handler: The function, or NULL to return to standard error and D3DMSAA_LOG.
 * @context: Passed to @handler.
 *
 * The handler that is replaced is not running when this returns.
 */
void d3dmsaa_set_log_handler(enum d3dmsaa_log_level level, d3dmsaa_log_handler handler,
			     void *context);

#ifdef __cplusplus
}
#endif

#endif
