// SPDX-License-Identifier: MIT
#include "modes.h"

static const struct mode off_screen_desktop = { 1024, 768, 60 };

static const struct mode off_screen_modes[] = {
	{ 640, 480, 60 },   { 800, 600, 60 },	{ 1024, 768, 60 },
	{ 1280, 720, 60 },  { 1280, 1024, 60 }, { 1600, 1200, 60 },
	{ 1920, 1080, 60 }, { 2560, 1440, 60 }, { 3840, 2160, 60 },
};

void mode_list_init(struct mode_list *list)
{
	list->desktop = off_screen_desktop;
	list->count = ARRAY_SIZE(off_screen_modes);
	memcpy(list->modes, off_screen_modes, sizeof(off_screen_modes));
}
