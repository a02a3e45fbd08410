// SPDX-License-Identifier: MIT
/* Usage: test_sm1_programs [COUNT]. Seeded random shaders against the plain interpreter. */
#include "harness.h"
#include "program.h"

#define PROBES 12

static long count = 400;

static void use_program(const struct program *program)
{
	size_t size;
	char *text;
	FILE *stream = open_memstream(&text, &size);

	print_program(stream, program);
	fclose(stream);
	if (is_first_pixel_version(program))
		use_pixel_shader("ps_1_4; texcrd r1.rgb, t0; texcrd r2.rgb, t1; texcrd r3.rgb, t2;"
				 "mov r0, c0; mov r1.a, c1; mov r2.a, c2; mov r3.a, c3; %s",
				 text);
	else
		use_body(program->version, "", text);
	free(text);
	set_floats(0, program->floats[0], PROGRAM_FLOATS);
	for (int i = 0; i < PROGRAM_SWITCHES; i++) {
		set_integers(i, program->integers[i][0], program->integers[i][1],
			     program->integers[i][2]);
		set_boolean(i, program->booleans[i]);
	}
}

/* As the harness does in a vertex shader. It makes -FAR_OFF of NaN. */
static struct vec limited(struct vec value)
{
	for (int i = 0; i < 4; i++)
		value.v[i] = fmin(fmax(value.v[i], -(float)FAR_OFF), (float)FAR_OFF);
	return value;
}

static struct vec expected_of(const struct program *program, const struct probe *probe)
{
	float r[4][4] = { ALL(7) };

	memcpy(&r[1], probe->t, 3 * sizeof(*r));
	for (int i = 0; i < 4 && is_first_pixel_version(program); i++) {
		r[0][i] = program->floats[0][i];
		r[i][3] = program->floats[i][3];
	}
	interpret_program(program, r);
	return limited(VEC(r[0][0], r[0][1], r[0][2], r[0][3]));
}

static void check_program(uint64_t number)
{
	const struct program *program = random_program(number);
	struct probe probes[PROBES] = {};
	uint64_t seed = ~number;

	/* Some are whole numbers, so that zeros and ties come up. */
	for_each_pixel(part, i, 12, PROBES)
		probes[i].t[part / 4][part % 4] = i % 4 ? random_between(&seed, -2, 2) :
							  (float)random_below(&seed, 5) - 2;
	use_program(program);
	draw_probes(probes, PROBES);
	for (int i = 0; i < PROBES; i++) {
		struct vec got = limited(drawn_at(i, 0)), wanted = expected_of(program, &probes[i]);

		for (int part = 0; part < 4; part++)
			require(got.v[part] == wanted.v[part],
				"%s of seed %lu gives %.9g, not %.9g, in part %d of probe %d",
				program->version, (unsigned long)number, got.v[part],
				wanted.v[part], part, i);
	}
}

static void random_shaders_agree_with_the_interpreter(void **state)
{
	for (long seed = 0; seed < count; seed++)
		check_program(seed);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = { SAMPLING_TEST(
		random_shaders_agree_with_the_interpreter) };

	if (argc > 1)
		count = strtol(argv[1], NULL, 10);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
