// SPDX-License-Identifier: MIT
#include "desktop.h"
#include "modes.h"
#include "util/log.h"

static const struct mode off_screen_desktop = { 1024, 768, 60 };

static const struct mode off_screen_modes[] = {
	{ 640, 480, 60 },   { 800, 600, 60 },	{ 1024, 768, 60 },
	{ 1280, 720, 60 },  { 1280, 1024, 60 }, { 1600, 1200, 60 },
	{ 1920, 1080, 60 }, { 2560, 1440, 60 }, { 3840, 2160, 60 },
};

static int reject_card(const char *path, const char *why)
{
	char valid[256];

	card_list_paths(valid, sizeof(valid));
	log_error("D3DMSAA_DISPLAY=%s %s; valid: %s", path, why, valid);
	return -EINVAL;
}

static bool is_smaller(const struct mode *mode, const struct mode *limit)
{
	return mode->width <= limit->width && mode->height <= limit->height &&
	       (mode->width < limit->width || mode->height < limit->height);
}

/* A window that covers the desktop can show any smaller mode, stretched. */
static void list_up_to(struct mode_list *list, struct mode desktop)
{
	list->desktop = desktop;
	list->count = 0;
	for (u32 i = 0; i < ARRAY_SIZE(off_screen_modes); i++) {
		if (is_smaller(&off_screen_modes[i], &desktop))
			list->modes[list->count++] = off_screen_modes[i];
	}
	list->modes[list->count++] = desktop;
}

static void list_without_card(struct mode_list *list)
{
	const struct mode desktop = desktop_monitor(0).mode;

	if (desktop.width) {
		list_up_to(list, desktop);
		return;
	}
	list->desktop = off_screen_desktop;
	list->count = ARRAY_SIZE(off_screen_modes);
	memcpy(list->modes, off_screen_modes, sizeof(off_screen_modes));
}

int mode_list_init(struct mode_list *list, const char *path, bool named)
{
	const char *why = NULL;
	struct card card;
	int ret = *path ? card_open(&card, path, &why) : -ENXIO;

	if (!ret) {
		card_list_modes(&card, list);
		card_close(&card);
		return 0;
	}
	if (ret == -ENOMEM)
		return refuse(ret, "memory or descriptors are too short to ask %s", path);
	if (ret == -ENODEV && named)
		return reject_card(path, why);
	list_without_card(list);
	return 0;
}

static u64 distance(u32 a, u32 b)
{
	return max(a, b) - min(a, b);
}

/* Lower is better. */
static u64 misfit(const struct mode *mode, const struct mode *wanted)
{
	u64 size = distance(mode->width, wanted->width) + distance(mode->height, wanted->height);

	return size << 24 | min(distance(mode->refresh, wanted->refresh), (u64)0xffffff);
}

struct mode mode_list_closest(const struct mode_list *list, const struct mode *wanted)
{
	const struct mode *best = list->modes;

	for (u32 i = 1; i < list->count; i++) {
		if (misfit(&list->modes[i], wanted) < misfit(best, wanted))
			best = &list->modes[i];
	}
	return *best;
}
