// SPDX-License-Identifier: MIT
/* The interpreter. Its portable build also runs prologues, and folds constants for the builder. */
#include "shader/program.h"
#include "util/lanes_math.h"

/* A uniform is one vector, which every step reads again. */
struct cursor {
	vint *at;
	size_t step;
};

/* Registers are the machine's, and @uniforms may be too. */
struct frame {
	const struct shader *shader;
	vint *uniforms;
	struct lane_register *registers;
	u32 vectors;
};

static __always_inline struct cursor cursor_of(const struct frame *frame, u32 operand)
{
	if (!frame->registers || operand < FIRST_REGISTER)
		return (struct cursor){ frame->uniforms + operand, 0 };
	return (struct cursor){ (vint *)&frame->registers[operand - FIRST_REGISTER], 1 };
}

static vint look_up(const struct shader *shader, vint first, vint second)
{
	vuint words = (vuint)first + (vuint)second;

	for_each_lane(lane)
		words[lane] = words[lane] < shader->constant_count ?
				      shader->constants[words[lane]] :
				      0;
	return (vint)words;
}

/* The compiler has put all operands in registers. */
static void sample(const struct frame *frame, const struct instruction *instruction)
{
	const struct shader *shader = frame->shader;
	u32 earlier = shader->program->samplers & (BIT(instruction->sampler) - 1);
	struct sample_request request = { .count = frame->vectors * LANES };

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		request.coordinates[i] = cursor_of(frame, instruction->operands[i]).at;
		request.results[i] = cursor_of(frame, instruction->results[i]).at;
	}
	ISA_NAME(sample_texture)(&shader->samplers[__builtin_popcount(earlier)], &request);
}

#define EXECUTE(name, operand_count, expression)                                                 \
	case IR_##name:                                                                          \
		for (; result < end; result++, x.at += x.step, y.at += y.step, z.at += z.step) { \
			__attribute__((__unused__)) vint i = *x.at, j = *y.at, k = *z.at;        \
			__attribute__((__unused__)) vfloat a = (vfloat)i, b = (vfloat)j,         \
							   c = (vfloat)k;                        \
                                                                                                 \
			*result = (vint)(expression);                                            \
		}                                                                                \
		break;

static __always_inline void execute(const struct frame *frame,
				    const struct instruction *instruction)
{
	struct cursor x = cursor_of(frame, instruction->operands[0]);
	struct cursor y = cursor_of(frame, instruction->operands[1]);
	struct cursor z = cursor_of(frame, instruction->operands[2]);
	vint *result = cursor_of(frame, instruction->results[0]).at, *end = result + frame->vectors;

	switch (instruction->op) {
		IR_ARITHMETIC(EXECUTE)
		EXECUTE(LOOK_UP, 2, look_up(frame->shader, i, j))
	default:
		if (frame->registers)
			sample(frame, instruction);
	}
}

void ISA_NAME(shader_load)(const struct shader *shader, struct machine *machine)
{
	vint *uniforms = (vint *)machine->uniforms;

	for (u32 i = 0; i < shader->program->uniform_count; i++)
		uniforms[i] = splat(shader->uniforms[i]);
}

void ISA_NAME(shader_run)(const struct shader *shader, struct machine *machine, u32 lanes)
{
	const struct frame frame = { shader, (vint *)machine->uniforms, machine->registers,
				     DIV_ROUND_UP(lanes, LANES) };
	const struct instruction *next = shader->program->body;

	for (u32 left = shader->program->body_length; left; left--)
		execute(&frame, next++);
}

#ifdef ISA_portable

static void run_once(const struct shader *shader, vint *values, const struct instruction *next,
		     u32 length)
{
	const struct frame frame = { shader, values, NULL, 1 };

	while (length--)
		execute(&frame, next++);
}

void program_find_uniforms(const struct shader *shader, struct machine *machine, u32 *uniforms)
{
	const struct program *program = shader->program;
	vint *values = (vint *)machine->uniforms;

	for (u32 i = 0; i < program->source_count; i++) {
		const struct uniform_source *source = &program->sources[i];

		if (source->is_literal)
			values[i] = splat(source->value);
		else
			values[i] = splat(source->value < shader->constant_count ?
						  shader->constants[source->value] :
						  0);
	}
	run_once(shader, values, program->prologue, program->prologue_length);
	for (u32 i = 0; i < program->uniform_count; i++)
		uniforms[i] = values[program->uniforms[i]][0];
}

u32 program_evaluate(enum ir_op op, const u32 operands[IR_MAX_OPERANDS])
{
	const struct instruction instruction = { op, .operands = { 0, 1, 2 } };
	vint values[] = { splat(operands[0]), splat(operands[1]), splat(operands[2]) };

	run_once(&(struct shader){}, values, &instruction, 1);
	return values[0][0];
}

#endif
