// SPDX-License-Identifier: MIT
/*
 * Usage: suspect 9|11 [WORD...]
 *
 * Presents frames for ever, with the most samples up to eight, and makes no mistake.
 * Each of these words adds one: unasked, quality, mismatch, fallback, unresolved, forgetful,
 * missing. These add none: unused, resized, menu, off, flood, targets, speck. These say
 * what it does after two frames: exit, crash, hang. With "tidy" and "stubborn" it has an exit
 * handler that closes the device, or never returns. With "launch" it leaves the work to
 * another process.
 */
#include <unistd.h>

#include "suspect.h"

static char **words;
static const struct api *api;

BOOL does(const char *word)
{
	for (char **each = words; *each; each++) {
		if (!strcmp(*each, word))
			return TRUE;
	}
	return FALSE;
}

static void hang(void)
{
	fflush(stdout);
	for (;;)
		sleep(1);
}

static void tidy_up(void)
{
	api->present(0);
	api->close();
	puts("tidied");
}

/* On Windows it starts itself to hang, with the next word as a mark, and waits for that. */
static void launch(char **argv)
{
#ifdef _WIN32
	_spawnl(_P_WAIT, argv[0], "suspect", "hang", argv[2], NULL);
#else
	if (fork())
		exit(0);
#endif
}

int main(int argc, char **argv)
{
	words = argv + 1;
	if (does("launch"))
		launch(argv);
	api = does("11") ? &api11 : &api9;
	api->open();
	if (does("tidy"))
		atexit(tidy_up);
	if (does("stubborn"))
		atexit(hang);
	for (unsigned int frame = 1; frame < 3 || !does("exit"); frame++) {
		if (frame == 3 && does("crash"))
			abort();
		if (frame == 3 && does("hang"))
			hang();
		api->present(frame);
		printf("after %u\n", frame);
	}
	api->close();
	return 0;
}
