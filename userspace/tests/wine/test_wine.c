// SPDX-License-Identifier: MIT
/*
 * Usage: test_wine COMMAND...
 *
 * COMMAND runs windows/client.c, on an X screen of 1280x960. What that shows has
 * to be what the same source draws natively.
 */
#include <X11/Xutil.h>
#include <err.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "assembler.h"
#include "check.h"
#include "scene.h"

#define SCREEN_WIDTH 1280
#define SCREEN_HEIGHT 960
#define MAX_ARGUMENTS 16
#define RGB_BITS 0xffffff
/* Wine does not wait for the X server, and repaints only while messages are handled. */
#define LOOKS 50
#define MICROSECONDS_BETWEEN_LOOKS 50000

struct place {
	int x, y, width, height;
};

static char *command[MAX_ARGUMENTS + 2];
static int argument_count;
static Display *display;
static uint32_t expected[SCREEN_WIDTH * SCREEN_HEIGHT];

static struct {
	const struct scene *scene;
	pid_t process;
	FILE *input, *output;
} client;

static struct scene_shader assembled(const char *text)
{
	const struct bytecode *code = assemble(text);

	return (struct scene_shader){ code->words, code->size };
}

struct scene_shader scene_vertex_shader(void)
{
	return assembled(
		"vs_4_0; dcl_input v0 : POSITION; dcl_input v1.xy;"
		"dcl_output_siv o0, position; dcl_output o1.xy; mov o0, v0; mov o1.xy, v1; ret");
}

struct scene_shader scene_pixel_shader(void)
{
	return assembled("ps_4_0; dcl_sampler s0, mode_default;"
			 "dcl_resource_texture2d (float,float,float,float) t0;"
			 "dcl_input_ps linear v1.xy; dcl_output o0; sample o0, v1, t0, s0; ret");
}

static int start_client(void **state)
{
	posix_spawn_file_actions_t actions;
	int input[2], output[2];

	client.scene = *state;
	command[argument_count] = client.scene == &scene9 ? "9" : "11";
	assert_int_equal(pipe2(input, O_CLOEXEC) | pipe2(output, O_CLOEXEC), 0);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, input[0], STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
	assert_int_equal(posix_spawn(&client.process, *command, &actions, NULL, command, environ),
			 0);
	posix_spawn_file_actions_destroy(&actions);
	close(input[0]);
	close(output[1]);
	client.input = fdopen(input[1], "w");
	client.output = fdopen(output[0], "r");
	return 0;
}

static int stop_client(void **state)
{
	int status = -1;

	fclose(client.input);
	waitpid(client.process, &status, 0);
	fclose(client.output);
	return status;
}

__attribute__((__format__(__printf__, 1, 2))) static struct place ask(const char *request, ...)
{
	char line[200], *rest = line + strlen("at");
	va_list arguments;
	int numbers[4];

	va_start(arguments, request);
	vfprintf(client.input, request, arguments);
	va_end(arguments);
	fputc('\n', client.input);
	fflush(client.input);
	do
		require(fgets(line, sizeof(line), client.output), "'%s' ended the client", request);
	while (strncmp(line, "at ", strlen("at ")) != 0);
	for (int i = 0; i < 4; i++)
		numbers[i] = (int)strtol(rest, &rest, 10);
	return (struct place){ numbers[0], numbers[1], numbers[2], numbers[3] };
}

static void draw_natively(int width, int height, int samples)
{
	client.scene->open(NULL, width, height, samples);
	client.scene->draw();
	client.scene->read(expected);
	client.scene->close();
	assert_int_equal(expected[0] & RGB_BITS, SCENE_GREEN);
	assert_int_equal(expected[width * height - 1] & RGB_BITS, SCENE_RED);
}

static int count_differences(struct place place, int zoom)
{
	XImage *image = XGetImage(display, DefaultRootWindow(display), place.x, place.y,
				  place.width, place.height, AllPlanes, ZPixmap);
	int count = 0;

	for_each_pixel(x, y, place.width, place.height)
		count += !!((XGetPixel(image, x, y) ^
			     expected[y / zoom * (place.width / zoom) + x / zoom]) &
			    RGB_BITS);
	XDestroyImage(image);
	return count;
}

static void assert_shows(struct place place, int width, int height, int samples, int zoom)
{
	int differences;

	assert_int_equal(place.width, width * zoom);
	assert_int_equal(place.height, height * zoom);
	draw_natively(width, height, samples);
	for (int i = 0; (differences = count_differences(place, zoom)) && i < LOOKS; i++) {
		usleep(MICROSECONDS_BETWEEN_LOOKS);
		ask("again");
	}
	require(!differences, "%d pixels of %dx%d differ at %dx", differences, width, height,
		samples);
}

static void frames_follow_the_window(void **state)
{
	ask("size 160 120");
	assert_shows(ask("open 4"), 160, 120, 4, 1);
	assert_shows(ask("size 231 77"), 231, 77, 4, 1);
	ask("close");
}

static void every_count_gives_the_native_bytes(void **state)
{
	ask("size 150 100");
	for (int samples = 1; samples <= 16; samples++) {
		assert_shows(ask("open %d", samples), 150, 100, samples, 1);
		ask("close");
	}
}

static void assert_same_place(struct place a, struct place b)
{
	assert_memory_equal(&a, &b, sizeof(a));
}

/* The one keeps its mode of 640x480, and the other follows WM_SIZE. */
static void full_screen_comes_and_goes(void **state)
{
	const int zoom = client.scene == &scene9 ? 2 : 1;
	const struct place before = ask("size 160 120");
	struct place after;

	ask("open 4");
	assert_shows(ask("full"), SCREEN_WIDTH / zoom, SCREEN_HEIGHT / zoom, 4, zoom);
	after = ask("windowed");
	assert_same_place(after, before);
	assert_shows(after, 160, 120, 4, 1);
	ask("full");
	assert_same_place(ask("close"), before);
}

#define TEST(name, api)                                                                          \
	{                                                                                        \
#name " in Direct3D " #api, name, start_client, stop_client, (void *)&scene##api \
	}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		TEST(frames_follow_the_window, 9),
		TEST(frames_follow_the_window, 11),
		TEST(every_count_gives_the_native_bytes, 9),
		TEST(every_count_gives_the_native_bytes, 11),
		TEST(full_screen_comes_and_goes, 9),
		TEST(full_screen_comes_and_goes, 11),
	};

	argument_count = argc - 1;
	display = XOpenDisplay(NULL);
	if (!display || argument_count < 1 || argument_count > MAX_ARGUMENTS)
		errx(EXIT_FAILURE, "this needs an X server, and a command");
	memcpy(command, argv + 1, argument_count * sizeof(*argv));
	return cmocka_run_group_tests(tests, NULL, NULL);
}
