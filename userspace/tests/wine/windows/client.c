// SPDX-License-Identifier: MIT
/*
 * Usage: client.exe 9|11 [digest]
 *
 * A Windows program with a window and a message loop. It shows a frame for each
 * line of its input, and then says where its client area is on the screen:
 *
 *	open SAMPLES, close, size WIDTH HEIGHT, full, windowed, again
 *
 * With "digest" it has no window, and prints a checksum of one frame.
 */
#include "../scene.h"

#define STYLE (WS_OVERLAPPEDWINDOW | WS_VISIBLE)

static const struct scene *scene;
/* Like many programs, it does not expect WM_SIZE while it lets go of the scene. */
static BOOL is_open;

static LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM w, LPARAM l)
{
	if (message == WM_SIZE && is_open)
		scene->resize();
	return DefWindowProcA(window, message, w, l);
}

static void handle_messages(void)
{
	MSG message;

	while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE))
		DispatchMessageA(&message);
}

static void set_size(HWND window, const char *numbers)
{
	char *rest;
	LONG width = strtol(numbers, &rest, 10);
	RECT frame = { 0, 0, width, strtol(rest, NULL, 10) };

	AdjustWindowRect(&frame, STYLE, FALSE);
	SetWindowPos(window, NULL, 0, 0, frame.right - frame.left, frame.bottom - frame.top,
		     SWP_NOMOVE | SWP_NOZORDER);
}

static void obey(HWND window, const char *line)
{
	const char *numbers = line + strcspn(line, " ");

	if (*line == 'o') {
		scene->open(window, 0, 0, strtoul(numbers, NULL, 10));
		is_open = TRUE;
	} else if (*line == 'c') {
		scene->close();
		is_open = FALSE;
	} else if (*line == 's') {
		set_size(window, numbers);
	} else if (*line != 'a') {
		scene->set_full_screen(*line == 'f');
	}
}

static void report(HWND window)
{
	POINT corner = {};
	RECT client;

	ClientToScreen(window, &corner);
	GetClientRect(window, &client);
	printf("at %ld %ld %ld %ld\n", corner.x, corner.y, client.right, client.bottom);
	fflush(stdout);
}

static void print_digest(void)
{
	static uint32_t pixels[160 * 120];
	uint32_t hash = 0x811c9dc5;

	scene->open(NULL, 160, 120, 4);
	scene->draw();
	scene->read(pixels);
	scene->close();
	for (size_t i = 0; i < ARRAYSIZE(pixels); i++)
		hash = (hash ^ pixels[i] ^ hash >> 16) * 0x01000193;
	printf("digest %08x\n", hash);
}

int main(int argc, char **argv)
{
	const WNDCLASSA class = { .lpfnWndProc = handle_message, .lpszClassName = "client" };
	char line[80];
	HWND window;

	scene = argc > 1 && !strcmp(argv[1], "11") ? &scene11 : &scene9;
	if (argc > 2) {
		print_digest();
		return 0;
	}
	RegisterClassA(&class);
	window = CreateWindowA("client", "client", STYLE, 40, 50, 200, 200, NULL, NULL, NULL, NULL);
	MUST(window ? S_OK : E_FAIL);
	while (fgets(line, sizeof(line), stdin)) {
		obey(window, line);
		handle_messages();
		if (is_open) {
			scene->draw();
			scene->present();
		}
		/* Wine shows what GDI has drawn when the program finds no message. */
		handle_messages();
		report(window);
	}
	return 0;
}
