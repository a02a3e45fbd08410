/* SPDX-License-Identifier: (GPL-2.0 WITH Linux-syscall-note) OR MIT */
#ifndef _MSAA_DRM_H_
#define _MSAA_DRM_H_

#ifdef __KERNEL__
#include <uapi/drm/drm.h>
#else
#include "drm.h"
#endif

#if defined(__cplusplus)
extern "C" {
#endif

/**
 * DOC: Rules
 *
 * - Structures have the same layout for 32-bit and 64-bit callers. Padding is
 *   explicit and must be zero, as must unknown flags.
 * - Numbers and fields are only ever appended. Zero in a new field asks for
 *   the old behaviour, and each addition raises the driver's minor version.
 * - A failed call changes nothing. An interrupted one can be repeated as it is.
 * - Every ioctl works on the render node and needs no privilege.
 *
 * Any ioctl may fail with EFAULT (bad pointer), ENOMEM (no kernel memory),
 * EINTR or ENODEV (device unplugged), and fails with EINVAL on non-zero
 * padding or an unknown flag. With bit 0x2 set in the drm module's debug
 * parameter, the kernel log names the cause of each refusal.
 */

#define DRM_MSAA_QUERY			0x00
#define DRM_MSAA_SURFACE_CREATE		0x01
#define DRM_MSAA_SURFACE_ATTACH		0x02
#define DRM_MSAA_SURFACE_INFO		0x03
#define DRM_MSAA_MMAP_OFFSET		0x04
#define DRM_MSAA_RESOLVE		0x05
#define DRM_MSAA_BUFFER_CREATE		0x06

#define DRM_IOCTL_MSAA_QUERY \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_MSAA_QUERY, struct drm_msaa_query)
#define DRM_IOCTL_MSAA_SURFACE_CREATE \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_MSAA_SURFACE_CREATE, struct drm_msaa_surface_create)
#define DRM_IOCTL_MSAA_SURFACE_ATTACH \
	DRM_IOW(DRM_COMMAND_BASE + DRM_MSAA_SURFACE_ATTACH, struct drm_msaa_surface_attach)
#define DRM_IOCTL_MSAA_SURFACE_INFO \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_MSAA_SURFACE_INFO, struct drm_msaa_surface_info)
#define DRM_IOCTL_MSAA_MMAP_OFFSET \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_MSAA_MMAP_OFFSET, struct drm_msaa_mmap_offset)
#define DRM_IOCTL_MSAA_RESOLVE \
	DRM_IOW(DRM_COMMAND_BASE + DRM_MSAA_RESOLVE, struct drm_msaa_resolve)
#define DRM_IOCTL_MSAA_BUFFER_CREATE \
	DRM_IOWR(DRM_COMMAND_BASE + DRM_MSAA_BUFFER_CREATE, struct drm_msaa_buffer_create)

/* The greatest size or stride that a caller may give for a structure. */
#define DRM_MSAA_MAX_STRUCT_SIZE	4096

/**
 * DOC: Formats
 *
 * A name lists the channels from the least significant bit of a little-endian
 * pixel upward, as DXGI names do. X is padding. The floats of 10 and 11 bits
 * have no sign, and neither has D24_FLOAT (20 bits of mantissa, then 4 of
 * exponent, bias 15). Formats are numbered from 1 without gaps.
 */
#define DRM_MSAA_FORMAT_R32G32B32A32_FLOAT	1
#define DRM_MSAA_FORMAT_R32G32B32A32_UINT	2
#define DRM_MSAA_FORMAT_R32G32B32A32_SINT	3
#define DRM_MSAA_FORMAT_R32G32B32_FLOAT		4
#define DRM_MSAA_FORMAT_R32G32B32_UINT		5
#define DRM_MSAA_FORMAT_R32G32B32_SINT		6
#define DRM_MSAA_FORMAT_R16G16B16A16_FLOAT	7
#define DRM_MSAA_FORMAT_R16G16B16A16_UNORM	8
#define DRM_MSAA_FORMAT_R16G16B16A16_UINT	9
#define DRM_MSAA_FORMAT_R16G16B16A16_SNORM	10
#define DRM_MSAA_FORMAT_R16G16B16A16_SINT	11
#define DRM_MSAA_FORMAT_R32G32_FLOAT		12
#define DRM_MSAA_FORMAT_R32G32_UINT		13
#define DRM_MSAA_FORMAT_R32G32_SINT		14
#define DRM_MSAA_FORMAT_R10G10B10A2_UNORM	15
#define DRM_MSAA_FORMAT_R10G10B10A2_UINT	16
#define DRM_MSAA_FORMAT_B10G10R10A2_UNORM	17
#define DRM_MSAA_FORMAT_R11G11B10_FLOAT		18
#define DRM_MSAA_FORMAT_R8G8B8A8_UNORM		19
#define DRM_MSAA_FORMAT_R8G8B8A8_SRGB		20
#define DRM_MSAA_FORMAT_R8G8B8A8_UINT		21
#define DRM_MSAA_FORMAT_R8G8B8A8_SNORM		22
#define DRM_MSAA_FORMAT_R8G8B8A8_SINT		23
#define DRM_MSAA_FORMAT_R8G8B8X8_UNORM		24
#define DRM_MSAA_FORMAT_B8G8R8A8_UNORM		25
#define DRM_MSAA_FORMAT_B8G8R8A8_SRGB		26
#define DRM_MSAA_FORMAT_B8G8R8X8_UNORM		27
#define DRM_MSAA_FORMAT_B8G8R8X8_SRGB		28
#define DRM_MSAA_FORMAT_R16G16_FLOAT		29
#define DRM_MSAA_FORMAT_R16G16_UNORM		30
#define DRM_MSAA_FORMAT_R16G16_UINT		31
#define DRM_MSAA_FORMAT_R16G16_SNORM		32
#define DRM_MSAA_FORMAT_R16G16_SINT		33
#define DRM_MSAA_FORMAT_R32_FLOAT		34
#define DRM_MSAA_FORMAT_R32_UINT		35
#define DRM_MSAA_FORMAT_R32_SINT		36
#define DRM_MSAA_FORMAT_B8G8R8_UNORM		37
#define DRM_MSAA_FORMAT_R8G8_UNORM		38
#define DRM_MSAA_FORMAT_R8G8_UINT		39
#define DRM_MSAA_FORMAT_R8G8_SNORM		40
#define DRM_MSAA_FORMAT_R8G8_SINT		41
#define DRM_MSAA_FORMAT_R16_FLOAT		42
#define DRM_MSAA_FORMAT_R16_UNORM		43
#define DRM_MSAA_FORMAT_R16_UINT		44
#define DRM_MSAA_FORMAT_R16_SNORM		45
#define DRM_MSAA_FORMAT_R16_SINT		46
#define DRM_MSAA_FORMAT_B5G6R5_UNORM		47
#define DRM_MSAA_FORMAT_B5G5R5A1_UNORM		48
#define DRM_MSAA_FORMAT_B5G5R5X1_UNORM		49
#define DRM_MSAA_FORMAT_B4G4R4A4_UNORM		50
#define DRM_MSAA_FORMAT_B4G4R4X4_UNORM		51
#define DRM_MSAA_FORMAT_B2G3R3A8_UNORM		52
#define DRM_MSAA_FORMAT_R8_UNORM		53
#define DRM_MSAA_FORMAT_R8_UINT			54
#define DRM_MSAA_FORMAT_R8_SNORM		55
#define DRM_MSAA_FORMAT_R8_SINT			56
#define DRM_MSAA_FORMAT_A8_UNORM		57
#define DRM_MSAA_FORMAT_B2G3R3_UNORM		58
#define DRM_MSAA_FORMAT_D32_FLOAT_S8X24_UINT	59
#define DRM_MSAA_FORMAT_D32_FLOAT		60
#define DRM_MSAA_FORMAT_D32_UNORM		61
#define DRM_MSAA_FORMAT_D24_UNORM_S8_UINT	62
#define DRM_MSAA_FORMAT_S8_UINT_D24_UNORM	63
#define DRM_MSAA_FORMAT_S8_UINT_D24_FLOAT	64
#define DRM_MSAA_FORMAT_S4X4_UINT_D24_UNORM	65
#define DRM_MSAA_FORMAT_X8D24_UNORM		66
#define DRM_MSAA_FORMAT_D16_UNORM		67
#define DRM_MSAA_FORMAT_S1_UINT_D15_UNORM	68
#define DRM_MSAA_FORMAT_S8_UINT			69

/* What a format holds. */
#define DRM_MSAA_ASPECT_COLOR			0x1
#define DRM_MSAA_ASPECT_DEPTH			0x2
#define DRM_MSAA_ASPECT_STENCIL			0x4

/*
 * The user will not write samples selectively. A device may offer counts for
 * this use that it does not offer otherwise, and the reverse.
 */
#define DRM_MSAA_USAGE_NONMASKABLE		0x1
/* A tiled resource, in Direct3D's words: the surface has DRM_MSAA_LAYOUT_POOLED. */
#define DRM_MSAA_USAGE_POOLED			0x2

#define DRM_MSAA_MAX_SAMPLES			16

/*
 * Qualities outside the numbered levels. Both exist wherever a count of 1, 2,
 * 4, 8 or 16 does, and resolve as level 0 does: STANDARD has Direct3D's
 * standard positions, CENTER has every sample at the pixel's centre.
 */
#define DRM_MSAA_QUALITY_STANDARD		0xffffffffU
#define DRM_MSAA_QUALITY_CENTER			0xfffffffeU

/**
 * enum drm_msaa_method - How the samples of a pixel become one value.
 *
 * Under each method, a channel whose samples are equal keeps those very bits.
 */
enum drm_msaa_method {
	/**
	 * @DRM_MSAA_METHOD_MEAN: The mean. Normalised integers round to
	 * nearest, halves away from zero. Floats are added in sample order as
	 * IEEE doubles, and the quotient rounds to nearest even.
	 */
	DRM_MSAA_METHOD_MEAN = 0,
	/**
	 * @DRM_MSAA_METHOD_LINEAR_LIGHT: Colour is decoded as sRGB, averaged
	 * and encoded again. Alpha takes the plain mean.
	 */
	DRM_MSAA_METHOD_LINEAR_LIGHT = 1,
	/** @DRM_MSAA_METHOD_SAMPLE_ZERO: The first sample: for depth, stencil and integers. */
	DRM_MSAA_METHOD_SAMPLE_ZERO = 2,
};

/**
 * enum drm_msaa_query_type - What &struct drm_msaa_query asks for.
 */
enum drm_msaa_query_type {
	/** @DRM_MSAA_QUERY_DEVICE: A &struct drm_msaa_device_info. Takes no argument. */
	DRM_MSAA_QUERY_DEVICE = 0,
	/** @DRM_MSAA_QUERY_FORMAT: A &struct drm_msaa_format_info. Takes format and usage. */
	DRM_MSAA_QUERY_FORMAT = 1,
	/** @DRM_MSAA_QUERY_PATTERN: A &struct drm_msaa_pattern_info. Takes all four arguments. */
	DRM_MSAA_QUERY_PATTERN = 2,
};

/**
 * struct drm_msaa_query - Argument of DRM_IOCTL_MSAA_QUERY.
 *
 * Arguments that @type does not take must be zero.
 *
 * Errors: EINVAL for an unknown type, format or usage, a count outside 1 to 16,
 * or a size above DRM_MSAA_MAX_STRUCT_SIZE; EOPNOTSUPP for a count or quality
 * that the device does not offer.
 */
struct drm_msaa_query {
	/** @type: An &enum drm_msaa_query_type. */
	__u32 type;
	/**
	 * @size: In: the bytes available at @pointer. A longer answer is cut,
	 * a shorter one is followed by zeros. Out: the size of the whole answer.
	 */
	__u32 size;
	/** @pointer: Where the answer goes, or 0 to learn only its size. */
	__u64 pointer;
	/** @format: A DRM_MSAA_FORMAT_* value. */
	__u32 format;
	/** @usage: DRM_MSAA_USAGE_* flags. */
	__u32 usage;
	/** @samples: Samples per pixel. */
	__u32 samples;
	/** @quality: A quality level, or a DRM_MSAA_QUALITY_* value. */
	__u32 quality;
};

/**
 * struct drm_msaa_device_info - A device's identity and limits.
 *
 * Only @memory_used changes while the device exists.
 */
struct drm_msaa_device_info {
	/** @profile: The capability profile's name, NUL-terminated. */
	char profile[64];
	/** @instruction_set: The best one that resolves use, NUL-terminated. */
	char instruction_set[16];
	/**
	 * @memory_budget: The bytes that all buffers together, imports included, may
	 * take. The parameter user_budget_mb can limit each user's part of it.
	 */
	__u64 memory_budget;
	/** @memory_used: The bytes of @memory_budget now taken, by all clients. */
	__u64 memory_used;
	/** @max_extent: The greatest width and height of a surface. */
	__u32 max_extent;
	/** @max_layers: The most array slices in a surface. */
	__u32 max_layers;
	/** @format_count: The formats are 1 to @format_count. */
	__u32 format_count;
	/** @usages: The DRM_MSAA_USAGE_* flags that this driver knows. */
	__u32 usages;
	/** @max_queued_jobs: The most unfinished jobs that one open file may have. */
	__u32 max_queued_jobs;
	/** @max_syncs: The longest list of syncobjs, in or out, that a job takes. */
	__u32 max_syncs;
	/**
	 * @feature_level: The Direct3D feature level whose multisampling the
	 * profile stands for, as a D3D_FEATURE_LEVEL value: 0xb100 is 11_1.
	 */
	__u32 feature_level;
	/** @pad: Zero. */
	__u32 pad;
	/** @timed_out_jobs: How many of this file's jobs have timed out. Since version 1.2. */
	__u64 timed_out_jobs;
};

/**
 * struct drm_msaa_format_info - A format, and what the device offers for it in one usage.
 */
struct drm_msaa_format_info {
	/** @name: The format's name without its prefix, NUL-terminated. */
	char name[32];
	/** @bytes_per_sample: The size of one sample. */
	__u32 bytes_per_sample;
	/** @aspects: DRM_MSAA_ASPECT_* flags. */
	__u32 aspects;
	/** @family: Equal for formats that read the same bits in different ways. */
	__u32 family;
	/** @sample_counts: Bit n is set if surfaces with n samples can be created. */
	__u32 sample_counts;
	/** @quality_levels: Element n - 1 is the number of levels for n samples, 0 if none. */
	__u8 quality_levels[DRM_MSAA_MAX_SAMPLES];
};

/**
 * struct drm_msaa_position - A sample's offset from the centre of its pixel.
 */
struct drm_msaa_position {
	/** @x: Sixteenths of a pixel to the right, -8 to 7. */
	__s8 x;
	/** @y: Sixteenths of a pixel downward, -8 to 7. */
	__s8 y;
};

/**
 * struct drm_msaa_pattern_info - What a quality level means.
 */
struct drm_msaa_pattern_info {
	/** @method: An &enum drm_msaa_method. */
	__u32 method;
	/** @pad: Zero. */
	__u32 pad;
	/** @positions: One per sample, in sample order; the rest are zero. */
	struct drm_msaa_position positions[DRM_MSAA_MAX_SAMPLES];
};

/**
 * struct drm_msaa_surface_desc - What a surface is.
 *
 * Other structures embed this one, so it never grows.
 */
struct drm_msaa_surface_desc {
	/** @format: A DRM_MSAA_FORMAT_* value. */
	__u32 format;
	/** @usage: DRM_MSAA_USAGE_* flags. */
	__u32 usage;
	/** @samples: Samples per pixel. */
	__u32 samples;
	/** @quality: A quality level, or a DRM_MSAA_QUALITY_* value. */
	__u32 quality;
	/** @width: In pixels, 1 to &drm_msaa_device_info.max_extent. */
	__u32 width;
	/** @height: In pixels, 1 to &drm_msaa_device_info.max_extent. */
	__u32 height;
	/** @layers: Array slices, 1 to &drm_msaa_device_info.max_layers. */
	__u32 layers;
	/** @pad: Must be zero. */
	__u32 pad;
};

/**
 * struct drm_msaa_surface_create - Argument of DRM_IOCTL_MSAA_SURFACE_CREATE.
 *
 * Makes a GEM buffer that holds one surface and reads as zero. The description
 * is part of the buffer: it never changes, and it comes along when a dma-buf
 * of the buffer is imported on the same device.
 *
 * Errors: those of DRM_MSAA_QUERY_PATTERN; EINVAL for a size outside the
 * limits; ENOSPC if the device's memory budget has no room.
 */
struct drm_msaa_surface_create {
	/** @desc: The surface to make. */
	struct drm_msaa_surface_desc desc;
	/** @flags: None yet; must be zero. */
	__u32 flags;
	/** @handle: Out: the GEM handle. */
	__u32 handle;
};

/**
 * struct drm_msaa_buffer_create - Argument of DRM_IOCTL_MSAA_BUFFER_CREATE.
 *
 * Makes a GEM buffer that reads as zero and has no description, such as a pool.
 *
 * Errors: EINVAL for a size of 0; ENOSPC if the device's memory budget has no room.
 */
struct drm_msaa_buffer_create {
	/** @size: In bytes. It is rounded up to pages. */
	__u64 size;
	/** @flags: None yet; must be zero. */
	__u32 flags;
	/** @handle: Out: the GEM handle. */
	__u32 handle;
};

/**
 * struct drm_msaa_surface_attach - Argument of DRM_IOCTL_MSAA_SURFACE_ATTACH.
 *
 * Gives a description to a buffer that has none, such as one imported from
 * another device, and so makes it a surface. Giving a surface the description,
 * pitch and offset that it has already succeeds and does nothing. Each import
 * of another device's buffer has a description of its own, and is counted
 * against the budget.
 *
 * Errors: those of DRM_MSAA_QUERY_PATTERN; ENOENT for a bad handle; EINVAL for
 * a size outside the limits, a bad pitch or offset, or a buffer that is too
 * short; EEXIST if the buffer is already a different surface.
 */
struct drm_msaa_surface_attach {
	/** @desc: The surface that the buffer holds. */
	struct drm_msaa_surface_desc desc;
	/** @handle: The GEM handle. */
	__u32 handle;
	/**
	 * @pitch: With DRM_MSAA_LAYOUT_LINEAR, the bytes from row to row, or 0
	 * for the pitch that creation would choose. Otherwise it must be 0.
	 */
	__u32 pitch;
	/** @offset: Where the surface starts in the buffer; a multiple of 4. */
	__u64 offset;
};

/**
 * enum drm_msaa_layout - How the samples of one array slice lie in memory.
 */
enum drm_msaa_layout {
	/** @DRM_MSAA_LAYOUT_LINEAR: Rows of pixels, top first. Used for one sample. */
	DRM_MSAA_LAYOUT_LINEAR = 0,
	/**
	 * @DRM_MSAA_LAYOUT_TILED_16X16: Tiles of 16 by 16 pixels, left to right
	 * and then downward, whole ones even at the edges. A tile is one plane
	 * per sample, and a plane is 16 rows of 16 values without gaps. Each
	 * tile also has a state record, in the same order as the tiles: a
	 * 32-bit &enum drm_msaa_tile_state, then one sample's value.
	 */
	DRM_MSAA_LAYOUT_TILED_16X16 = 1,
	/**
	 * @DRM_MSAA_LAYOUT_POOLED: The samples are in blocks of another buffer,
	 * the pool, which each job names. The surface's own buffer has a 32-bit
	 * entry for each block of pixels, in rows: n stands for the pool's
	 * block n - 1. A block is unmapped if its entry is 0 or past the end of
	 * the pool; it reads as zero, and writes to it are dropped. A block is
	 * expanded tiles, left to right and then downward, with no states.
	 */
	DRM_MSAA_LAYOUT_POOLED = 2,
};

#define DRM_MSAA_TILE_SIZE			16
#define DRM_MSAA_BLOCK_BYTES			65536

/**
 * DOC: Scan-out
 *
 * Since version 1.1, a surface with DRM_MSAA_LAYOUT_TILED_16X16 can be a
 * framebuffer, which is resolved as it is shown. In DRM_IOCTL_MODE_ADDFB2:
 *
 * - the modifier is DRM_MSAA_MODIFIER() of the surface's sample count;
 * - the width and height are the surface's;
 * - the format has the surface's colour channels, which are UNORM or SRGB;
 * - the pitch is &drm_msaa_surface_info.pitch over DRM_MSAA_TILE_SIZE;
 * - the offset is that of an array slice.
 *
 * Anything else fails with EINVAL. The vendor code is not a registered one.
 */
#define DRM_MSAA_MODIFIER_VENDOR		0x7f
#define DRM_MSAA_MODIFIER(samples) \
	((__u64)DRM_MSAA_MODIFIER_VENDOR << 56 | DRM_MSAA_LAYOUT_TILED_16X16 << 8 | (samples))

/**
 * enum drm_msaa_tile_state - Where a tile's samples are to be found.
 *
 * Whoever writes a tile keeps its state true. A resolve only reads states, and
 * takes any other number for DRM_MSAA_TILE_EXPANDED.
 */
enum drm_msaa_tile_state {
	/** @DRM_MSAA_TILE_CLEARED: Every sample has the value in the state record. */
	DRM_MSAA_TILE_CLEARED = 0,
	/** @DRM_MSAA_TILE_EQUAL: Each pixel's samples all have the value in plane 0. */
	DRM_MSAA_TILE_EQUAL = 1,
	/** @DRM_MSAA_TILE_EXPANDED: Each sample is in its own plane. */
	DRM_MSAA_TILE_EXPANDED = 2,
};

/**
 * struct drm_msaa_surface_info - Argument of DRM_IOCTL_MSAA_SURFACE_INFO.
 *
 * Errors: ENOENT for a bad handle; ENODATA for a buffer with no description.
 */
struct drm_msaa_surface_info {
	/** @handle: The GEM handle. */
	__u32 handle;
	/** @pad: Must be zero. */
	__u32 pad;
	/** @desc: Out: the description. */
	struct drm_msaa_surface_desc desc;
	/** @layout: Out: an &enum drm_msaa_layout. */
	__u32 layout;
	/** @state_stride: Out: the bytes from one state record to the next; 0 without states. */
	__u32 state_stride;
	/** @offset: Out: where slice 0 starts in the buffer. */
	__u64 offset;
	/** @pitch: Out: the bytes from one row of pixels, tiles or entries to the next. */
	__u64 pitch;
	/** @state_offset: Out: where a slice's state records start within it; 0 without states. */
	__u64 state_offset;
	/** @layer_stride: Out: the bytes from one slice to the next. */
	__u64 layer_stride;
	/** @size: Out: the size of the buffer. */
	__u64 size;
	/** @block_width: Out: the pixels across a block; 0 without blocks. */
	__u32 block_width;
	/** @block_height: Out: the pixels down a block; 0 without blocks. */
	__u32 block_height;
};

/**
 * struct drm_msaa_mmap_offset - Argument of DRM_IOCTL_MSAA_MMAP_OFFSET.
 *
 * Mappings are cached, and must be shared ones. Map a buffer that was imported
 * from another device through its dma-buf instead.
 *
 * Errors: ENOENT for a bad handle; EINVAL for an imported buffer.
 */
struct drm_msaa_mmap_offset {
	/** @handle: The GEM handle. */
	__u32 handle;
	/** @flags: None yet; must be zero. */
	__u32 flags;
	/** @offset: Out: the offset to pass to mmap() on the device's descriptor. */
	__u64 offset;
};

/**
 * struct drm_msaa_sync - A syncobj that a job waits for or signals.
 */
struct drm_msaa_sync {
	/** @handle: The syncobj handle. */
	__u32 handle;
	/** @flags: None yet; must be zero. */
	__u32 flags;
	/** @point: The point on a timeline, or 0 for a binary syncobj. */
	__u64 point;
};

/**
 * struct drm_msaa_sync_list - The syncobjs around a job.
 *
 * Other structures embed this one, so it never grows.
 */
struct drm_msaa_sync_list {
	/** @waits: Points to the &struct drm_msaa_sync to wait for. Each must have its fence. */
	__u64 waits;
	/** @signals: Points to the &struct drm_msaa_sync that receive the job's fence. */
	__u64 signals;
	/** @wait_count: Elements at @waits, at most &drm_msaa_device_info.max_syncs. */
	__u32 wait_count;
	/** @signal_count: Elements at @signals, at most &drm_msaa_device_info.max_syncs. */
	__u32 signal_count;
	/**
	 * @stride: The size of an element, from 16 to 4096; ignored if there are
	 * none. Bytes past those that the kernel knows must be zero.
	 */
	__u32 stride;
	/** @pad: Must be zero. */
	__u32 pad;
};

/* Fail with EBUSY instead of waiting for room in the queue. */
#define DRM_MSAA_JOB_NO_WAIT			0x1

/**
 * struct drm_msaa_resolve - Argument of DRM_IOCTL_MSAA_RESOLVE.
 *
 * Queues a job that resolves a rectangle of one surface into another, which
 * must have one sample. A source with one sample is copied. If the destination
 * is pooled, the rectangle must move by a multiple of DRM_MSAA_TILE_SIZE.
 *
 * The jobs of an open file run in order. A job starts after its syncobjs and
 * the implicit fences of its buffers, whether or not those carry an error. Its
 * own fence is a read fence on the source and its pool, and a write fence on
 * the destination and its pool. Where a pool's block is written in two places,
 * or both read and written, its contents are undefined.
 *
 * Jobs that remain when a file's last descriptor and mapping are gone may be
 * cancelled: wait for those that matter. The fence of a cancelled job has the
 * error ECANCELED, or ENODEV after an unplug, and may signal before the fences
 * that the job waited for. A job that runs for longer than the parameter
 * job_timeout_ms is left part done, with the error ETIMEDOUT.
 *
 * Errors: ENOENT for a bad buffer or syncobj handle; ENODATA for a buffer with
 * no description; EINVAL for a bad rectangle, slice, format, destination,
 * count or stride, a wait with no fence, a pool for a surface that is not
 * pooled, or a pool that is one of the surfaces; E2BIG for unknown non-zero
 * bytes in an element; EOPNOTSUPP for an imported buffer that the CPU cannot
 * map, or whose exporter needs CPU access to be announced; EBUSY as
 * DRM_MSAA_JOB_NO_WAIT says.
 */
struct drm_msaa_resolve {
	/** @src_handle: The surface to read. */
	__u32 src_handle;
	/** @dst_handle: The surface to write; not the source. */
	__u32 dst_handle;
	/** @src_layer: The source's array slice. */
	__u32 src_layer;
	/** @dst_layer: The destination's array slice. */
	__u32 dst_layer;
	/** @src_x: The rectangle's left edge in the source. */
	__u32 src_x;
	/** @src_y: The rectangle's top edge in the source. */
	__u32 src_y;
	/** @dst_x: The rectangle's left edge in the destination. */
	__u32 dst_x;
	/** @dst_y: The rectangle's top edge in the destination. */
	__u32 dst_y;
	/** @width: The rectangle's width; not 0. */
	__u32 width;
	/** @height: The rectangle's height; not 0. */
	__u32 height;
	/**
	 * @format: The format to read the samples as, of the same family as both
	 * surfaces. 0 stands for their own format, which must then be the same.
	 */
	__u32 format;
	/** @flags: DRM_MSAA_JOB_* flags. */
	__u32 flags;
	/** @syncs: The syncobjs to wait for and to signal. */
	struct drm_msaa_sync_list syncs;
	/** @src_pool: The handle of a pooled source's pool, or 0 to leave it all unmapped. */
	__u32 src_pool;
	/** @dst_pool: The same for the destination. It may be the source's pool. */
	__u32 dst_pool;
};

#if defined(__cplusplus)
}
#endif

#endif /* _MSAA_DRM_H_ */
