// SPDX-License-Identifier: MIT
/* A large batch runs with less tidying than a small one, and has to give the same bits. */
#include "shader/ir.h"
#include "texture/sampler_fixture.h"

#define SMALL_BATCH (BATCH_LANES / 2)
#define OUTPUTS 6

static struct machine machine;
static struct ir *ir;
static struct program *program;

static void compile(const ir_value *outputs, u32 count)
{
	assert_int_equal(ir_compile(ir, outputs, count, &program), 0);
	ir_destroy(ir);
}

/* Input 0 counts the lanes, and input 1 crosses the texture. */
static void run_batch(const struct msaa_isa *isa, u32 lanes)
{
	static u32 uniforms[PROGRAM_MAX_UNIFORMS];
	const struct shader shader = { program, uniforms, &sampler };

	program_find_uniforms(&shader, &machine, uniforms);
	ISA_VARIANT(shader_load, isa)(&shader, &machine);
	for_each_pixel(lane, i, BATCH_LANES, (int)program->input_count)
		machine.registers[i].bits[lane] = program->inputs[i] ?
							  float_bits((float)lane / 101 - 0.1F) :
							  (u32)lane;
	ISA_VARIANT(shader_run, isa)(&shader, &machine, lanes);
}

static struct ir_vector read_texture(enum sample_kind kind)
{
	const ir_value operands[SAMPLE_OPERANDS] = { ir_input(ir, kind != SAMPLE_LOAD) };

	return ir_read(ir, 0, (struct sample_mode){ kind }, operands);
}

static ir_value any_literal(void)
{
	static const float special[] = { 0, 1, -1, 1e-40F, INFINITY, NAN };

	if (!random_below(&seed, 4))
		return IR_FLOAT(special[random_below(&seed, COUNT(special))]);
	return IR_INT(random_next(&seed));
}

static ir_value any_step(const ir_value *values, int count)
{
	static const enum ir_op ops[] = { IR_TIDY,	    IR_TIDY_ADD,      IR_TIDY_ADD,
					  IR_TIDY_MULTIPLY, IR_TIDY_MULTIPLY, IR_TIDY_MULTIPLY_ADD,
					  IR_DIVIDE,	    IR_DIVIDE,	      IR_SATURATE,
					  IR_NEGATE,	    IR_ABSOLUTE,      IR_XOR };
	enum ir_op op = ops[random_below(&seed, COUNT(ops))];
	ir_value operands[IR_MAX_OPERANDS] = {}, result;

	for (int i = 0; i < 3; i++)
		operands[i] = random_below(&seed, 4) ? values[random_below(&seed, count)] :
						       any_literal();
	result = ir_emit(ir, op, operands);
	return op == IR_DIVIDE ? IR(TIDY, result) : result;
}

/* The middle of it is a loop of three rounds, which carries a count and one value. */
static void build_any_program(enum sample_kind kind)
{
	ir_value values[24], carried[2] = {}, loop = 0;
	struct ir_vector texel;

	ir = ir_create();
	texel = read_texture(kind);
	for (int i = 0; i < (int)COUNT(values); i++) {
		values[i] = i < 4 ? IR(TIDY, texel.v[i]) : any_step(values, i);
		if (i == 10) {
			carried[1] = values[i];
			loop = ir_begin_loop(ir, carried, 2);
			values[i] = carried[1];
		} else if (i == 16) {
			ir_end_loop(ir, loop,
				    (ir_value[]){ IR(ADD_INT, carried[0], IR_INT(1)), values[i] },
				    IR(LESS_INT, carried[0], IR_INT(2)));
		}
	}
	compile(&values[COUNT(values) - OUTPUTS], OUTPUTS);
}

/* Returns whether the large batch had fewer instructions. */
static bool check_batches(const struct msaa_isa *isa, int round)
{
	u32 expected[OUTPUTS][SMALL_BATCH];

	run_batch(isa, SMALL_BATCH);
	assert_ptr_equal(machine.body, program->body);
	for (int i = 0; i < OUTPUTS; i++)
		memcpy(expected[i], &machine.registers[program->outputs[i]], sizeof(expected[i]));
	run_batch(isa, BATCH_LANES);
	for (int i = 0; i < OUTPUTS; i++)
		require(!memcmp(expected[i], &machine.registers[program->outputs[i]],
				sizeof(expected[i])),
			"output %d of program %d differs on %s", i, round, isa->name);
	return machine.body_length < program->body_length;
}

static void random_programs_keep_their_bits(void **state)
{
	static const u32 formats[] = {
		DRM_MSAA_FORMAT_R8G8B8A8_UNORM,	    DRM_MSAA_FORMAT_R8G8B8A8_SRGB,
		DRM_MSAA_FORMAT_R8G8B8A8_SNORM,	    DRM_MSAA_FORMAT_R8G8B8A8_UINT,
		DRM_MSAA_FORMAT_R16G16B16A16_FLOAT, DRM_MSAA_FORMAT_R11G11B10_FLOAT,
		DRM_MSAA_FORMAT_R32G32B32A32_FLOAT,
	};
	int shortened = 0;

	for (int round = 0; round < 7000; round++) {
		make_texture(TEXTURE_1D, formats[round % COUNT(formats)],
			     (u32[]){ SMALL_BATCH, 1, 1 }, 1);
		sampler.magnify_linear = sampler.minify_linear = true;
		sampler.address[0] = round % 5 ? ADDRESS_WRAP : ADDRESS_BORDER;
		sampler.border.channel[0] = 1e-40F;
		build_any_program(round % 2 ? SAMPLE_LOAD : SAMPLE_AT_LEVEL);
		for_each_isa(isa)
			shortened += check_batches(isa, round) && isa == msaa_isas;
		free(program);
	}
	assert_in_range(shortened, 1000, 7000);
}

static void a_tone_map_tidies_only_its_result(void **state)
{
	ir_value sum = IR_ZERO;
	u32 tidying = 0;

	make_texture(TEXTURE_1D, DRM_MSAA_FORMAT_R16G16B16A16_FLOAT, (u32[]){ 1, 1, 1 }, 1);
	ir = ir_create();
	for (int i = 0; i < 4; i++) {
		ir_value value = IR(TIDY, read_texture(SAMPLE_LOAD).v[i]);

		sum = IR(TIDY_ADD, sum,
			 IR(TIDY, IR(DIVIDE, value, IR(TIDY_ADD, value, IR_FLOAT(1)))));
	}
	compile(&sum, 1);
	run_batch(msaa_isas, BATCH_LANES);
	for (u32 i = 0; i < machine.body_length; i++)
		tidying += machine.body[i].op >= IR_TIDY &&
			   machine.body[i].op <= IR_TIDY_MULTIPLY_ADD;
	assert_int_equal(tidying, 1);
	free(program);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_programs_keep_their_bits),
		cmocka_unit_test(a_tone_map_tidies_only_its_result),
	};

	msaa_light_init();
	return cmocka_run_group_tests(tests, NULL, release);
}
