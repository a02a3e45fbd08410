// SPDX-License-Identifier: MIT
/* The builder, the compiler and the executor, against C's own arithmetic. */
#include <math.h>

#include "check.h"
#include "isas.h"
#include "shader/ir.h"
#include "util/log.h"

static struct machine machine;
static struct ir *ir;
static struct program *program;
static u32 constants[8];

static int begin(void **state)
{
	ir = ir_create();
	program = NULL;
	return !ir;
}

static int end(void **state)
{
	free(program);
	ir_destroy(ir);
	return 0;
}

static void compile(const ir_value *outputs, u32 count)
{
	free(program);
	assert_int_equal(ir_compile(ir, outputs, count, &program), 0);
}

/* Input n gets row n of @inputs. */
static void run(const struct msaa_isa *isa, const float inputs[][BATCH_LANES], u32 lanes)
{
	static u32 uniforms[PROGRAM_MAX_UNIFORMS];
	const struct constants bank = { constants, COUNT(constants) };
	const struct shader shader = { program, uniforms, NULL, &bank };

	program_find_uniforms(&shader, &machine, uniforms);
	ISA_VARIANT(shader_load, isa)(&shader, &machine);
	for (u32 i = 0; i < program->input_count; i++)
		memcpy(&machine.registers[i], inputs[program->inputs[i]], sizeof(inputs[0]));
	ISA_VARIANT(shader_run, isa)(&shader, &machine, lanes);
}

static float output(u32 index, u32 lane)
{
	return machine.registers[program->outputs[index]].value[lane];
}

static bool same(float a, float b)
{
	return float_bits(a) == float_bits(b) || (isnan(a) && isnan(b));
}

static float mask(bool condition)
{
	return float_from_bits(condition ? ~0U : 0);
}

static s32 to_int(float a)
{
	return isnan(a) ? 0 : (s32)fmin(fmax(a, INT32_MIN), INT32_MAX);
}

/* For the operations that are exact. */
static float expected(enum ir_op op, float a, float b, float c)
{
	const float results[IR_OP_COUNT] = {
		[IR_MOVE] = a,
		[IR_ADD] = a + b,
		[IR_SUBTRACT] = a - b,
		[IR_MULTIPLY] = a * b,
		[IR_MULTIPLY_ADD] = a * b + c,
		[IR_ZERO_MULTIPLY] = a == 0 || b == 0 ? 0 : a * b,
		[IR_ZERO_MULTIPLY_ADD] = (a == 0 || b == 0 ? 0 : a * b) + c,
		[IR_DIVIDE] = a / b,
		[IR_MIN] = a < b ? a : b,
		[IR_MAX] = a > b ? a : b,
		[IR_SATURATE] = a > 0 ? fminf(a, 1) : 0,
		[IR_NEGATE] = -a,
		[IR_ABSOLUTE] = fabsf(a),
		[IR_SQRT] = sqrtf(a),
		[IR_LESS] = mask(a < b),
		[IR_EQUAL] = mask(a == b),
		[IR_SELECT] = float_bits(a) ? b : c,
		[IR_AND] = float_from_bits(float_bits(a) & float_bits(b)),
		[IR_SHIFT_DOWN] = float_from_bits(float_bits(a) >> float_bits(b) % 32),
		[IR_FROM_INT] = (float)(s32)float_bits(a),
		[IR_TO_INT] = float_from_bits(to_int(a)),
	};

	return results[op];
}

/* The others are tested through the instructions that need them. */
static bool is_exact(enum ir_op op)
{
	return op <= IR_SATURATE || op == IR_NEGATE || op == IR_ABSOLUTE || op == IR_SQRT ||
	       op == IR_LESS || (op >= IR_EQUAL && op <= IR_AND) || op == IR_SHIFT_DOWN ||
	       op == IR_FROM_INT || op == IR_TO_INT;
}

static float any_float(uint64_t *seed)
{
	static const float special[] = { 0, -0.0F, 1, -1, INFINITY, -INFINITY, NAN, 1e-40F, 3e9F };

	return random_below(seed, 3) ? random_between(seed, -4, 4) :
				       special[random_below(seed, COUNT(special))];
}

static void check_operation(enum ir_op op, const float in[][BATCH_LANES], u32 lane, float result)
{
	float wanted = expected(op, in[0][lane], in[1][lane], in[2][lane]);
	bool bits = op == IR_LESS || op == IR_EQUAL || op == IR_TO_INT;

	require(bits ? float_bits(result) == float_bits(wanted) : same(result, wanted),
		"%s of %g, %g, %g gives %g, not %g", ir_ops[op].name, in[0][lane], in[1][lane],
		in[2][lane], result, wanted);
}

static void operations_are_exact_run_or_folded(void **state)
{
	float in[3][BATCH_LANES];
	uint64_t seed = 1;

	for_each_pixel(lane, i, BATCH_LANES, 3)
		in[i][lane] = any_float(&seed);
	for (enum ir_op op = 0; op < IR_OP_COUNT; op++) {
		const ir_value inputs[4] = { ir_input(ir, 0), ir_input(ir, 1), ir_input(ir, 2) };

		if (!is_exact(op))
			continue;
		compile(&(ir_value){ ir_emit(ir, op, inputs) }, 1);
		for_each_isa(isa) {
			run(isa, in, BATCH_LANES);
			for (u32 lane = 0; lane < BATCH_LANES; lane++)
				check_operation(op, in, lane, output(0, lane));
		}
		for (u32 lane = 0; lane < 32; lane++) {
			const ir_value literals[4] = { IR_FLOAT(in[0][lane]), IR_FLOAT(in[1][lane]),
						       IR_FLOAT(in[2][lane]) };

			compile(&(ir_value){ ir_emit(ir, op, literals) }, 1);
			assert_int_equal(program->prologue_length, 0);
			run(msaa_isas, in, 1);
			check_operation(op, in, lane, output(0, 0));
		}
	}
}

/* The bounds are those of Direct3D 11's specification, or tighter. */
static void functions_are_accurate_and_repeatable(void **state)
{
	const ir_value outputs[] = { IR(EXP2, ir_input(ir, 0)), IR(LOG2, ir_input(ir, 1)),
				     IR(COS, ir_input(ir, 2)) };
	float in[3][BATCH_LANES], first[3][BATCH_LANES];
	uint64_t seed = 2;

	compile(outputs, 3);
	for (int round = 0; round < 100; round++) {
		for (u32 lane = 0; lane < BATCH_LANES; lane++) {
			in[0][lane] = random_between(&seed, -125, 127);
			in[1][lane] = round % 2 ? exp2f(in[0][lane]) :
						  random_between(&seed, 0.5F, 2);
			in[2][lane] = random_between(&seed, -7, 7);
		}
		for_each_isa(isa) {
			run(isa, in, BATCH_LANES);
			for_each_pixel(lane, i, BATCH_LANES, 3) {
				if (isa == msaa_isas)
					first[i][lane] = output(i, lane);
				assert_true(same(output(i, lane), first[i][lane]));
			}
		}
		for (u32 lane = 0; lane < BATCH_LANES; lane++) {
			double logarithm = log2((double)in[1][lane]);

			assert_true(fabs(first[0][lane] / exp2((double)in[0][lane]) - 1) < 0x1p-21);
			assert_true(fabs(first[1][lane] - logarithm) <
				    0x1p-21 * fmax(fabs(logarithm), 1));
			assert_true(fabs(first[2][lane] - cos((double)in[2][lane])) < 1e-6);
		}
	}
}

static void functions_have_their_special_values(void **state)
{
	static const float in[1][BATCH_LANES] = { { 0, 1, 8, -1, INFINITY, -INFINITY, NAN, 1e-40F,
						    128 } };
	static const float powers[] = { 1, 2, 256, 0.5F, INFINITY, 0, NAN, 1, INFINITY };
	static const float logarithms[] = {
		-INFINITY, 0, 3, NAN, INFINITY, NAN, NAN, -INFINITY, 7
	};

	compile((ir_value[]){ IR(EXP2, ir_input(ir, 0)), IR(LOG2, ir_input(ir, 0)) }, 2);
	for_each_isa(isa) {
		run(isa, in, COUNT(powers));
		for (u32 lane = 0; lane < COUNT(powers); lane++)
			require(same(output(0, lane), powers[lane]) &&
					same(output(1, lane), logarithms[lane]),
				"%g gives %g and %g", in[0][lane], output(0, lane),
				output(1, lane));
	}
}

/* Values live long and short, and mix inputs, constants and literals. */
static void random_programs_agree_with_plain_evaluation(void **state)
{
	static const enum ir_op ops[] = { IR_ADD,    IR_SUBTRACT, IR_MULTIPLY, IR_MULTIPLY_ADD,
					  IR_DIVIDE, IR_MIN,	  IR_MAX,      IR_SATURATE,
					  IR_NEGATE, IR_ABSOLUTE };
	static float plain[200][BATCH_LANES];
	ir_value values[COUNT(plain)];

	for (uint64_t round = 0; round < 30; round++) {
		uint64_t seed = round;

		for (int i = 0; i < 12; i++) {
			float shared = i == 11 ? 1 : random_between(&seed, -2, 2);

			if (i >= 4 && i < 8)
				constants[i] = float_bits(shared);
			values[i] = i < 4 ? ir_input(ir, i) :
				    i < 8 ? ir_constant(ir, i) :
					    IR_FLOAT(shared);
			for (u32 lane = 0; lane < BATCH_LANES; lane++)
				plain[i][lane] = i < 4 ? any_float(&seed) : shared;
		}
		for (int i = 12; i < (int)COUNT(plain); i++) {
			enum ir_op op = ops[random_below(&seed, COUNT(ops))];
			int a = i - 1 - random_below(&seed, 12), b = random_below(&seed, i);
			int c = random_below(&seed, i);

			values[i] = ir_emit(ir, op,
					    (ir_value[4]){ values[a], values[b], values[c] });
			for (u32 lane = 0; lane < BATCH_LANES; lane++)
				plain[i][lane] = expected(op, plain[a][lane], plain[b][lane],
							  plain[c][lane]);
		}
		compile(values + 170, 30);
		for_each_isa(isa) {
			run(isa, plain, 101);
			for_each_pixel(lane, i, 101, 30)
				assert_true(same(output(i, lane), plain[170 + i][lane]));
		}
	}
}

static void only_needed_work_is_left_in_the_body(void **state)
{
	ir_value x = ir_input(ir, 5), scale = IR(SQRT, IR(ADD, ir_constant(ir, 0), IR_FLOAT(1)));

	IR(EXP2, IR(ADD, x, ir_input(ir, 6)));
	ir_sample(ir, 3, (struct ir_vector){ { x, x, x, x } });
	assert_int_equal(IR(MULTIPLY, x, scale), IR(MULTIPLY, x, scale));
	for (int i = 0; i < 100; i++)
		x = IR(MULTIPLY, IR(MULTIPLY, x, IR_FLOAT(1)), scale);
	compile(&x, 1);

	assert_int_equal(program->body_length, 100);
	assert_int_equal(program->prologue_length, 2);
	assert_int_equal(program->uniform_count, 1);
	assert_int_equal(program->register_count, 1);
	assert_int_equal(program->input_count, 1);
	assert_int_equal(program->inputs[0], 5);
	assert_int_equal(program->sampler_count, 0);
}

static void constants_are_bounded(void **state)
{
	static const float in[1][BATCH_LANES] = { { 0, 5, 6, -2, -3, 3e9F, -3e9F } };
	static const float found[] = { 12, 17, 0, 10, 0, 0, 0 };

	for (u32 i = 0; i < COUNT(constants); i++)
		constants[i] = float_bits(10.0F + (float)i);
	compile((ir_value[]){ IR(LOOK_UP, IR(TO_INT, ir_input(ir, 0)), ir_literal(ir, 2)),
			      ir_constant(ir, COUNT(constants)) },
		2);
	for_each_isa(isa) {
		run(isa, in, COUNT(found));
		for (u32 lane = 0; lane < COUNT(found); lane++)
			assert_true(output(0, lane) == found[lane] && output(1, lane) == 0);
	}
}

/* Fibonacci numbers. Each lane has its own count of rounds. */
static void loops_carry_their_values(void **state)
{
	enum {
		ROUND,
		OLDER,
		NEWER,
		GOING,
		CARRIED
	};
	ir_value values[CARRIED] = { IR_ZERO, IR_ZERO, IR_FLOAT(1), IR_ALL }, next[CARRIED];
	ir_value loop = ir_begin_loop(ir, values, CARRIED);
	float in[1][BATCH_LANES];

	next[ROUND] = IR(ADD, values[ROUND], IR_FLOAT(1));
	next[GOING] = IR(LESS, next[ROUND], ir_input(ir, 0));
	next[OLDER] = IR(SELECT, values[GOING], values[NEWER], values[OLDER]);
	next[NEWER] = IR(SELECT, values[GOING], IR(ADD, values[OLDER], values[NEWER]),
			 values[NEWER]);
	ir_end_loop(ir, loop, next, next[GOING]);
	compile(&next[OLDER], 1);

	for (u32 lane = 0; lane < BATCH_LANES; lane++)
		in[0][lane] = lane < 21 ? (float)(lane + 1) : INFINITY;
	for_each_isa(isa) {
		run(isa, in, 21);
		assert_false(machine.hung);
		for (u32 lane = 0; lane < 21; lane++)
			assert_true(output(0, lane) ==
				    round(pow((1 + sqrt(5)) / 2, lane + 1) / sqrt(5)));
	}
}

static void programs_past_a_limit_are_refused(void **state)
{
	ir_value live[PROGRAM_MAX_REGISTERS + 1], sum = ir_input(ir, 0), first = sum;

	for (u32 i = 0; i < COUNT(live); i++)
		live[i] = IR(ADD, first, IR_FLOAT((float)i));
	for (u32 i = 0; i < COUNT(live); i++)
		sum = IR(ADD, sum, live[i]);
	assert_int_equal(ir_compile(ir, &sum, 1, &program), -E2BIG);
	assert_int_equal(ir_compile(ir, live, PROGRAM_MAX_OUTPUTS + 1, &program), -E2BIG);

	sum = first;
	for (u32 i = 0; i <= PROGRAM_MAX_INPUTS; i++)
		sum = IR(ADD, sum, ir_input(ir, i));
	assert_int_equal(ir_compile(ir, &sum, 1, &program), -E2BIG);

	compile(&first, 1);
	for (u32 i = 0; i < IR_MAX_VALUES; i++)
		sum = IR(SQRT, sum);
	assert_int_equal(ir_compile(ir, &first, 1, &program), -E2BIG);
}

static void append_line(enum d3dmsaa_log_level level, const char *line, void *text)
{
	snprintf((char *)text + strlen(text), 100, "%s\n", line);
}

static void programs_are_printed(void **state)
{
	ir_value x = IR(MULTIPLY, ir_input(ir, 9), IR(ADD, ir_constant(ir, 7), IR_FLOAT(2)));
	char text[2000] = "";

	compile(&x, 1);
	d3dmsaa_set_log_handler(D3DMSAA_LOG_DEBUG, append_line, text);
	program_log(program, "a test");
	d3dmsaa_set_log_handler(D3DMSAA_LOG_NONE, NULL, NULL);
	assert_non_null(strstr(text, " = constant 7 of bank 0\n"));
	assert_non_null(strstr(text, " = 0x40000000 (2)\n"));
	assert_non_null(
		strstr(text, " u0 = p2\n r0 = input 9\n r0 = MULTIPLY r0 u0\n output 0 = r0\n"));
}

#define IR_TEST(test) cmocka_unit_test_setup_teardown(test, begin, end)

int main(void)
{
	const struct CMUnitTest tests[] = {
		IR_TEST(operations_are_exact_run_or_folded),
		IR_TEST(functions_are_accurate_and_repeatable),
		IR_TEST(functions_have_their_special_values),
		IR_TEST(random_programs_agree_with_plain_evaluation),
		IR_TEST(only_needed_work_is_left_in_the_body),
		IR_TEST(constants_are_bounded),
		IR_TEST(loops_carry_their_values),
		IR_TEST(programs_past_a_limit_are_refused),
		IR_TEST(programs_are_printed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
